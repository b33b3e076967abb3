import { resized, roomFor } from '../common/arrays.js';
import { UnknownVertexError } from './errors.js';

/** Which numbers are vertices: those from `first` up to `limit`, less the removed ones. */
export class VertexSet {
  /** One more than the highest number given out. */
  limit: number;
  count: number;
  private removed: Uint8Array;

  constructor(
    readonly first: number,
    count: number,
  ) {
    this.limit = first + count;
    this.count = count;
    this.removed = new Uint8Array(this.limit);
  }

  has(vertex: number): boolean {
    return Number.isInteger(vertex) && vertex >= this.first && vertex < this.limit && this.removed[vertex] === 0;
  }

  require(vertex: number): void {
    if (!this.has(vertex)) throw new UnknownVertexError(vertex, this.whyNot(vertex));
  }

  /** Gives out the next number. */
  push(): number {
    if (this.limit === this.removed.length) this.removed = resized(this.removed, roomFor(this.limit));
    this.count++;
    return this.limit++;
  }

  /** Takes back the last number, as if it had never been given out. */
  pop(): void {
    this.count--;
    this.limit--;
  }

  remove(vertex: number): void {
    this.removed[vertex] = 1;
    this.count--;
  }

  restore(vertex: number): void {
    this.removed[vertex] = 0;
    this.count++;
  }

  copy(): VertexSet {
    const copy = new VertexSet(this.first, this.limit - this.first);
    if (this.count < copy.count) copy.removed.set(this.removed.subarray(0, this.limit));
    copy.count = this.count;
    return copy;
  }

  private whyNot(vertex: number): string {
    if (this.limit === this.first) return 'it is empty';
    if (Number.isInteger(vertex) && this.removed[vertex] === 1) return 'it was removed';
    return `its vertices are the whole numbers from ${this.first} to ${this.limit - 1}`;
  }
}
