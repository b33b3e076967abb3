import { resized } from '../common/arrays.js';

/** A set of vertices in the order of adding. Clearing it costs its size, not the graph's. */
export class VertexList {
  /** The first `count` are listed. */
  items: Int32Array = new Int32Array(0);
  count = 0;
  /** By vertex: 0 unless it is listed. The owner may keep marks of its own in the bits above the first. */
  marks: Uint8Array = new Uint8Array(0);

  reserve(capacity: number): void {
    if (capacity <= this.marks.length) return;
    this.items = resized(this.items, capacity);
    this.marks = resized(this.marks, capacity);
  }

  /** Returns false if the vertex is listed already. */
  add(vertex: number): boolean {
    if (this.marks[vertex] !== 0) return false;
    this.marks[vertex] = 1;
    this.items[this.count++] = vertex;
    return true;
  }

  /** Adds the first `count` of `vertices`, and returns how many of them are new. */
  addAll(vertices: Int32Array, count: number): number {
    const { items, marks, count: before } = this;
    let listed = before;
    for (let index = 0; index < count; index++) {
      const vertex = vertices[index];
      if (marks[vertex] !== 0) continue;
      marks[vertex] = 1;
      items[listed++] = vertex;
    }
    this.count = listed;
    return listed - before;
  }

  clear(): void {
    const { items, marks, count } = this;
    if (count > marks.length / 32) marks.fill(0);
    else for (let index = 0; index < count; index++) marks[items[index]] = 0;
    // Pages that nobody has written to take no memory, and few lists are as long as that of a first run.
    if (count > 0.9 * items.length && count > 2 ** 20) this.items = new Int32Array(items.length);
    this.count = 0;
  }
}
