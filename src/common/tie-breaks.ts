import { resized } from './arrays.js';

/** Orders handles whose keys are equal: by a whole number that each has, its *tier*, and then by the handle itself. */
export class TieBreaks {
  /** Most users never give a tier other than 0. Until one does, the array is left alone, which spares the cache. */
  hasTiers = false;
  private tiers: Int32Array = new Int32Array(0);

  reserve(limit: number): void {
    this.tiers = resized(this.tiers, limit);
  }

  of(handle: number): number {
    return this.hasTiers ? this.tiers[handle] : 0;
  }

  set(handle: number, tier: number): void {
    if (tier !== 0) this.hasTiers = true;
    if (this.hasTiers) this.tiers[handle] = tier;
  }

  compare(a: number, b: number): number {
    return this.of(a) - this.of(b) || a - b;
  }
}
