import { type AlternativesOptions, findAlternatives } from '../../routes/alternatives.js';
import type { Route } from '../../routes/route.js';
import { RetroactiveDijkstra } from '../../run/retroactive-dijkstra.js';
import type { Spot } from '../geometry/locator.js';
import type { Network } from '../model/network.js';
import { arrivals, departures, directTrip, type Leg, legsAlong, linkAt } from './legs.js';

/** Asks a run on a copy of the graph, in which the two spots are vertices. */
export function alternativeTrips(network: Network, from: Spot, to: Spot, options: AlternativesOptions): Leg[][] {
  const { laneOf, vertices } = network.turns;
  const graph = network.turns.graph.copy();
  const [source, target] = [graph.addVertex(), graph.addVertex()];
  const [starts, ends] = [departures(network, from), arrivals(network, to)];
  const direct = directTrip(network, from, to);
  for (const { vertex, offset } of starts) graph.addArc(source, vertex, offset);
  for (const { vertex, offset } of ends) graph.addArc(vertex, target, offset);
  graph.addArc(source, target, direct.cost);

  const legsOf = (route: Route): Leg[] => {
    const path = route.path.slice(1, -1);
    if (path.length === 0) return direct.legs;
    return legsAlong(network, linkAt(starts, path[0]).stop, path, linkAt(ends, path[path.length - 1]).stop);
  };
  const sameLane = (arc: number): number[] => {
    const head = graph.head(arc);
    return (head === target ? [head] : vertices.of(laneOf[head])).flatMap((vertex) => graph.inArcs(vertex));
  };

  const run = new RetroactiveDijkstra(graph, source, { history: false });
  const shortest = legsOf({ distance: 0, path: run.path(target) ?? [], arcPath: [] });
  // A route can circle a block and repeat no vertex. It may do so only where the shortest route has to.
  const needed = junctionsRepeated(network, shortest);
  // Several paths spell the same route when an end is at a junction.
  const taken = new Set([JSON.stringify(shortest)]);
  const accepts = (route: Route): boolean => {
    const legs = legsOf(route);
    const key = JSON.stringify(legs);
    if (taken.has(key) || junctionsRepeated(network, legs).some((junction) => !needed.includes(junction))) return false;
    taken.add(key);
    return true;
  };
  return findAlternatives(run.tree(), target, options, sameLane, accepts).map(legsOf);
}

function junctionsRepeated({ stretches }: Network, legs: Leg[]): number[] {
  const passed = legs.filter(({ to }) => to === 1).map(({ lane }) => stretches.junction[lane ^ 1]);
  if (legs[0]?.from === 0) passed.push(stretches.junction[legs[0].lane]);
  return passed.sort((a, b) => a - b).filter((junction, index) => junction === passed[index - 1]);
}
