import { NONE } from '../../common/none.js';
import { type Cut, Flow, MIDDLE, SINK, SOURCE } from './flow.js';
import type { Part } from './neighbors.js';

/** Each trial is a direction in the plane of two axes, and the share of a part at each end that its cut must keep apart. */
const TRIALS = [
  { across: 1, along: 0, share: 0.2 },
  { across: 0, along: 1, share: 0.2 },
  { across: 1, along: 1, share: 0.3 },
  { across: 1, along: -1, share: 0.3 },
  { across: 2, along: 1, share: 0.1 },
  { across: 1, along: -2, share: 0.1 },
  { across: 1, along: 2, share: 0.4 },
  { across: 2, along: -1, share: 0.4 },
];
/** A part with fewer vertices gets the first half of the trials. */
const SMALL = 500;
/** A cut is judged by its size over this power of its smaller side. Below 1, being small counts for more than being even. */
const BALANCE = 0.85;

/**
 * Cuts connected parts in two. It needs no coordinates: the difference between the hop counts from two vertices that lie
 * far apart serves as an axis.
 */
export class Cutter {
  private readonly flow: Flow;
  private readonly queue: Int32Array;
  /** By vertex: its hops from each of four poles. The first two give one axis, and the others the second. */
  private readonly hops: Int32Array[];

  constructor(capacity: number, mostWork: number) {
    this.flow = new Flow(capacity, mostWork);
    this.queue = new Int32Array(capacity);
    this.hops = Array.from({ length: 4 }, () => new Int32Array(capacity));
  }

  /** The cut that is smallest for the size of its smaller side; null if each has more than `most` vertices, or the work has run out. */
  cut(part: Part, most: number): number[] | null {
    const count = part.vertices.length;
    const [west, east, south, north] = this.hops;
    this.countHops(part, this.countHops(part, count - 1, west), east);
    let aside = 0;
    for (let vertex = 0, farthest = 0; vertex < count; vertex++) {
      const apart = west[vertex] * east[vertex];
      if (apart <= farthest) continue;
      farthest = apart;
      aside = vertex;
    }
    this.countHops(part, this.countHops(part, aside, south), north);

    const { position } = this.flow;
    let best: Cut | null = null;
    let bestRatio = Infinity;
    for (const { across, along, share } of count < SMALL ? TRIALS.slice(0, TRIALS.length / 2) : TRIALS) {
      for (let vertex = 0; vertex < count; vertex++) {
        position[vertex] = across * (west[vertex] - east[vertex]) + along * (south[vertex] - north[vertex]);
      }
      this.chooseEnds(count, Math.ceil(share * count));
      const cut = this.flow.leastCut(part, Math.min(most, bestRatio * (count / 2) ** BALANCE));
      const ratio = cut === null ? Infinity : cut.vertices.length / (cut.smallerSide + 1) ** BALANCE;
      if (ratio < bestRatio) [best, bestRatio] = [cut, ratio];
    }
    return best?.vertices ?? null;
  }

  /** Returns a vertex that is farthest from the pole. */
  private countHops({ vertices, first, neighbor }: Part, pole: number, hops: Int32Array): number {
    const { queue } = this;
    hops.fill(NONE, 0, vertices.length);
    hops[pole] = 0;
    queue[0] = pole;
    for (let next = 0, reached = 1; reached < vertices.length; next++) {
      const vertex = queue[next];
      for (let slot = first[vertex], end = first[vertex + 1]; slot < end; slot++) {
        const other = neighbor[slot];
        if (hops[other] !== NONE) continue;
        hops[other] = hops[vertex] + 1;
        queue[reached++] = other;
      }
    }
    return queue[vertices.length - 1];
  }

  /** Ranks the vertices by position, by counting, and makes the first ones sources and the last ones sinks. */
  private chooseEnds(count: number, atEachEnd: number): void {
    const { position, role } = this.flow;
    let [least, most] = [position[0], position[0]];
    for (let vertex = 1; vertex < count; vertex++) {
      least = Math.min(least, position[vertex]);
      most = Math.max(most, position[vertex]);
    }
    const nextRank = new Int32Array(most - least + 2);
    for (let vertex = 0; vertex < count; vertex++) nextRank[position[vertex] - least + 1]++;
    for (let index = 1; index < nextRank.length; index++) nextRank[index] += nextRank[index - 1];
    for (let vertex = 0; vertex < count; vertex++) {
      const rank = nextRank[position[vertex] - least]++;
      role[vertex] = rank < atEachEnd ? SOURCE : rank >= count - atEachEnd ? SINK : MIDDLE;
    }
  }
}
