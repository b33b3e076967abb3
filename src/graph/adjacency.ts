import { resized, roomFor } from '../common/arrays.js';
import { NONE } from '../common/none.js';

/** Takes what `prefetch` loads, so that the compiler cannot drop the loads. */
const sink = new Float64Array(1);

/**
 * The arcs out of, or into, every vertex. A vertex's arcs fill consecutive slots, as in a compressed sparse row, so a
 * search reads them at the speed of a fixed graph. A list that cannot grow in place moves to the end of the pool.
 */
export class Adjacency {
  /** Vertex v has the slots from `range[2 * v]` up to `range[2 * v + 1]`. */
  range: Int32Array;
  /** By slot: the arc's id, or NONE where the slot is free. */
  arc: Int32Array;
  /** By slot: the arc's other end. */
  neighbor: Int32Array;
  /** By slot: the arc's weight. */
  weight: Float64Array;
  /** By arc id: its slot, or NONE once it is removed. */
  slotOf: Int32Array;
  /** The first slot past every list and its spare room. */
  private top: number;

  /** Arc k belongs to `owners[k]` and leads to `neighbors[k]`. */
  constructor(
    vertexLimit: number,
    owners: ArrayLike<number>,
    neighbors: ArrayLike<number>,
    weights: ArrayLike<number>,
  ) {
    const count = owners.length;
    const capacity = count + (count >> 3) + 16;
    const range = new Int32Array(2 * vertexLimit);
    this.range = range;
    this.arc = new Int32Array(capacity);
    this.neighbor = new Int32Array(capacity);
    this.weight = new Float64Array(capacity);
    this.slotOf = new Int32Array(capacity);
    this.top = count;

    for (let arc = 0; arc < count; arc++) range[2 * owners[arc] + 1]++;
    for (let vertex = 0, start = 0; vertex < vertexLimit; vertex++) {
      const degree = range[2 * vertex + 1];
      if (degree === 0) continue;
      range[2 * vertex] = range[2 * vertex + 1] = start;
      start += degree;
    }
    for (let arc = 0; arc < count; arc++) {
      this.put(range[2 * owners[arc] + 1]++, arc, neighbors[arc], weights[arc] + 0);
    }
  }

  /** Above every vertex number that the graph has ever had. */
  get vertexCapacity(): number {
    return this.range.length >> 1;
  }

  neighborBy(arc: number): number {
    return this.neighbor[this.slotOf[arc]];
  }

  weightOf(arc: number): number {
    return this.weight[this.slotOf[arc]];
  }

  setWeight(arc: number, weight: number): void {
    this.weight[this.slotOf[arc]] = weight;
  }

  start(vertex: number): number {
    return this.range[2 * vertex];
  }

  end(vertex: number): number {
    return this.range[2 * vertex + 1];
  }

  degree(vertex: number): number {
    return this.end(vertex) - this.start(vertex);
  }

  /** Touches the arcs of the first `count` vertices. Cache lines that are asked for together arrive little later than one. */
  prefetch(vertices: Int32Array, count: number): void {
    const { range, neighbor, weight } = this;
    let sum = 0;
    for (let index = 0; index < count; index++) {
      const slot = range[2 * vertices[index]];
      sum += weight[slot] + neighbor[slot];
    }
    sink[0] = sum;
  }

  /** The ids of a vertex's arcs, lowest first, so that the answer does not depend on past edits. */
  arcsOf(vertex: number, neighbor: number = NONE): number[] {
    const arcs: number[] = [];
    for (let slot = this.start(vertex); slot < this.end(vertex); slot++) {
      if (neighbor === NONE || this.neighbor[slot] === neighbor) arcs.push(this.arc[slot]);
    }
    return arcs.length > 1 ? arcs.sort((a, b) => a - b) : arcs;
  }

  reserveVertex(vertex: number): void {
    if (2 * vertex >= this.range.length) this.range = resized(this.range, 2 * roomFor(vertex));
  }

  /** Allocates all that `add` will need, so that running out of memory cannot leave half an arc. */
  reserveArc(vertex: number, arc: number): void {
    if (arc >= this.slotOf.length) this.slotOf = resized(this.slotOf, roomFor(arc));
    const end = this.end(vertex);
    if (end >= this.top || this.arc[end] !== NONE) this.moveToTop(vertex);
  }

  add(vertex: number, arc: number, neighbor: number, weight: number): void {
    this.put(this.range[2 * vertex + 1]++, arc, neighbor, weight);
  }

  remove(vertex: number, arc: number): void {
    this.move(--this.range[2 * vertex + 1], this.slotOf[arc]);
    this.slotOf[arc] = NONE;
  }

  private put(slot: number, arc: number, neighbor: number, weight: number): void {
    this.arc[slot] = arc;
    this.neighbor[slot] = neighbor;
    this.weight[slot] = weight;
    this.slotOf[arc] = slot;
  }

  private move(from: number, to: number): void {
    this.put(to, this.arc[from], this.neighbor[from], this.weight[from]);
    this.arc[from] = NONE;
  }

  private moveToTop(vertex: number): void {
    const degree = this.degree(vertex);
    const room = 2 * degree + 2;
    if (this.top + room > this.arc.length) this.repack(room);
    const from = this.start(vertex);
    const to = this.top;
    this.top += room;
    for (let offset = 0; offset < degree; offset++) this.move(from + offset, to + offset);
    this.arc.fill(NONE, to + degree, this.top);
    this.range[2 * vertex] = to;
    this.range[2 * vertex + 1] = to + degree;
  }

  /** Lays the lists out afresh in vertex order. Long lists keep spare slots, or hubs would force each other to move. */
  private repack(extra: number): void {
    const { range, arc, neighbor, weight } = this;
    const vertices = this.vertexCapacity;
    const roomOf = (degree: number): number => degree + (degree >> 2);
    let needed = 0;
    for (let vertex = 0; vertex < vertices; vertex++) needed += roomOf(this.degree(vertex));
    const capacity = roomFor(needed) + (vertices >> 2) + extra;
    [this.arc, this.neighbor, this.weight] = [
      new Int32Array(capacity).fill(NONE, 0, needed),
      new Int32Array(capacity),
      new Float64Array(capacity),
    ];

    this.top = 0;
    for (let vertex = 0; vertex < vertices; vertex++) {
      const from = this.start(vertex);
      const degree = this.degree(vertex);
      for (let offset = 0; offset < degree; offset++) {
        this.put(this.top + offset, arc[from + offset], neighbor[from + offset], weight[from + offset]);
      }
      range[2 * vertex] = this.top;
      range[2 * vertex + 1] = this.top + degree;
      this.top += roomOf(degree);
    }
  }
}
