import { NONE } from '../common/none.js';
import type { Digraph } from '../graph/digraph.js';
import type { Labels } from './labels.js';
import { findParentArc } from './parent-arc.js';

/** The subtrees of the shortest-path tree that one rewind takes away. */
export class Cut {
  /** The first `count` are cut. */
  vertices: Int32Array;
  count = 0;
  /** How many of them have had their children cut. */
  private walked = 0;

  constructor(
    private readonly graph: Pick<Digraph, 'outgoing' | 'incoming'>,
    private readonly labels: Labels,
  ) {
    this.vertices = new Int32Array(labels.capacity + 1);
  }

  reserve(capacity: number): void {
    this.vertices = new Int32Array(capacity + 1);
  }

  clear(): void {
    this.count = this.walked = 0;
  }

  add(vertex: number): void {
    // With no parent, it cannot be found a second time.
    this.labels.parent[vertex] = NONE;
    this.vertices[this.count++] = vertex;
  }

  /** After an edit between the two: cuts `head` if `tail` is its parent, and every arc from there now gives a larger key. */
  addIfUnsupported(tail: number, head: number): void {
    const { labels } = this;
    if (labels.parent[head] !== tail) return;
    if (findParentArc(this.graph, labels, head) === NONE) this.add(head);
  }

  /** Cuts everything under the vertices cut so far. Gives up, and returns false, once they are more than `limit`. */
  addDescendants(limit: number): boolean {
    const { range, neighbor } = this.graph.outgoing;
    const { parent } = this.labels;
    const { vertices } = this;
    let { count } = this;
    for (let index = this.walked; index < count; index++) {
      if (count > limit) return false;
      const tail = vertices[index];
      for (let slot = range[2 * tail], end = range[2 * tail + 1]; slot < end; slot++) {
        // `add`, where the head is a child, with no branch for the processor to mispredict. NONE has every bit set.
        const head = neighbor[slot];
        const isChild = +(parent[head] === tail);
        parent[head] |= -isChild;
        vertices[count] = head;
        count += isChild;
      }
    }
    this.count = this.walked = count;
    return true;
  }
}
