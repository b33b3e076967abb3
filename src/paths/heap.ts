import { resized } from '../common/arrays.js';

/** A heap of vertices by a number, with four children to a node, so that a level costs one cache line. */
export class Heap {
  size = 0;
  private keys: Float64Array = new Float64Array(64);
  private vertices: Int32Array = new Int32Array(64);

  get top(): number {
    return this.vertices[0];
  }

  get topKey(): number {
    return this.keys[0];
  }

  push(key: number, vertex: number): void {
    if (this.size === this.keys.length) {
      this.keys = resized(this.keys, 2 * this.size);
      this.vertices = resized(this.vertices, 2 * this.size);
    }
    this.rise(this.size++, key, vertex);
  }

  /** Sinks the gap while it has four children, with no branch on the keys, and fills it with the last entry. */
  pop(): number {
    const { keys, vertices } = this;
    const top = vertices[0];
    const last = --this.size;
    let gap = 0;
    let first = 1;
    for (; first + 3 < last; first = 4 * gap + 1) {
      const left = first + +(keys[first + 1] < keys[first]);
      const right = first + 2 + +(keys[first + 3] < keys[first + 2]);
      const child = left + ((right - left) & -(keys[right] < keys[left]));
      keys[gap] = keys[child];
      vertices[gap] = vertices[child];
      gap = child;
    }
    if (first < last) {
      let child = first;
      for (let other = first + 1; other < last; other++) if (keys[other] < keys[child]) child = other;
      keys[gap] = keys[child];
      vertices[gap] = vertices[child];
      gap = child;
    }
    this.rise(gap, keys[last], vertices[last]);
    return top;
  }

  private rise(from: number, key: number, vertex: number): void {
    const { keys, vertices } = this;
    let gap = from;
    for (let above = (gap - 1) >> 2; gap > 0 && keys[above] > key; above = (gap - 1) >> 2) {
      keys[gap] = keys[above];
      vertices[gap] = vertices[above];
      gap = above;
    }
    keys[gap] = key;
    vertices[gap] = vertex;
  }
}
