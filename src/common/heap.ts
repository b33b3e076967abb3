import { resized } from './arrays.js';

/**
 * A binary heap of whole numbers by key, counted from 1. An item is pushed again when its key falls. A new item goes ahead
 * of those with an equal key, so a guided search runs straight across a plain of equally good vertices.
 */
export class Heap {
  size = 0;
  private keys: Float64Array = new Float64Array(64);
  private items: Int32Array = new Int32Array(64);

  /** Infinity when the heap is empty. */
  get leastKey(): number {
    return this.size === 0 ? Infinity : this.keys[1];
  }

  get first(): number {
    return this.items[1];
  }

  push(key: number, item: number): void {
    if (++this.size === this.keys.length) {
      this.keys = resized(this.keys, 2 * this.size);
      this.items = resized(this.items, 2 * this.size);
    }
    this.place(this.size, key, item);
  }

  pop(): number {
    const { keys, items } = this;
    const first = items[1];
    const last = this.size--;
    let gap = 1;
    // The gap goes all the way down, because a branch on the keys is one that a processor cannot predict.
    for (let below = 2; below < last; below = 2 * gap) {
      below += +(keys[below + 1] < keys[below]);
      keys[gap] = keys[below];
      items[gap] = items[below];
      gap = below;
    }
    if (gap < last) this.place(gap, keys[last], items[last]);
    return first;
  }

  private place(start: number, key: number, item: number): void {
    const { keys, items } = this;
    let gap = start;
    for (; gap > 1 && keys[gap >> 1] >= key; gap >>= 1) {
      keys[gap] = keys[gap >> 1];
      items[gap] = items[gap >> 1];
    }
    keys[gap] = key;
    items[gap] = item;
  }
}
