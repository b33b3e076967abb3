import type { Feature, LineString, Position } from 'geojson';
import type { Spot, Stop } from '../geometry/locator.js';
import type { Network } from '../model/network.js';
import type { WayId } from '../street-map.js';

/** `duration` is in seconds, `distance` is in metres, and `ways` has the ids in the order of travel. */
export type StreetRoute = Feature<LineString, { duration: number; distance: number; ways: WayId[] }>;

/** Travel on a lane, between two shares of its length. */
export interface Leg {
  lane: number;
  from: number;
  to: number;
}

/** How a stop joins the graph: `offset` is the cost between it and `vertex`, and Infinity while its lane is closed. */
export interface Link {
  stop: Stop;
  vertex: number;
  offset: number;
}

/** From a spot to the end of each of its lanes. */
export function departures(network: Network, { stops }: Spot): Link[] {
  return stops.map((stop) => ({
    stop,
    vertex: network.turns.vertexOf(stop.lane),
    offset: network.costAlong(stop.lane, 1 - stop.at),
  }));
}

/** To a spot, from the end of each lane that may turn into one of its own. */
export function arrivals(network: Network, { stops }: Spot): Link[] {
  const { turns } = network;
  const links: Link[] = [];
  for (const stop of stops) {
    const offset = network.costAlong(stop.lane, stop.at);
    for (const arc of turns.arcsInto(stop.lane)) {
      links.push({ stop, vertex: turns.graph.incoming.neighborBy(arc), offset });
    }
  }
  return links;
}

/** The cheapest of the links at a vertex. */
export function linkAt(links: Link[], vertex: number): Link {
  return links.filter((link) => link.vertex === vertex).reduce((a, b) => (b.offset < a.offset ? b : a));
}

/** The cost of staying on one lane from a stop to another, which no path of the graph does. */
export function directCost(network: Network, from: Stop, to: Stop): number {
  return from.lane === to.lane && from.at <= to.at ? network.costAlong(from.lane, to.at - from.at) : Infinity;
}

/** The cheapest way between two spots that stays on one lane. */
export function directTrip(network: Network, from: Spot, to: Spot): { cost: number; legs: Leg[] } {
  let best = { cost: Infinity, legs: [] as Leg[] };
  for (const start of from.stops) {
    for (const end of to.stops) {
      const cost = directCost(network, start, end);
      if (cost < best.cost) best = { cost, legs: legsAlong(network, start, [], end) };
    }
  }
  return best;
}

/** The legs between two stops by a path of the graph, or directly if that is empty. Legs of no length are left out. */
export function legsAlong({ turns }: Network, start: Stop, path: number[], end: Stop): Leg[] {
  const legs = path.map((vertex) => ({ lane: turns.laneOf[vertex], from: 0, to: 1 }));
  legs.push({ lane: end.lane, from: 0, to: end.at });
  legs[0].from = start.at;
  return legs.filter(({ from, to }) => from < to);
}

/** A route with no legs stays at `spot`. */
export function describeRoute(network: Network, legs: Leg[], spot: Spot): StreetRoute {
  const { stretches } = network;
  const coordinates: Position[] = legs.length === 0 ? [[...spot.point], [...spot.point]] : [];
  const ways: WayId[] = [];
  let [duration, distance] = [0, 0];
  for (const { lane, from, to } of legs) {
    stretches.trace(lane, from, to, coordinates);
    duration += (to - from) * network.secondsOn(lane);
    distance += (to - from) * stretches.length[lane >> 1];
    const way = stretches.wayIdOf(lane >> 1);
    if (way !== ways.at(-1)) ways.push(way);
  }
  return { type: 'Feature', properties: { duration, distance, ways }, geometry: { type: 'LineString', coordinates } };
}
