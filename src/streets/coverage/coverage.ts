import type { FeatureCollection, LineString, MultiPolygon } from 'geojson';
import { requireBoolean, requireFunction } from '../../common/errors.js';
import { checkOptions } from '../../common/options.js';
import { type Direction, readReach } from '../../paths/shortest-paths.js';
import type { RetroactiveDijkstra } from '../../run/retroactive-dijkstra.js';
import { requireAmount, requireArray, requireLimit } from '../checks.js';
import type { Locator, Spot } from '../geometry/locator.js';
import type { Point } from '../geometry/sphere.js';
import type { Network } from '../model/network.js';
import type { WayId } from '../street-map.js';
import { describeRoute, type StreetRoute } from '../trips/legs.js';
import {
  type ClosuresOptions,
  describeHarm,
  type Harm,
  harmOf,
  mergeNeighbours,
  readDemand,
  type StreetClosure,
  worstFirst,
} from './closures.js';
import { drawIsochrones } from './isochrones.js';
import { type PlaceChange, Places } from './places.js';
import { type PlacedDepot, Reach } from './reach.js';
import { fillEndCosts, type Span, spansWithin } from './spans.js';

/** `offset` is the cost with which the depot starts, such as a station's turn-out time. */
export type Depot = Point | { point: Point; offset?: number };

export interface CoverageOptions {
  /** The points whose costs are watched. */
  places?: readonly Point[];
  /** What costs more than this reads as unreachable, and takes no work. */
  maxCost?: number;
  /** 'to' measures the trips to the depots. */
  direction?: Direction;
  /** @internal Keeps the run's history. */
  history?: boolean;
}

/** Along each line, the cost grows from `startCost` to `cost`. */
export type CoverageLines = FeatureCollection<
  LineString,
  { way: WayId; name: string | null; startCost: number; cost: number; depot: number }
>;

export type Isochrones = FeatureCollection<MultiPolygon, { limit: number }>;

/** The cost between every spot of the streets and its nearest depot. It follows the edits, and needs no clean-up. */
export class Coverage {
  private readonly reach: Reach;
  private readonly places: Places;
  /** How much of the network's journal has been read. */
  private seen: number;
  private impactDepth = 0;

  /** @internal */
  constructor(
    private readonly network: Network,
    private readonly locator: Locator,
    depots: readonly Depot[],
    options: CoverageOptions,
  ) {
    checkOptions('coverage', options, ['places', 'maxCost', 'direction'], ['history']);
    const { places = [], maxCost = Infinity, history = false } = options;
    requireLimit('the maxCost option', maxCost);
    const { direction } = readReach({ direction: options.direction });
    const placed = this.place(depots);
    const spots = locator.snapAll(places, 'place');
    this.reach = new Reach(network, placed, direction, maxCost, history);
    this.places = new Places(this.reach, spots);
    this.seen = network.journal.end;
  }

  /** Infinity when the point is unreachable. */
  cost(point: Point): number {
    const spot = this.snap(point);
    return spot === null ? Infinity : this.current().serve(spot).cost;
  }

  /** The index of the depot that serves a point; null when it is unreachable. */
  depotOf(point: Point): number | null {
    const spot = this.snap(point);
    return spot && this.reach.depotOf(this.current().serve(spot));
  }

  /** The route between a point and its depot, in the order of travel and without the depot's offset; or null. */
  route(point: Point): StreetRoute | null {
    const spot = this.snap(point);
    const legs = spot && this.reach.legsOf(this.current().serve(spot));
    return legs && describeRoute(this.network, legs, spot);
  }

  /** A copy of the places' costs. */
  costs(): Float64Array {
    return this.currentPlaces().costs.slice();
  }

  /** The places' net changes since the last call or the start, by index. Inside `impact`, those of its trial so far. */
  takeChanges(): PlaceChange[] {
    const changes = this.currentPlaces().changes();
    if (this.impactDepth === 0) this.places.before.clear();
    return changes;
  }

  /**
   * Runs `experiment` as a what-if, and returns the changes that it alone would make. Its edits of the streets and of
   * these depots are undone, and the next `takeChanges` is as if it had not been called.
   */
  impact(experiment: () => unknown): PlaceChange[] {
    requireFunction('the argument of impact', experiment);
    const { places, reach } = this;
    const { before } = this.currentPlaces();
    const { depots } = reach;
    let changes: PlaceChange[] = [];
    places.before = new Map();
    this.impactDepth++;
    try {
      this.network.whatIf('impact', () => {
        const result = experiment();
        changes = this.takeChanges();
        return result;
      });
      return changes;
    } finally {
      if (reach.depots !== depots) this.moveDepots(depots);
      // The undoing is repaired now, so that the outer changes show neither it nor the trial.
      this.currentPlaces().before = before;
      this.impactDepth--;
    }
  }

  /** Replaces all the depots, in one repair. */
  setDepots(depots: readonly Depot[]): void {
    this.moveDepots(this.place(depots));
  }

