import { NONE } from '../../common/none.js';

/** Numbers ids from 0, in rising order. Unlike a `Map`, it takes eight bytes for each, and has no limit of size. */
export class IdIndex {
  readonly ids: Float64Array;
  /** Where the last search ended. Files are mostly sorted, so the next one tends to end there or just after. */
  private place = 0;

  constructor(withRepeats: Float64Array) {
    const ids = withRepeats.slice().sort();
    let count = 0;
    for (let at = 0; at < ids.length; at++) if (count === 0 || ids[at] !== ids[count - 1]) ids[count++] = ids[at];
    this.ids = ids.slice(0, count);
  }

  /** The id's number, or `NONE`. */
  find(id: number): number {
    const { ids } = this;
    let [low, high] = [this.place, this.place];
    for (let step = 1; low > 0 && ids[low - 1] >= id; step *= 4) [low, high] = [Math.max(0, low - step), low];
    for (let step = 1; high < ids.length && ids[high] < id; step *= 4) {
      low = high + 1;
      high = Math.min(ids.length, high + step);
    }
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (ids[middle] < id) low = middle + 1;
      else high = middle;
    }
    this.place = low;
    return low < ids.length && ids[low] === id ? low : NONE;
  }
}
