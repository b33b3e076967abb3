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
  /** By place whose cost is not what it was when the changes were last taken: its cost then. */
  before = new Map<number, number>();
  /** The links of a place run from `firstLink[place]` to just before `firstLink[place + 1]`. */
  private readonly firstLink: Int32Array;
  /** By link. */
  private readonly vertices: Int32Array;
  private readonly offsets: Float64Array;
  /** By place: its cost from a depot on one of its own lanes. */
  private readonly directCosts: Float64Array;
  private readonly byVertex: Groups;
  private readonly byLane: Groups;
  /** The places whose offsets and direct costs are out of date. */
  private readonly unlinked = new Set<number>();
  /** The places whose costs are out of date, and by place, 1 for those. */
  private readonly stale: number[] = [];
  private readonly isStale: Uint8Array;

  constructor(
    private readonly reach: Reach,
    /** Null for a place that is off the map. */
    private readonly spots: readonly (Spot | null)[],
  ) {
    const [vertices, linkPlaces, lanes, lanePlaces]: number[][] = [[], [], [], []];
    this.firstLink = new Int32Array(spots.length + 1);
    spots.forEach((spot, place) => {
      for (const { vertex } of spot === null ? [] : reach.linksOf(spot)) {
        vertices.push(vertex);
        linkPlaces.push(place);
      }
      for (const { lane } of spot?.stops ?? []) {
        lanes.push(lane);
        lanePlaces.push(place);
      }
      this.firstLink[place + 1] = vertices.length;
    });
    const { turns, costs } = reach.network;
    this.byVertex = new Groups(turns.graph.vertexLimit, vertices, linkPlaces);
    this.byLane = new Groups(costs.length, lanes, lanePlaces);
    this.vertices = Int32Array.from(vertices);
    this.offsets = new Float64Array(vertices.length);
    this.directCosts = new Float64Array(spots.length).fill(Infinity);
    this.isStale = new Uint8Array(spots.length);
    for (const place of spots.keys()) this.link(place);
    const distances = reach.run.finish();
    this.costs = Float64Array.from(spots, (_, place) => this.costOf(place, distances));
  }

  /** Call when a lane has a new cost, or other depots. */
  markLane(lane: number): void {
    for (const place of this.byLane.of(lane)) this.unlinked.add(place);
  }

  markAll(): void {
    for (const place of this.spots.keys()) this.unlinked.add(place);
  }

  update(): void {
    const { reach, costs, before, stale, unlinked } = this;
    if (costs.length === 0) return;
    for (const place of unlinked) {
      this.link(place);
      this.markStale(place);
    }
    if (unlinked.size > 0) unlinked.clear();
    const { first, items } = this.byVertex;
    reach.run.takeMoved((vertex) => {
      for (let index = first[vertex]; index < first[vertex + 1]; index++) this.markStale(items[index]);
    });
    const distances = reach.run.finish();
    for (const place of stale) {
      const cost = this.costOf(place, distances);
      const first = before.get(place);
      if (first === cost) before.delete(place);
      else if (first === undefined && cost !== costs[place]) before.set(place, costs[place]);
      costs[place] = cost;
      this.isStale[place] = 0;
    }
    stale.length = 0;
  }

  changes(): PlaceChange[] {
    const changes: PlaceChange[] = [];
    for (const place of new Int32Array([...this.before.keys()]).sort()) {
      changes.push({ place, before: this.before.get(place) as number, after: this.costs[place] });
    }
    return changes;
  }

  private markStale(place: number): void {
    if (this.isStale[place] === 0) this.stale.push(place);
    this.isStale[place] = 1;
  }

  private link(place: number): void {
    const spot = this.spots[place];
    if (spot === null) return;
    let link = this.firstLink[place];
    for (const { offset } of this.reach.linksOf(spot)) this.offsets[link++] = offset;
    this.directCosts[place] = this.reach.serveDirectly(spot).cost;
  }

  /** As the reach's `serve` gives it, but with nothing to allocate. */
  private costOf(place: number, distances: Float64Array): number {
    const { firstLink, vertices, offsets } = this;
    let cost = this.directCosts[place];
    for (let link = firstLink[place]; link < firstLink[place + 1]; link++) {
      cost = Math.min(cost, distances[vertices[link]] + offsets[link]);
    }
    return cost <= this.reach.maxCost ? cost : Infinity;
  }
}
