import { resized } from '../common/arrays.js';

const SHORTEST = 1024;
const ENTRY = 3;

/**
 * The latest edits of a graph, which runs read at their own pace. An entry (arc, tail, head) says only where to look:
 *
 * - (arc, NONE, NONE): the arc was added or has a new weight;
 * - (arc, tail, head): it was removed. The ends are kept because its id may be reused;
 * - (NONE, vertex, vertex): the vertex came or went.
 */
export class Journal {
  /** The position of the oldest entry that is kept. Positions count every entry ever written. */
  start = 0;
  /** The position of the next entry. */
  end = 0;
  private entries: Int32Array = new Int32Array(ENTRY * 16);

  /** Keeps at least a sixteenth of `graphSize` entries. A run that is further behind does as well to start again. */
  write(arc: number, tail: number, head: number, graphSize: number): void {
    if (this.offset(this.end) === this.entries.length) this.makeRoom(Math.max(SHORTEST, graphSize >> 4));
    const at = this.offset(this.end++);
    this.entries[at] = arc;
    this.entries[at + 1] = tail;
    this.entries[at + 2] = head;
  }

  arcAt(position: number): number {
    return this.entries[this.offset(position)];
  }

  tailAt(position: number): number {
    return this.entries[this.offset(position) + 1];
  }

  headAt(position: number): number {
    return this.entries[this.offset(position) + 2];
  }

  private offset(position: number): number {
    return ENTRY * (position - this.start);
  }

  private makeRoom(keep: number): void {
    const half = (this.end - this.start) / 2;
    if (half < keep) {
      this.entries = resized(this.entries, 2 * this.entries.length);
    } else {
      this.entries.copyWithin(0, ENTRY * half);
      this.start += half;
    }
  }
}
