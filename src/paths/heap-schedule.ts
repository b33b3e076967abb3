import { resized } from '../common/arrays.js';
import { NONE } from '../graph/adjacency.js';
import { type Labels, OPEN } from './labels.js';
import type { Schedule } from './schedule.js';

/** An indexed binary heap of the open vertices, counted from 1. It forgets a vertex once it is settled. */
export class HeapSchedule implements Schedule {
  size = 0;
  private keys: Float64Array = new Float64Array(256);
  private vertices: Int32Array = new Int32Array(256);
  /** By open vertex: its place in the heap. */
  private placeOf: Int32Array;

  constructor(private readonly labels: Labels) {
    this.placeOf = new Int32Array(labels.capacity);
  }

  next(): number {
    return this.size === 0 ? NONE : this.vertices[1];
  }

  open(vertex: number, state: number, distance: number, flat: number): void {
    this.labels.setKey(vertex, distance, flat);
    if (state !== OPEN && ++this.size === this.keys.length) {
      this.keys = resized(this.keys, 2 * this.size);
      this.vertices = resized(this.vertices, 2 * this.size);
    }
    this.rise(state === OPEN ? this.placeOf[vertex] : this.size, distance, vertex);
  }

  withdraw(vertex: number, state: number): void {
    if (state === OPEN) this.removeAt(this.placeOf[vertex]);
  }

  settle(): void {
    this.removeAt(1);
  }

  reparent(): void {
    // Only a history has insertion times to move.
  }

  reserve(capacity: number): void {
    this.placeOf = resized(this.placeOf, capacity);
  }

  /** Sinks the hole to the bottom, branching only on ties, and fills it with the last vertex. */
  private removeAt(place: number): void {
    const { keys, vertices, placeOf } = this;
    const last = this.size--;
    let hole = place;
    for (let child = hole << 1; child < last; child = hole << 1) {
      const left = keys[child];
      const right = keys[child + 1];
      child += +(right < left);
      if (left === right) child += +(this.labels.breakTie(vertices[child + 1], vertices[child]) < 0);
      const vertex = vertices[child];
      keys[hole] = keys[child];
      vertices[hole] = vertex;
      placeOf[vertex] = hole;
      hole = child;
    }
    if (hole < last) this.rise(hole, keys[last], vertices[last]);
  }

  private rise(from: number, key: number, vertex: number): void {
    const { keys, vertices, placeOf } = this;
    let hole = from;
    for (let above = hole >> 1; above > 0 && keys[above] >= key; above >>= 1) {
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
