import { NONE } from '../../common/none.js';
import type { End, Way } from '../ends.js';
import { Climb } from './climb.js';
import type { Weights } from './weights.js';

/** Questions about two ends. A shortest route climbs from one, and comes down to the other from a common ancestor. */
export class Pairs {
  private readonly forward: Climb;
  private readonly backward: Climb;
  /** The depth at which the last two climbs met best. */
  private top = 0;

  constructor(private readonly weights: Weights) {
    this.forward = new Climb(weights, false);
    this.backward = new Climb(weights, true);
  }

  distance(from: End, to: End): number {
    return this.best(from, to, () => {});
  }

  /** Null when there is none, or it is longer than `limit`. It may go round a cycle that adds nothing. */
  way(from: End, to: End, limit: number): Way | null {
    let start = NONE;
    let links: number[] = [];
    const distance = this.best(from, to, (first, last) => {
      start = first;
      links =
        first === last ? [] : this.backward.linksBelow(this.top).reverse().concat(this.forward.linksBelow(this.top));
    });
    return start === NONE || distance > limit ? null : { start, arcPath: this.weights.unpack(links) };
  }

  /** Tries each pair of entrances, and reports each that is the best so far while its climbs still stand. */
  private best(from: End, to: End, report: (first: number, last: number) => void): number {
    let least = Infinity;
    for (const start of from) {
      for (const goal of to) {
        const offsets = start.offset + goal.offset;
        const distance = offsets + this.between(start.vertex, goal.vertex, least - offsets);
        if (!(distance < least)) continue;
        least = distance;
        report(start.vertex, goal.vertex);
      }
    }
    return least;
  }

  /** Infinity unless the distance is below `bound`. */
  private between(from: number, to: number, bound: number): number {
    const { forward, backward } = this;
    const { nodeCount, nodeOf, parent, depth } = this.weights.shape;
    if (from === to) return 0;
    // A vertex that came after the hierarchy has no open arc yet.
    if (from >= nodeCount || to >= nodeCount) return Infinity;
    let node = nodeOf[from];
    let other = nodeOf[to];
    forward.begin(node);
    backward.begin(other);
    while (node !== other) {
      if (node < other) {
        forward.leave(node, bound);
        node = parent[node];
      } else {
        backward.leave(other, bound);
        other = parent[other];
      }
      if (node === NONE || other === NONE) return Infinity;
    }
    let least = bound;
    for (; node !== NONE; node = parent[node]) {
      const through = forward.length[depth[node]] + backward.length[depth[node]];
      if (through < least) {
        least = through;
        this.top = depth[node];
      }
      forward.leave(node, least);
      backward.leave(node, least);
    }
    return least < bound ? least : Infinity;
  }
}
