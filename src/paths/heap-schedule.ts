import { resized } from '../common/arrays.js';
import { NONE } from '../common/none.js';
import { type Labels, OPEN } from './labels.js';
import type { Schedule } from './schedule.js';

/**
 * An indexed heap of the open vertices, with four children to a node. It forgets a vertex once it is settled.
 * Every key past the end is Infinity, so a node's children can be compared without counting them.
 */
export class HeapSchedule implements Schedule {
  /** Counts the hole, if there is one. */
  private size = 0;
  /** The place at the bottom that `settle` left empty, or NONE. The next new vertex takes it, which saves a climb. */
  private hole = NONE;
  private keys: Float64Array = new Float64Array(256).fill(Infinity);
  private vertices: Int32Array = new Int32Array(256);
  /** By open vertex: its place in the heap. */
  private placeOf: Int32Array;

  constructor(private readonly labels: Labels) {
    this.placeOf = new Int32Array(labels.capacity);
  }

  next(): number {
    if (this.hole !== NONE) this.fillHole();
    return this.size === 0 ? NONE : this.vertices[0];
  }

  open(vertex: number, state: number, distance: number, flat: number): void {
    this.labels.setKey(vertex, distance, flat);
    let place = state === OPEN ? this.placeOf[vertex] : this.hole;
    if (state !== OPEN) this.hole = NONE;
    if (place === NONE) {
      if (this.size + 4 === this.keys.length) this.grow();
      place = this.size++;
    }
    this.rise(place, distance, vertex);
  }

  withdraw(vertex: number, state: number): void {
    if (state !== OPEN) return;
    if (this.hole !== NONE) this.fillHole();
    this.sinkHole(this.placeOf[vertex]);
    this.fillHole();
  }

  settle(): void {
    this.sinkHole(0);
  }

  reparent(): void {
    // Only a history has insertion times to move.
  }

  reserve(capacity: number): void {
    this.placeOf = resized(this.placeOf, capacity);
  }

  clear(): void {
    this.keys.fill(Infinity, 0, this.size);
    this.size = 0;
    this.hole = NONE;
  }

  private grow(): void {
    this.keys = resized(this.keys, 2 * this.size, Infinity);
    this.vertices = resized(this.vertices, 2 * this.size);
  }

  /** Empties a place, and moves the gap to the bottom, branching only on ties. */
  private sinkHole(place: number): void {
    const { keys, vertices, placeOf, size } = this;
    let hole = place;
    for (let first = 4 * hole + 1; first < size; first = 4 * hole + 1) {
      const left = first + +(keys[first + 1] < keys[first]);
      const right = first + 2 + +(keys[first + 3] < keys[first + 2]);
      let child = left + ((right - left) & -(keys[right] < keys[left]));
      const key = keys[child];
      // A tie for the least key shows in the child's own pair, or between the two pairs.
      const partner = first + ((child - first) ^ 1);
      if (+(keys[partner] === key) | +(keys[left] === keys[right])) child = this.breakTie(child, first + 4);
      const vertex = vertices[child];
      keys[hole] = key;
      vertices[hole] = vertex;
      placeOf[vertex] = hole;
      hole = child;
    }
    this.hole = hole;
  }

  private fillHole(): void {
    const { keys, hole } = this;
    const last = --this.size;
    const key = keys[last];
    keys[last] = Infinity;
    this.hole = NONE;
    if (hole !== last) this.rise(hole, key, this.vertices[last]);
  }

  /** The first vertex among the places from `from` up to `to` that share the key at `from`. */
  private breakTie(from: number, to: number): number {
    const { keys, vertices } = this;
    let best = from;
    for (let place = from + 1; place < to; place++) {
      if (keys[place] === keys[from] && this.labels.breakTie(vertices[place], vertices[best]) < 0) best = place;
    }
    return best;
  }

  private rise(from: number, key: number, vertex: number): void {
    const { keys, vertices, placeOf } = this;
    let hole = from;
    for (let above = (hole - 1) >> 2; hole > 0 && keys[above] >= key; above = (hole - 1) >> 2) {
      const other = vertices[above];
      if (keys[above] === key && this.labels.breakTie(other, vertex) <= 0) break;
      keys[hole] = keys[above];
      vertices[hole] = other;
      placeOf[other] = hole;
      hole = above;
    }
    keys[hole] = key;
    vertices[hole] = vertex;
    placeOf[vertex] = hole;
  }
}