  /** The streets within a limit, cut where it falls and where two routes meet. */
  lines(limit = Infinity): CoverageLines {
    requireLimit('the limit', limit);
    const { stretches } = this.network;
    return {
      type: 'FeatureCollection',
      features: this.spans(limit).map(({ lane, from, to, startCost, endCost: cost, depot }) => ({
        type: 'Feature',
        properties: { way: stretches.wayIdOf(lane >> 1), name: stretches.nameOf(lane >> 1), startCost, cost, depot },
        geometry: { type: 'LineString', coordinates: stretches.trace(lane, from, to) },
      })),
    };
  }

  /** For each limit, an area that holds the streets within it. Its outline between the streets is a heuristic. */
  isochrones(limits: readonly number[]): Isochrones {
    requireArray('the limits', limits, 'an array of costs, such as [300, 480]');
    for (const limit of limits) requireLimit('a limit', limit);
    const areas = drawIsochrones(this.spans(Math.max(0, ...limits)), [...limits], this.network.stretches, this.locator);
    return {
      type: 'FeatureCollection',
      features: areas.map((coordinates, index) => ({
        type: 'Feature',
        properties: { limit: limits[index] },
        geometry: { type: 'MultiPolygon', coordinates },
      })),
    };
  }

  /** For each stretch on the route of some place: what closing it alone would do. The worst come first. */
  closures(options: ClosuresOptions = {}): StreetClosure[] {
    return this.harms(options).map((harm) => describeHarm(harm, this.network.stretches));
  }

  /** @internal The rows of `closures`, by their lanes. */
  harms(options: ClosuresOptions = {}): Harm[] {
    checkOptions('closures', options, ['demand', 'merge', 'onProgress']);
    const { merge = false, onProgress = (): void => {} } = options;
    const demand = readDemand(options.demand, this.places.spots.length);
    requireBoolean('the merge option', merge);
    requireFunction('the onProgress option', onProgress);
    const serving = this.servingStretches();
    const harms = serving.map((stretch, index) => {
      const changes = this.impact(() => this.network.close(stretch));
      onProgress(index + 1, serving.length);
      return harmOf(stretch, changes, demand);
    });
    return (merge ? mergeNeighbours(harms, this.network.stretches) : harms).sort(worstFirst);
  }

  /** @internal The run on the graph of turns, with its sources up to date. Leave its `takeChanges` to the coverage. */
  get run(): RetroactiveDijkstra {
    return this.current().run;
  }

  /** @internal By place: the index of its depot, or null. */
  placeDepots(): (number | null)[] {
    const reach = this.current();
    return this.places.spots.map((spot) => spot && reach.depotOf(reach.serve(spot)));
  }

  /** @internal Fills in the costs at the first and the last point of stretch s, at 2s and 2s + 1. */
  endCosts(costs: Float64Array): void {
    fillEndCosts(this.current(), costs);
  }

  private snap(point: Point): Spot | null {
    return this.locator.snap(point, 'the point');
  }

  private spans(limit: number): Span[] {
    return spansWithin(this.current(), Math.min(limit, this.reach.maxCost));
  }

  private servingStretches(): number[] {
    const reach = this.current();
    const serving = new Set<number>();
    for (const spot of this.places.spots) {
      for (const { lane } of (spot && reach.legsOf(reach.serve(spot))) ?? []) serving.add(lane >> 1);
    }
    return [...serving].sort((a, b) => a - b);
  }

  private place(depots: readonly Depot[]): PlacedDepot[] {
    requireArray('the depots', depots, 'an array of points');
    return Array.from(depots, (depot, index) => {
      const { point, offset = 0 } = Object.hasOwn(depot ?? {}, 'point')
        ? (depot as Exclude<Depot, Point>)
        : { point: depot as Point };
      requireAmount(`the offset of depot ${index}`, offset);
      return { spot: this.locator.require(point, `depot ${index}`), offset };
    });
  }

  private moveDepots(depots: readonly PlacedDepot[]): void {
    const { reach, places } = this;
    for (const lane of reach.depotLanes) places.markLane(lane);
    reach.setDepots(depots);
    for (const lane of reach.depotLanes) places.markLane(lane);
  }

  /** The run follows the graph by itself. What a lane's cost means for the depots and places on it is noted here. */
  private current(): Reach {
    const { reach, places } = this;
    const { journal } = this.network;
    let touchesDepot = this.seen < journal.start;
    if (touchesDepot) places.markAll();
    for (let position = Math.max(this.seen, journal.start); position < journal.end; position++) {
      const lane = journal.arcAt(position);
      places.markLane(lane);
      touchesDepot ||= reach.depotsOn(lane).length > 0;
    }
    this.seen = journal.end;
    if (touchesDepot) reach.updateSources();
    return reach;
  }

  private currentPlaces(): Places {
    this.current();
    this.places.update();
    return this.places;
  }
}
