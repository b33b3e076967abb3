import type { End, Way } from '../ends.js';
import { Climb, DONE } from './climb.js';
import type { Weights } from './weights.js';

/** Questions about two ends. A shortest route climbs from one, and comes down to the other from a common ancestor. */
export class Pairs {
  private readonly forward: Climb;
  private readonly backward: Climb;
  /** The step of each climb at which the last two met best. */
  private forwardTop = 0;
  private backwardTop = 0;

  constructor(private readonly weights: Weights) {
    this.forward = new Climb(weights, false);
    this.backward = new Climb(weights, true);
  }

  distance(from: End, to: End): number {
    const { forward, backward } = this;
    // The other climb adds at least its least offset.
    const [leastFrom, leastTo] = [leastOffset(from), leastOffset(to)];
    let least = Infinity;
    forward.begin(from);
    backward.begin(to);
    while (forward.node !== DONE && backward.node !== DONE) {
      if (forward.node === backward.node && forward.length + backward.length < least) {
        least = forward.length + backward.length;
        forward.bound = least - leastTo;
        backward.bound = least - leastFrom;
        this.forwardTop = forward.steps;
        this.backwardTop = backward.steps;
      }
      (forward.node <= backward.node ? forward : backward).step();
    }
    return least;
  }

  /** Null when there is none, or it is longer than `limit`. It may go round a cycle that adds nothing. */
  way(from: End, to: End, limit: number): Way | null {
    const distance = this.distance(from, to);
    if (distance === Infinity || distance > limit) return null;
    // The climbs may have met at the last node of the forward one.
    if (this.backward.steps === this.backwardTop) this.backward.step();
    const up = this.forward.wayTo(this.forwardTop);
    const down = this.backward.wayTo(this.backwardTop);
    return { start: up.vertex, arcPath: this.weights.unpack(up.links.reverse().concat(down.links)) };
  }
}

function leastOffset(end: End): number {
  return end.reduce((least, { offset }) => Math.min(least, offset), Infinity);
}
