import { NONE } from '../common/none.js';
import type { QueueCore } from '../queue/core.js';
import { copyBuiltTree, TreeBuilder } from '../queue/handle-tree/build.js';
import { slotInLeaf, sortLeaf } from '../queue/handle-tree/leaf-order.js';
import { DAWN } from '../queue/handle-tree/nodes.js';
import { leavesInOrder } from '../queue/handle-tree/search.js';
import type { HeapSchedule } from './heap-schedule.js';
import { type Labels, OPEN, SETTLED, UNREACHED } from './labels.js';

/**
 * A repair that has grown too large to pay for tree operations. It goes on in a heap, which settles vertices in order,
 * and `merge` then joins that order with the untouched operations into new trees, in O(n).
 */
export class LargeRepair {
  /** The leaves of the elements when the repair left them, in order and sorted. */
  private oldLeaves: number[] = [];
  /** The first `count` are the vertices taken from the heap since, in order. */
  private replayed: Int32Array = new Int32Array(0);
  private count = 0;
  private readonly insertionTime = (vertex: number): number => this.labels.insertionTime(vertex);

  constructor(
    private readonly labels: Labels,
    private readonly queue: QueueCore,
    private readonly heap: HeapSchedule,
  ) {}

  /** Takes over the queue's open vertices; with `keep` false, nothing of its history is wanted. */
  start(keep: boolean): void {
    const { labels, queue } = this;
    if (this.replayed.length < labels.capacity) this.replayed = new Int32Array(labels.capacity);
    this.count = 0;
    this.oldLeaves = keep ? leavesInOrder(queue.elements) : [];
    // Now, because sorting needs the keys that the vertices were inserted with.
    for (const leaf of this.oldLeaves) sortLeaf(queue.elements, leaf);
    for (const vertex of keep ? queue.elementsAt(DAWN) : []) {
      this.heap.open(vertex, UNREACHED, labels.distance[vertex], labels.flat(vertex));
    }
  }

  record(vertex: number): void {
    this.replayed[this.count++] = vertex;
  }

  /** Rebuilds the queue's history for `settledCount` settled vertices and those still in the heap, which it empties. */
  merge(settledCount: number): void {
    const { queue, heap } = this;
    const firstOpen = this.count;
    for (let vertex = heap.next(); vertex !== NONE; vertex = heap.next()) {
      heap.settle();
      this.record(vertex);
    }
    const open = this.replayed.subarray(firstOpen, this.count);

    // Both trees hold the same keys in the same order, so the second is a copy. The old elements are read for the first.
    const builder = new TreeBuilder(queue.extractions, settledCount + open.length);
    // For a moment, only the untouched vertices count as settled.
    this.setStates(firstOpen, OPEN);
    this.pushReplayed(builder, this.pushUntouched(builder), NONE);
    this.setStates(firstOpen, SETTLED);
    builder.finish();
    copyBuiltTree(queue.extractions, queue.elements, this.insertionTime);
    for (const vertex of open) {
      queue.deleteExtractMin(vertex);
      queue.moveInsert(vertex, DAWN);
    }
  }

  private setStates(count: number, state: number): void {
    for (let index = 0; index < count; index++) this.labels.state[this.replayed[index]] = state;
  }

  /** Pushes the untouched vertices, each after the replayed ones that precede it. Returns how many of those it pushed. */
  private pushUntouched(builder: TreeBuilder): number {
    const { elements } = this.queue;
    const { state, distance } = this.labels;
    let next = 0;
    let nextKey = -Infinity;
    for (const leaf of this.oldLeaves) {
      for (let index = 0, size = elements.leaves.listed[leaf]; index < size; index++) {
        const slot = slotInLeaf(elements, leaf, index);
        const vertex = elements.leaves.handle[slot];
        if (state[vertex] !== SETTLED) continue;
        if (nextKey <= elements.keyAt(slot)) {
          next = this.pushReplayed(builder, next, vertex);
          nextKey = next < this.count ? distance[this.replayed[next]] : Infinity;
        }
        builder.push(vertex, elements.keyAt(slot), 0);
      }
    }
    return next;
  }

  /** Pushes the replayed vertices from the index `from` on that precede `limit`, or all for NONE. */
  private pushReplayed(builder: TreeBuilder, from: number, limit: number): number {
    const { labels, replayed, count } = this;
    let index = from;
    for (; index < count && (limit === NONE || labels.precedes(replayed[index], limit)); index++) {
      builder.push(replayed[index], labels.distance[replayed[index]], 0);
    }
    return index;
  }
}
