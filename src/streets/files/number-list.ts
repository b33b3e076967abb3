import { resized, roomFor } from '../../common/arrays.js';

/** A list of numbers that grows, outside the JavaScript heap. */
export class NumberList {
  length = 0;
  private numbers = new Float64Array(0);

  push(number: number): void {
    if (this.length === this.numbers.length) this.numbers = resized(this.numbers, roomFor(this.length + 1));
    this.numbers[this.length++] = number;
  }

  /** Not a copy. */
  view(): Float64Array {
    return this.numbers.subarray(0, this.length);
  }
}
