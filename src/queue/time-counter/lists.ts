import { resized, roomFor } from '../../common/arrays.js';
import { KeySorter } from '../../common/key-sorter.js';
import { TieBreaks } from '../../common/tie-breaks.js';

export const LIST_SIZE = 256;
/** It takes a third of the time of `sort` for times from one short span. They need no handles. */
const sorter = new KeySorter(new TieBreaks());

/** Short lists of finite numbers, side by side in one array, so that appending to any of them touches little memory. */
export class Lists {
  private numbers: Float64Array = new Float64Array(0);
  private lengths: Int32Array = new Int32Array(0);

  /** Makes the lists below `limit` usable. They start out empty. */
  reserve(limit: number): void {
    if (limit <= this.lengths.length) return;
    this.lengths = resized(this.lengths, Math.max(limit, this.lengths.length && roomFor(this.lengths.length)));
    this.numbers = resized(this.numbers, this.lengths.length * LIST_SIZE);
  }

  /** Returns true when that fills the list. */
  append(list: number, number: number): boolean {
    const length = this.lengths[list]++;
    this.numbers[list * LIST_SIZE + length] = number;
    return length === LIST_SIZE - 1;
  }

  countAbove(list: number, number: number): number {
    const { numbers } = this;
    let count = 0;
    for (let at = list * LIST_SIZE, end = at + this.lengths[list]; at < end; at++) count += +(numbers[at] > number);
    return count;
  }

  view(list: number): Float64Array {
    return this.numbers.subarray(list * LIST_SIZE, list * LIST_SIZE + this.lengths[list]);
  }

  /** Empties a list. Returns its numbers in order, which are good until the next `append`. */
  drain(list: number): Float64Array {
    const numbers = this.view(list);
    this.lengths[list] = 0;
    sorter.reset(numbers.length);
    for (let index = 0; index < numbers.length; index++) sorter.add(0, numbers[index]);
    sorter.sort();
    numbers.set(sorter.keys.subarray(0, numbers.length));
    return numbers;
  }
}
