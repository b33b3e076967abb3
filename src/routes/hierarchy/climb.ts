import { NONE } from '../../common/none.js';
import type { Weights } from './weights.js';

/**
 * A walk from a node to the root of its tree, with the lengths of the best ways up to each ancestor, or down from it. It
 * needs no queue. Its labels go by depth, not by node, so they stay in the processor's cache.
 */
export class Climb {
  /** By depth. */
  readonly length: Float64Array;
  /** By depth: the node there, once the walk has left it. */
  readonly nodeAt: Int32Array;
  /** What turns an edge into the link that the climb follows. */
  private readonly shift: number;
  /** By edge: the weight of that link. */
  private readonly along: Float64Array;
  private startDepth = 0;

  constructor(
    private readonly weights: Weights,
    isBackward: boolean,
  ) {
    const { height, edgeCount } = weights.shape;
    this.length = new Float64Array(height);
    this.nodeAt = new Int32Array(height);
    this.shift = isBackward ? edgeCount : 0;
    this.along = weights.weight.subarray(this.shift, this.shift + edgeCount);
  }

  begin(node: number): void {
    this.startDepth = this.weights.shape.depth[node];
    this.length.fill(Infinity, 0, this.startDepth);
    this.length[this.startDepth] = 0;
  }

  /** Follows a node's edges, unless the way to it is already as long as `bound`. */
  leave(node: number, bound: number): void {
    const { length, along } = this;
    const { firstUp, headDepth, depth } = this.weights.shape;
    const reached = length[depth[node]];
    this.nodeAt[depth[node]] = node;
    if (reached >= bound) return;
    for (let edge = firstUp[node], end = firstUp[node + 1]; edge < end; edge++) {
      const offered = reached + along[edge];
      const above = headDepth[edge];
      if (offered < length[above]) length[above] = offered;
    }
  }

  /** Walks all the way. */
  from(start: number): void {
    const { parent } = this.weights.shape;
    this.begin(start);
    for (let node = start; node !== NONE; node = parent[node]) this.leave(node, Infinity);
  }

  /**
   * After `from`, visits the hubs: the ancestors that cannot be reached sooner by way of a higher one. Only a hub can be
   * the highest node of a shortest route.
   */
  forEachHub(visit: (node: number, length: number) => void): void {
    const { length, nodeAt } = this;
    const { weight, shape } = this.weights;
    const { firstUp, headDepth } = shape;
    const back = shape.edgeCount - this.shift;
    for (let depth = 0; depth <= this.startDepth; depth++) {
      const node = nodeAt[depth];
      const direct = length[depth];
      if (direct === Infinity) continue;
      let edge = firstUp[node];
      const end = firstUp[node + 1];
      while (edge < end && length[headDepth[edge]] + weight[back + edge] >= direct) edge++;
      if (edge === end) visit(node, direct);
      else length[depth] = length[headDepth[edge]] + weight[back + edge];
    }
  }

  /** The links between the ancestor at a depth and the start, the highest first. Finding them now keeps `leave` short. */
  linksBelow(top: number): number[] {
    const { length, nodeAt, shift } = this;
    const { weight, shape } = this.weights;
    const links: number[] = [];
    for (let upper = top, lower = top + 1; upper < this.startDepth; lower++) {
      if (length[lower] > length[upper]) continue;
      const edge = shape.edgeBetween(nodeAt[lower], nodeAt[upper]);
      if (edge === NONE || length[lower] + weight[shift + edge] !== length[upper]) continue;
      links.push(shift + edge);
      upper = lower;
    }
    return links;
  }
}
