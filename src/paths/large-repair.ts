import { NONE } from '../graph/adjacency.js';
import type { QueueCore } from '../queue/core.js';
import { TreeBuilder } from '../queue/tree/build.js';
import { DAWN } from '../queue/tree/nodes.js';
import { handlesInOrder } from '../queue/tree/search.js';
import type { HeapSchedule } from './heap-schedule.js';
import { type Labels, SETTLED, UNREACHED } from './labels.js';

/**
 * A repair that has grown too large to pay for tree operations. It goes on in a heap, which settles vertices in order,
 * and `merge` then joins that order with the untouched operations into new trees, in O(n).
 */
export class LargeRepair {
  /** The vertices of the history when the repair left it, in order. */
  private readonly earlier: Int32Array;
  /** The vertices settled since, in order. */
  private readonly resettled: Int32Array;
  private count = 0;

  /** Takes over the queue's open vertices; with `keep` false, nothing of its history is wanted. */
  constructor(
    private readonly labels: Labels,
    private readonly queue: QueueCore,
    private readonly heap: HeapSchedule,
    keep: boolean,
  ) {
    // Read now, because sorting a leaf needs the keys that its vertices were inserted with.
    this.earlier = handlesInOrder(queue.elements, keep ? queue.elements.size : 0);
    this.resettled = new Int32Array(labels.capacity);
    for (const vertex of keep ? queue.elementsAt(DAWN) : []) {
      heap.open(vertex, UNREACHED, labels.distance[vertex], labels.flat[vertex]);
    }
  }

  record(vertex: number): void {
    this.resettled[this.count++] = vertex;
  }

  /** Rebuilds the queue's history, with any vertices still in the heap as open ones, and leaves the heap empty. */
  merge(): void {
    const { labels, queue, heap, resettled } = this;
    const { distance, state } = labels;
    const untouched = this.untouched();
    const extractions = new TreeBuilder(queue.extractions, untouched.length + this.count);
    for (let vertex = heap.next(); vertex !== NONE; vertex = heap.next()) {
      heap.settle();
      this.record(vertex);
    }
    const { count } = this;
    const elements = new TreeBuilder(queue.elements, untouched.length + count);

    for (let old = 0, fresh = 0; old < untouched.length || fresh < count; ) {
      const takeOld = old < untouched.length && (fresh === count || labels.precedes(untouched[old], resettled[fresh]));
      const vertex = takeOld ? untouched[old++] : resettled[fresh++];
      const settled = state[vertex] === SETTLED;
      elements.push(vertex, distance[vertex], settled ? labels.insertionTime(vertex) : DAWN);
      if (settled) extractions.push(vertex, distance[vertex], 0);
    }
    elements.finish();
    extractions.finish();
  }

  /** The earlier vertices that have stayed settled throughout. */
  private untouched(): Int32Array {
    const { earlier, resettled, count } = this;
    if (earlier.length === 0) return earlier;
    const states = this.labels.state.slice();
    for (let index = 0; index < count; index++) states[resettled[index]] = UNREACHED;
    let length = 0;
    for (let index = 0; index < earlier.length; index++) {
      earlier[length] = earlier[index];
      length += +(states[earlier[index]] === SETTLED);
    }
    return earlier.subarray(0, length);
  }
}
