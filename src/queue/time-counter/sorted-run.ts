import { resized } from '../../common/arrays.js';

/** Numbers in order, in one array. Each change is one pass over them, for any number of additions or removals. */
export class SortedRun {
  length: number;

  /** Keeps the array that it is given. */
  constructor(public numbers: Float64Array) {
    this.length = numbers.length;
  }

  /** `added` is in order. */
  add(added: Float64Array): void {
    const needed = this.length + added.length;
    if (needed > this.numbers.length) this.numbers = resized(this.numbers, needed + (needed >> 3));
    const { numbers } = this;
    for (let left = added.length, from = this.length - 1; left > 0; left--) {
      const number = added[left - 1];
      for (; from >= 0 && numbers[from] > number; from--) numbers[from + left] = numbers[from];
      numbers[from + left] = number;
    }
    this.length = needed;
  }

  /** `removed` is in order, and all in the run. */
  remove(removed: Float64Array): void {
    const { numbers } = this;
    let from = 0;
    for (let done = 0; done < removed.length; done++, from++) {
      for (const number = removed[done]; numbers[from] < number; from++) numbers[from - done] = numbers[from];
    }
    numbers.copyWithin(from - removed.length, from, this.length);
    this.length -= removed.length;
  }

  countAbove(number: number): number {
    let low = 0;
    for (let high = this.length; low < high; ) {
      const middle = (low + high) >> 1;
      if (this.numbers[middle] <= number) low = middle + 1;
      else high = middle;
    }
    return this.length - low;
  }

  /** Keeps the numbers below `number`, drops its copies, and returns those above it. */
  cutAt(number: number): SortedRun {
    const above = this.numbers.slice(this.length - this.countAbove(number), this.length);
    this.length -= above.length;
    while (this.length > 0 && this.numbers[this.length - 1] === number) this.length--;
    return new SortedRun(above);
  }
}
