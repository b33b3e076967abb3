import { resized } from '../common/arrays.js';
import { NONE } from '../common/none.js';

/** The shortest-path tree of each source, linked so that a subtree can be walked without looking at an arc. */
export class Forest {
  /** NONE for a source. A vertex that became unreachable keeps its parent, so that a way back in carries its subtree. */
  parent: Int32Array = new Int32Array(0);
  /** The weight of the lightest arc from the parent. */
  weight: Float64Array = new Float64Array(0);
  firstChild: Int32Array = new Int32Array(0);
  nextSibling: Int32Array = new Int32Array(0);
  private previousSibling: Int32Array = new Int32Array(0);

  reserve(capacity: number): void {
    this.parent = resized(this.parent, capacity, NONE);
    this.weight = resized(this.weight, capacity);
    this.firstChild = resized(this.firstChild, capacity, NONE);
    this.nextSibling = resized(this.nextSibling, capacity);
    this.previousSibling = resized(this.previousSibling, capacity);
  }

  clear(): void {
    this.parent.fill(NONE);
    this.firstChild.fill(NONE);
  }

  /** Hangs a vertex, with its subtree, from `parent`, or from nothing for NONE. */
  hang(vertex: number, parent: number, weight: number): void {
    this.weight[vertex] = weight;
    if (this.parent[vertex] === parent) return;
    if (this.parent[vertex] !== NONE) this.unlink(vertex);
    this.parent[vertex] = parent;
    if (parent !== NONE) this.link(vertex, parent);
  }

  /** For a caller that has written `parent` itself since `clear`. */
  linkChildren(): void {
    const { parent } = this;
    for (let vertex = 0; vertex < parent.length; vertex++)
      if (parent[vertex] !== NONE) this.link(vertex, parent[vertex]);
  }

  private link(vertex: number, parent: number): void {
    const sibling = this.firstChild[parent];
    this.firstChild[parent] = vertex;
    this.nextSibling[vertex] = sibling;
    // A first child's link back is never read, so with no sibling it may take the write.
    this.previousSibling[sibling === NONE ? vertex : sibling] = vertex;
  }

  private unlink(vertex: number): void {
    const parent = this.parent[vertex];
    const next = this.nextSibling[vertex];
    if (this.firstChild[parent] === vertex) {
      this.firstChild[parent] = next;
      return;
    }
    this.nextSibling[this.previousSibling[vertex]] = next;
    if (next !== NONE) this.previousSibling[next] = this.previousSibling[vertex];
  }
}
