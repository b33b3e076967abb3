import type { LineString } from 'geojson';
import { InvalidArgumentError, requireBoolean, requireFunction } from '../../common/errors.js';
import { checkOptions } from '../../common/options.js';
import { requireAmount } from '../checks.js';
import type { Stretches } from '../model/stretches.js';
import type { WayId } from '../street-map.js';
import type { Follower } from './follower.js';
import type { PlaceChange } from './places.js';

/** What closing one stretch both ways, and no other, would do to the places. */
export interface StreetClosure {
  way: WayId;
  name: string | null;
  geometry: LineString;
  /** The demand that would become unreachable. */
  cutOff: number;
  /** What the costs of the other places would gain, each times its demand. */
  delay: number;
}

export interface ClosuresOptions {
  /** A number from 0 up for each place, such as the people who live there. 1 each by default. */
  demand?: ArrayLike<number>;
  /** Gives one row for neighbouring stretches of a street that do the same harm, with the id of its first way. */
  merge?: boolean;
  /** Is called after each stretch. */
  onProgress?: (done: number, total: number) => void;
}

/** The harm of closing any one stretch of a row. `lanes` follow each other. */
export interface Harm {
  lanes: number[];
  cutOff: number;
  delay: number;
}

/** Closes each stretch that serves a place in turn, and leaves the coverage as it was. The worst come first. */
export function findHarms(follower: Follower, options: ClosuresOptions): Harm[] {
  checkOptions('closures', options, ['demand', 'merge', 'onProgress']);
  const { merge = false, onProgress = (): void => {} } = options;
  const demand = readDemand(options.demand, follower.spots.length);
  requireBoolean('the merge option', merge);
  requireFunction('the onProgress option', onProgress);
  const { network } = follower.currentReach();
  const serving = servingStretches(follower);
  const harms: Harm[] = [];
  // One repair reopens a stretch and closes the next. Neighbours on a route force much the same detours, so it is small.
  follower.impact(() => {
    for (const stretch of serving) {
      network.whatIf('closures', () => {
        network.close(stretch);
        harms.push(harmOf(stretch, follower.takeChanges(), demand));
      });
      onProgress(harms.length, serving.size);
    }
  });
  harms.sort((a, b) => a.lanes[0] - b.lanes[0]);
  return (merge ? mergeNeighbours(harms, network.stretches) : harms).sort(worstFirst);
}

/** Route by route, in the order of travel. */
function servingStretches(follower: Follower): Set<number> {
  const reach = follower.currentReach();
  const serving = new Set<number>();
  for (const spot of follower.spots) {
    if (spot === null) continue;
    const legs = reach.legsOf(spot);
    // A place at its depot travels nowhere, and is still cut off when their street closes.
    if (legs?.length === 0) serving.add(spot.stretch);
    for (const { lane } of legs ?? []) serving.add(lane >> 1);
  }
  return serving;
}

function readDemand(demand: ArrayLike<number> | undefined, placeCount: number): ArrayLike<number> {
  if (demand === undefined) return new Float64Array(placeCount).fill(1);
  if (typeof demand !== 'object' || demand?.length !== placeCount) {
    throw new InvalidArgumentError(
      'the demand option',
      demand,
      `an array with a number for each place, ${placeCount} in all`,
    );
  }
  for (let place = 0; place < placeCount; place++) requireAmount(`the demand of place ${place}`, demand[place]);
  return demand;
}

function harmOf(stretch: number, changes: PlaceChange[], demand: ArrayLike<number>): Harm {
  const harm = { lanes: [2 * stretch], cutOff: 0, delay: 0 };
  for (const { place, before, after } of changes) {
    if (after === Infinity) harm.cutOff += demand[place];
    else harm.delay += demand[place] * (after - before);
  }
  return harm;
}

function worstFirst(a: Harm, b: Harm): number {
  return b.cutOff - a.cutOff || b.delay - a.delay || a.lanes[0] - b.lanes[0];
}

/** Two detours that add up the same costs in another order differ by rounding alone. */
const ROUNDING = 1e-9;

/** Joins single stretches into lines, where they meet, do the same harm, and share a way or a name. */
function mergeNeighbours(harms: Harm[], stretches: Stretches): Harm[] {
  const left = new Map(harms.map((harm) => [harm.lanes[0] >> 1, harm]));
  const isSameStreet = (a: number, b: number): boolean =>
    stretches.way[a] === stretches.way[b] || (!!stretches.nameOf(a) && stretches.nameOf(a) === stretches.nameOf(b));

  const takeAfter = (first: number, { cutOff, delay }: Harm): number[] => {
    const isAlike = (lane: number): boolean => {
      const other = left.get(lane >> 1);
      if (other?.cutOff !== cutOff || !isSameStreet(first >> 1, lane >> 1)) return false;
      return Math.abs(other.delay - delay) <= ROUNDING * Math.max(1, delay);
    };
    const lanes: number[] = [];
    for (let lane: number | undefined = first; ; lanes.push(lane)) {
      left.delete(lane >> 1);
      lane = stretches.leaving.of(stretches.junction[lane ^ 1]).find(isAlike);
      if (lane === undefined) return lanes;
    }
  };

  const merged: Harm[] = [];
  for (const harm of left.values()) {
    const [lane] = harm.lanes;
    const ahead = takeAfter(lane, harm);
    const behind = takeAfter(lane ^ 1, harm).map((back) => back ^ 1);
    merged.push({ ...harm, lanes: [...behind.reverse(), lane, ...ahead] });
  }
  return merged;
}

export function describeHarm({ lanes, cutOff, delay }: Harm, stretches: Stretches): StreetClosure {
  const geometry: LineString = { type: 'LineString', coordinates: [] };
  for (const lane of lanes) stretches.trace(lane, 0, 1, geometry.coordinates);
  return { way: stretches.wayIdOf(lanes[0] >> 1), name: stretches.nameOf(lanes[0] >> 1), geometry, cutOff, delay };
}
