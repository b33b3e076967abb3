import type { Spot } from '../geometry/locator.js';
import { Groups } from '../model/groups.js';
import type { Reach } from './reach.js';

/** The net change of one place's cost. Infinity stands for unreachable. */
export interface PlaceChange {
  place: number;
  before: number;
  after: number;
}

/** The cost of each place. Only those beside a vertex or on a lane that changed are worked out again. */
export class Places {
  /** By place, as of the last `update`. */
  readonly costs: Float64Array;
  /** By place that has changed since the changes were last taken: its cost then. */
  before = new Map<number, number>();
  private readonly byVertex: Groups;
  private readonly byLane: Groups;
  private readonly stale = new Set<number>();

  constructor(
    private readonly reach: Reach,
    /** Null for a place that is off the map. */
    readonly spots: readonly (Spot | null)[],
  ) {
    const { turns, costs } = reach.network;
    this.costs = Float64Array.from(spots, (_, place) => this.costOf(place));
    this.byVertex = groupPlaces(spots, turns.graph.vertexLimit, (spot) => reach.linksOf(spot).map((to) => to.vertex));
    this.byLane = groupPlaces(spots, costs.length, (spot) => spot.stops.map((stop) => stop.lane));
  }

  /** Call when a lane has a new cost, or other depots. */
  markLane(lane: number): void {
    this.mark(this.byLane, lane);
  }

  markAll(): void {
    for (const place of this.spots.keys()) this.stale.add(place);
  }

  update(): void {
    if (this.spots.length === 0) return;
    for (const { vertex } of this.reach.run.takeChanges()) this.mark(this.byVertex, vertex);
    for (const place of this.stale) {
      const cost = this.costOf(place);
      if (cost !== this.costs[place] && !this.before.has(place)) this.before.set(place, this.costs[place]);
      this.costs[place] = cost;
    }
    this.stale.clear();
  }

  changes(): PlaceChange[] {
    const changes: PlaceChange[] = [];
    for (const [place, before] of this.before) {
      if (before !== this.costs[place]) changes.push({ place, before, after: this.costs[place] });
    }
    return changes.sort((a, b) => a.place - b.place);
  }

  private mark({ first, items }: Groups, key: number): void {
    for (let index = first[key]; index < first[key + 1]; index++) this.stale.add(items[index]);
  }

  private costOf(place: number): number {
    const spot = this.spots[place];
    return spot === null ? Infinity : this.reach.serve(spot).cost;
  }
}

function groupPlaces(spots: readonly (Spot | null)[], keyCount: number, keysOf: (spot: Spot) => number[]): Groups {
  const keys: number[] = [];
  const places: number[] = [];
  spots.forEach((spot, place) => {
    for (const key of spot === null ? [] : keysOf(spot)) {
      keys.push(key);
      places.push(place);
    }
  });
  return new Groups(keyCount, keys, places);
}
