import type { Digraph } from '../graph/digraph.js';
import { type Labels, UNREACHED } from './labels.js';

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

  /** Cuts `head` if `arc` was its parent arc, and is now gone or gives a larger key than `head` holds. */
  addIfParentArcFails(head: number, arc: number): void {
    const { labels } = this;
    if (labels.parentArc[head] !== arc || labels.state[head] === UNREACHED || labels.parent[head] === CUT) return;
    if (!this.stillSupports(head, arc)) this.add(head);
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

  private stillSupports(head: number, arc: number): boolean {
    const { graph, labels } = this;
    const tail = labels.parent[head];
    // The id may have been given to another arc since.
    if (!graph.hasArc(arc) || graph.incoming.neighborBy(arc) !== tail || graph.outgoing.neighborBy(arc) !== head)
      return false;
    const offered = labels.distance[tail] + graph.outgoing.weightOf(arc);
    return (
      offered < labels.distance[head] ||
      (offered === labels.distance[head] && labels.flatAfter(tail, offered) <= labels.flat[head])
    );
  }
}
