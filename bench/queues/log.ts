import type { QueueOperation } from '../../src/queue/operations.js';
import { BinaryHeap } from './binary-heap.js';

export type Operation = QueueOperation<number>;

export function inTimeOrder(operations: Operation[]): Operation[] {
  return operations.toSorted((a, b) => a.time - b.time);
}

/** How many operations of a sorted log are at or before `time`. */
export function countUpTo(log: Operation[], time: number): number {
  let low = 0;
  for (let high = log.length; low < high; ) {
    const middle = (low + high) >> 1;
    if (log[middle].time <= time) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** What a sorted log leaves in an empty queue, and takes out of it, both sorted; and how many extractions find nothing. */
export function simulate(log: Operation[]): { now: number[]; deleted: number[]; misses: number } {
  const heap = new BinaryHeap();
  const deleted: number[] = [];
  let misses = 0;
  for (const operation of log) {
    if (operation.type === 'insert') {
      heap.push(operation.value);
    } else if (heap.min === undefined) {
      misses++;
    } else {
      deleted.push(heap.min);
      heap.pop();
    }
  }
  return {
    now: [...heap.keys.slice(1, heap.size + 1).sort()],
    deleted: [...Float64Array.from(deleted).sort()],
    misses,
  };
}
