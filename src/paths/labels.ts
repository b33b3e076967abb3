import { resized } from '../common/arrays.js';
import { NONE } from '../common/none.js';

/** No operations in the history. */
export const UNREACHED = 0;
/** Inserted at dawn, and waiting to be replayed. */
export const OPEN = 1;
/** Inserted at its parent's distance, and extracted at its own. */
export const SETTLED = 2;

/**
 * What a run knows about each vertex. A vertex's key is (distance, flat, vertex). Following an arc strictly raises the
 * key, even where it adds nothing to the distance, so a cycle of such arcs cannot hold itself up.
 */
export class Labels {
  distance: Float64Array;
  /** NONE for a source and for an unreached vertex. */
  parent: Int32Array;
  state: Uint8Array;
  private flats: Int32Array;
  /** Most graphs have no flat arc. Until one shows up, `flats` is left alone, which spares the cache. */
  private hasFlats = false;

  /** Call `clear` before use. */
  constructor(capacity: number) {
    this.distance = new Float64Array(capacity);
    this.flats = new Int32Array(capacity);
    this.parent = new Int32Array(capacity);
    this.state = new Uint8Array(capacity);
  }

  get capacity(): number {
    return this.state.length;
  }

  resize(capacity: number): void {
    this.distance = resized(this.distance, capacity, Infinity);
    this.flats = resized(this.flats, capacity);
    this.parent = resized(this.parent, capacity, NONE);
    this.state = resized(this.state, capacity);
  }

  clear(): void {
    this.distance.fill(Infinity);
    this.parent.fill(NONE);
    this.state.fill(UNREACHED);
  }

  setKey(vertex: number, distance: number, flat: number): void {
    this.distance[vertex] = distance;
    if (flat !== 0) this.hasFlats = true;
    if (this.hasFlats) this.flats[vertex] = flat;
  }

  /** How many arcs at the end of the vertex's path added nothing: zero weights, or weights lost to rounding. */
  flat(vertex: number): number {
    return this.hasFlats ? this.flats[vertex] : 0;
  }

  /** Orders two vertices at the same distance. */
  breakTie(a: number, b: number): number {
    return this.flat(a) - this.flat(b) || a - b;
  }

  precedes(a: number, b: number): boolean {
    const { distance } = this;
    return distance[a] < distance[b] || (distance[a] === distance[b] && this.breakTie(a, b) < 0);
  }

  /** The `flat` of a vertex that gets `distance` by an arc from `tail`. */
  flatAfter(tail: number, distance: number): number {
    return distance === this.distance[tail] ? this.flat(tail) + 1 : 0;
  }

  /** Whether an arc of this weight from a vertex's parent gives it the key that it holds, or a smaller one. */
  isSupportedBy(vertex: number, weight: number): boolean {
    const parent = this.parent[vertex];
    const offered = this.distance[parent] + weight;
    if (offered !== this.distance[vertex]) return offered < this.distance[vertex];
    return this.flatAfter(parent, offered) <= this.flat(vertex);
  }

  /** When a settled vertex was inserted. */
  insertionTime(vertex: number): number {
    const parent = this.parent[vertex];
    return parent === NONE ? 0 : this.distance[parent];
  }
}
