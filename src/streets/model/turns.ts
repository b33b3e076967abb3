import { NONE } from '../../common/none.js';
import { Digraph } from '../../graph/digraph.js';
import type { Approach, Bans } from './bans.js';
import { Groups } from './groups.js';
import type { Stretches } from './stretches.js';

/**
 * The graph that is searched. A vertex is the end of a usable lane. An arc is a permitted turn, and weighs what the
 * lane that it turns into costs. A restriction through ways makes the turns at a lane's end depend on how the lane was
 * reached, so such a lane has one more vertex for each long approach.
 */
export class Turns {
  readonly graph: Digraph;
  /** By vertex. */
  readonly laneOf: Int32Array;
  /** By lane. The first is for someone who sets off on it. */
  readonly vertices: Groups;

  constructor(stretches: Stretches, bans: Bans, costs: Float64Array) {
    const { junction, leaving } = stretches;
    const laneCount = 2 * stretches.count;
    const lanes = new Int32Array(laneCount + bans.long.length);
    let count = 0;
    for (let lane = 0; lane < laneCount; lane++) if (stretches.isUsable(lane)) lanes[count++] = lane;
    const firstCopy = count;
    const copies = new Map<Approach, number>();
    for (const approach of bans.long) {
      copies.set(approach, count);
      lanes[count++] = approach.lane;
    }
    this.laneOf = lanes.slice(0, count);
    this.vertices = new Groups(laneCount, this.laneOf);

    const turnInto = (approach: Approach, lane: number): number => {
      if (!stretches.isUsable(lane)) return NONE;
      if (approach.length === 0) return this.vertexOf(lane);
      const longer = bans.follow(approach, lane);
      return longer === null ? NONE : (copies.get(longer) ?? this.vertexOf(lane));
    };

    const most = this.laneOf.reduce((sum, lane) => sum + Math.max(1, leaving.sizeOf(junction[lane ^ 1]) - 1), 0);
    const [tails, heads, weights] = [new Int32Array(most), new Int32Array(most), new Float64Array(most)];
    let arcs = 0;
    const link = (tail: number, head: number): void => {
      if (head === NONE) return;
      tails[arcs] = tail;
      heads[arcs] = head;
      weights[arcs++] = costs[lanes[head]];
    };
    for (let vertex = 0; vertex < count; vertex++) {
      const approach = vertex < firstCopy ? bans.startingOn(lanes[vertex]) : bans.long[vertex - firstCopy];
      const back = lanes[vertex] ^ 1;
      const arcsBefore = arcs;
      for (let index = leaving.first[junction[back]]; index < leaving.first[junction[back] + 1]; index++) {
        if (leaving.items[index] !== back) link(vertex, turnInto(approach, leaving.items[index]));
      }
      if (arcs === arcsBefore) link(vertex, turnInto(approach, back));
    }
    this.graph = Digraph.fromArcs(count, {
      tails: tails.subarray(0, arcs),
      heads: heads.subarray(0, arcs),
      weights: weights.subarray(0, arcs),
    });
  }

  /** The vertex for someone who sets off on a usable lane. */
  vertexOf(lane: number): number {
    return this.vertices.items[this.vertices.first[lane]];
  }

  /** The turns into a lane. */
  arcsInto(lane: number): number[] {
    const { incoming } = this.graph;
    const { first, items } = this.vertices;
    const arcs: number[] = [];
    for (let index = first[lane]; index < first[lane + 1]; index++) {
      const vertex = items[index];
      for (let slot = incoming.start(vertex); slot < incoming.end(vertex); slot++) arcs.push(incoming.arc[slot]);
    }
    return arcs;
  }
}
