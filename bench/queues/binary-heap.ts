import { resized } from '../../src/common/arrays.js';

/** A plain binary heap of numbers in a typed array, counted from 1: the unit in which the queues are measured. */
export class BinaryHeap {
  size = 0;
  keys: Float64Array;

  constructor(capacity = 64) {
    this.keys = new Float64Array(capacity + 2);
  }

  get min(): number | undefined {
    return this.size === 0 ? undefined : this.keys[1];
  }

  /** Returns where the key came to rest. */
  push(key: number): number {
    if (++this.size === this.keys.length) this.keys = resized(this.keys, 2 * this.size);
    return this.rise(this.size, key);
  }

  /** Drops the minimum. Returns where the last key came to rest. */
  pop(): number {
    const { keys } = this;
    const last = this.size--;
    let hole = 1;
    for (let child = 2; child < last; child = hole << 1) {
      child += +(keys[child + 1] < keys[child]);
      keys[hole] = keys[child];
      hole = child;
    }
    return hole < last ? this.rise(hole, keys[last]) : hole;
  }

  private rise(from: number, key: number): number {
    const { keys } = this;
    let hole = from;
    for (; hole > 1 && keys[hole >> 1] > key; hole >>= 1) keys[hole] = keys[hole >> 1];
    keys[hole] = key;
    return hole;
  }
}
