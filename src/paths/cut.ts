import { NONE } from '../graph/adjacency.js';
import type { Digraph } from '../graph/digraph.js';
import { type Labels, UNREACHED } from './labels.js';
import { findParentArc } from './parent-arc.js';

/** Replaces the `parent` of a cut vertex, so that it is cut only once. */
const CUT = -2;

/** The subtrees of the shortest-path tree that one rewind takes away. */
export class Cut {
  /** The first `count` are cut. */
  vertices: Int32Array;
  count = 0;

  constructor(
    private readonly graph: Digraph,
    private readonly labels: Labels,
  ) {
    this.vertices = new Int32Array(labels.capacity);
  }

  reserve(capacity: number): void {
    this.vertices = new Int32Array(capacity);
  }

  add(vertex: number): void {
    this.labels.parent[vertex] = CUT;
    this.vertices[this.count++] = vertex;
  }

  /** After an edit between the two: cuts `head` if `tail` is its parent, and every arc from there now gives a larger key. */
  addIfUnsupported(tail: number, head: number): void {
    const { labels } = this;
    if (labels.parent[head] !== tail || labels.state[head] === UNREACHED) return;
    if (findParentArc(this.graph, labels, head) === NONE) this.add(head);
  }

  /** Cuts everything under the vertices cut so far. Gives up, and returns false, once they are more than `limit`. */
  addDescendants(limit: number): boolean {
    const { range, neighbor } = this.graph.outgoing;
    const { parent, state } = this.labels;
    for (let index = 0; index < this.count; index++) {
      if (this.count > limit) return false;
      const tail = this.vertices[index];
      for (let slot = range[2 * tail], end = range[2 * tail + 1]; slot < end; slot++) {
        const head = neighbor[slot];
        if (parent[head] === tail && state[head] !== UNREACHED) this.add(head);
      }
    }
    return true;
  }
}
