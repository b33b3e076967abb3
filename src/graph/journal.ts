import { resized } from '../common/arrays.js';

const SHORTEST = 1024;

/**
 * The latest edits of a graph, which runs read at their own pace. An entry says only where to look: an arc and the head
 * that it had, or NONE and a vertex that came or went. The head is kept because the arc's id may since have been reused.
 */
export class Journal {
  /** The position of the oldest entry that is kept. Positions count every entry ever written. */
  start = 0;
  /** The position of the next entry. */
  end = 0;
  private entries: Int32Array = new Int32Array(2 * 16);

  /** Keeps at least an eighth of `graphSize` entries. A run that is further behind does as well to start again. */
  write(arc: number, vertex: number, graphSize: number): void {
    if (2 * (this.end - this.start) === this.entries.length) this.makeRoom(Math.max(SHORTEST, graphSize >> 3));
    const at = 2 * (this.end++ - this.start);
    this.entries[at] = arc;
    this.entries[at + 1] = vertex;
  }

  arcAt(position: number): number {
    return this.entries[2 * (position - this.start)];
  }

  vertexAt(position: number): number {
    return this.entries[2 * (position - this.start) + 1];
  }

  private makeRoom(keep: number): void {
    const half = (this.end - this.start) / 2;
    if (half < keep) {
      this.entries = resized(this.entries, 2 * this.entries.length);
    } else {
      this.entries.copyWithin(0, 2 * half);
      this.start += half;
    }
  }
}
