import { resized, roomFor } from '../../common/arrays.js';

export const LIST_SIZE = 256;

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
    if (!sortByCells(numbers)) numbers.sort();
    return numbers;
  }
}

const CELLS = 256;
const MOST_IN_CELL = 16;
const cellStarts = new Int32Array(CELLS + 1);
const unsorted = new Float64Array(LIST_SIZE);

/**
 * Deals numbers into cells of equal range, and finishes with an insertion sort. Times from one short span are mostly
 * spread well enough for that to take a third of the time of `sort`. If they are not, it changes nothing and returns false.
 */
function sortByCells(numbers: Float64Array): boolean {
  const { length } = numbers;
  let least = Infinity;
  let most = -Infinity;
  for (let index = 0; index < length; index++) {
    if (numbers[index] < least) least = numbers[index];
    if (numbers[index] > most) most = numbers[index];
  }
  // A range that is 0 or overflows puts every number in the first cell.
  const scale = (CELLS - 1) / (most - least);
  unsorted.set(numbers);
  cellStarts.fill(0);
  for (let index = 0; index < length; index++) {
    if (++cellStarts[(((unsorted[index] - least) * scale) | 0) + 1] > MOST_IN_CELL) return false;
  }
  for (let cell = 1; cell < CELLS; cell++) cellStarts[cell] += cellStarts[cell - 1];
  for (let index = 0; index < length; index++)
    numbers[cellStarts[((unsorted[index] - least) * scale) | 0]++] = unsorted[index];
  for (let index = 1; index < length; index++) {
    const number = numbers[index];
    let at = index;
    for (; at > 0 && numbers[at - 1] > number; at--) numbers[at] = numbers[at - 1];
    numbers[at] = number;
  }
  return true;
}
