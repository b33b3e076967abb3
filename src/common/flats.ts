import { resized } from './arrays.js';

/** Orders handles whose keys are equal: by a whole number that each has, its *flat*, and then by the handle itself. */
export class Flats {
  /** Most graphs never give a flat other than 0. Until one does, the array is left alone, which spares the cache. */
  isUsed = false;
  private values: Int32Array = new Int32Array(0);

  reserve(limit: number): void {
    this.values = resized(this.values, limit);
  }

  of(handle: number): number {
    return this.isUsed ? this.values[handle] : 0;
  }

  set(handle: number, flat: number): void {
    if (flat !== 0) this.isUsed = true;
    if (this.isUsed) this.values[handle] = flat;
  }

  compare(a: number, b: number): number {
    return this.of(a) - this.of(b) || a - b;
  }
}
