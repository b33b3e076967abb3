import { requireFunction, requireLimit } from '../../common/errors.js';
import { checkOptions } from '../../common/options.js';
import { type Direction, readReach } from '../../paths/shortest-paths.js';
import { requireArray } from '../checks.js';
import type { Locator, Spot } from '../geometry/locator.js';
import type { Point } from '../geometry/sphere.js';
import type { Network } from '../model/network.js';
import { describeRoute, type StreetRoute } from '../trips/legs.js';
import { type ClosuresOptions, describeHarm, findHarms, type Harm, type StreetClosure } from './closures.js';
import { type Depot, placeDepots } from './depots.js';
import { Follower } from './follower.js';
import { drawIsochrones, type Isochrones } from './isochrones.js';
import { type CoverageLines, drawLines } from './lines.js';
import type { PlaceChange } from './places.js';
import { Reach } from './reach.js';
import { fillEndCosts, spansWithin } from './spans.js';

export interface CoverageOptions {
  /** The points whose costs are watched. */
  places?: readonly Point[];
  /** What costs more than this reads as unreachable, and takes no work. */
  maxCost?: number;
  /** 'to' measures the trips to the depots. */
  direction?: Direction;
}

/** The cost between every spot of the streets and its nearest depot. It follows the edits, and needs no clean-up. */
export class Coverage {
  private readonly follower: Follower;

  /** @internal */
  constructor(
    private readonly network: Network,
    private readonly locator: Locator,
    depots: readonly Depot[],
    options: CoverageOptions,
  ) {
    checkOptions('coverage', options, ['places', 'maxCost', 'direction']);
    const { places = [], maxCost = Infinity } = options;
    requireLimit('the maxCost option', maxCost);
    const { direction } = readReach({ direction: options.direction });
    const placed = placeDepots(depots, locator);
    const spots = locator.snapAll(places, 'place');
    this.follower = new Follower(new Reach(network, placed, direction, maxCost), spots);
  }

  /** Infinity when the point is unreachable. */
  cost(point: Point): number {
    const spot = this.snap(point);
    return spot === null ? Infinity : this.reach.serve(spot).cost;
  }

  /** The index of the depot that serves a point; null when it is unreachable. */
  depotOf(point: Point): number | null {
    const spot = this.snap(point);
    return spot && this.reach.depotOf(spot);
  }

  /** The route between a point and its depot, in the order of travel and without the depot's offset; or null. */
  route(point: Point): StreetRoute | null {
    const spot = this.snap(point);
    const legs = spot && this.reach.legsOf(spot);
    return legs && describeRoute(this.network, legs, spot);
  }

  /** A copy of the places' costs. */
  costs(): Float64Array {
    return this.follower.currentPlaces().costs.slice();
  }

  /** The places' net changes since the last call or the start, by index. Inside `impact`, those of its trial so far. */
  takeChanges(): PlaceChange[] {
    return this.follower.takeChanges();
  }

  /**
   * Runs `experiment` as a what-if, and returns the changes that it alone would make. Its edits of the streets and of
   * these depots are undone, and the next `takeChanges` is as if it had not been called.
   */
  impact(experiment: () => unknown): PlaceChange[] {
    requireFunction('the argument of impact', experiment);
    return this.follower.impact(experiment);
  }

  /** Replaces all the depots, in one repair. */
  setDepots(depots: readonly Depot[]): void {
    this.follower.setDepots(placeDepots(depots, this.locator));
  }

  /** The streets within a limit, cut where it falls and where two routes meet. */
  lines(limit = Infinity): CoverageLines {
    requireLimit('the limit', limit);
    return drawLines(spansWithin(this.reach, limit), this.network.stretches);
  }

  /** For each limit, an area that holds the streets within it. Its outline between the streets is a heuristic. */
  isochrones(limits: readonly number[]): Isochrones {
    requireArray('the limits', limits, 'an array of costs, such as [300, 480]');
    for (const limit of limits) requireLimit('a limit', limit);
    const spans = spansWithin(this.reach, Math.max(0, ...limits));
    return drawIsochrones(spans, limits, this.network.stretches, this.locator);
  }

  /** For each stretch on the route of some place: what closing it alone would do. The worst come first. */
  closures(options: ClosuresOptions = {}): StreetClosure[] {
    return this.harms(options).map((harm) => describeHarm(harm, this.network.stretches));
  }

  /** @internal The rows of `closures`, by their lanes. */
  harms(options: ClosuresOptions = {}): Harm[] {
    return findHarms(this.follower, options);
  }

  /** @internal By place: the index of its depot, or null. */
  placeDepots(): (number | null)[] {
    const { reach } = this;
    return this.follower.spots.map((spot) => spot && reach.depotOf(spot));
  }

  /** @internal Fills in the costs at the first and the last point of stretch s, at 2s and 2s + 1. */
  endCosts(costs: Float64Array): void {
    fillEndCosts(this.reach, costs);
  }

  private get reach(): Reach {
    return this.follower.currentReach();
  }

  private snap(point: Point): Spot | null {
    return this.locator.snap(point, 'the point');
  }
}
