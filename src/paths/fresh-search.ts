import { resized, roomFor } from '../common/arrays.js';
import { NONE } from '../common/none.js';
import { Buckets } from './buckets.js';
import type { Driver } from './driver.js';

/** Dijkstra's algorithm on buckets, for a first run and for starting again. */
export class FreshSearch {
  private readonly buckets: Buckets;
  /** The tail and the slot of each arc out of the present bucket that ties or improves. */
  private offers: Int32Array = new Int32Array(16);

  constructor(private readonly driver: Driver) {
    this.buckets = new Buckets(driver.labels, driver.agenda.heap, driver.arcs.ahead);
  }

  /** Stops at about `radius`, or `target`, and leaves the open vertices in the heap for the replay. */
  run(radius: number, target: number): void {
    const { arcs, sources, labels, ledger, agenda } = this.driver;
    labels.clear();
    agenda.heap.clear();
    for (const source of sources.vertices()) {
      const offset = sources.offsetOf(source);
      if (offset <= arcs.farthest) this.open(source, offset, 0);
    }
    const isComplete = this.settleUpTo(radius, target);
    labels.linkChildren();
    for (let vertex = 0; !isComplete && vertex < labels.capacity; vertex++) {
      if (labels.isOpen[vertex] === 0) continue;
      labels.openCount++;
      ledger.note(vertex);
      agenda.heap.push(vertex);
    }
  }

  /** Returns whether no vertex is left open. */
  private settleUpTo(radius: number, target: number): boolean {
    const { buckets } = this;
    const { distance } = this.driver.labels;
    for (let count = buckets.take(); count > 0; count = buckets.take()) {
      if (distance[buckets.taken[0]] > (target === NONE ? radius : distance[target])) return false;
      if (count > 1) this.settleMany(buckets.taken, count);
      else this.settle(buckets.taken[0]);
    }
    return true;
  }

  private settle(tail: number): void {
    const { arcs, labels, ledger } = this.driver;
    const { range } = arcs.ahead;
    if (labels.isOpen[tail] === 0) return;
    labels.isOpen[tail] = 0;
    ledger.waiting?.add(tail);
    for (let slot = range[2 * tail], end = range[2 * tail + 1]; slot < end; slot++) this.relax(tail, slot);
  }

  /** The same for a whole bucket. It lists the offers first, which needs no branch for each arc. */
  private settleMany(vertices: Int32Array, count: number): void {
    const { arcs, labels, ledger } = this.driver;
    const { range, neighbor, weight } = arcs.ahead;
    const { distance, isOpen } = labels;
    arcs.ahead.prefetch(vertices, count);
    let { offers } = this;
    let length = 0;
    for (let index = 0; index < count; index++) {
      const tail = vertices[index];
      if (isOpen[tail] === 0) continue;
      isOpen[tail] = 0;
      ledger.waiting?.add(tail);
      const reached = distance[tail];
      const end = range[2 * tail + 1];
      const longest = length + 2 * (end - range[2 * tail]);
      if (longest > offers.length) offers = this.offers = resized(offers, roomFor(longest));
      for (let slot = range[2 * tail]; slot < end; slot++) {
        offers[length] = tail;
        offers[length + 1] = slot;
        length += 2 * +(reached + weight[slot] <= distance[neighbor[slot]]);
      }
    }
    for (let index = 0; index < length; index += 2) this.relax(offers[index], offers[index + 1]);
  }

  /** With no subtree to keep, it sets parents alone. */
  private relax(tail: number, slot: number): void {
    const { arcs, labels } = this.driver;
    const head = arcs.ahead.neighbor[slot];
    const weight = arcs.ahead.weight[slot];
    const offered = labels.distance[tail] + weight;
    if (offered > labels.distance[head] || offered > arcs.farthest) return;
    const flat = labels.flatAfter(tail, offered);
    if (offered < labels.distance[head] || flat < labels.flats.of(head)) this.open(head, offered, flat);
    else if (flat > labels.flats.of(head) || !labels.prefers(head, tail, weight)) return;
    labels.parent[head] = tail;
    labels.weight[head] = weight;
  }

  private open(vertex: number, distance: number, flat: number): void {
    const { labels } = this.driver;
    labels.setKey(vertex, distance, flat);
    labels.isOpen[vertex] = 1;
    this.buckets.push(vertex, distance, flat);
  }
}
