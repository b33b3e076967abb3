import type { QueueCore } from './core.js';
import { handlesInOrder } from './tree/search.js';

/** One step of a queue's history. */
export type QueueOperation<Value> =
  { type: 'insert'; time: number; value: Value } | { type: 'extractMin'; time: number };

/** The history in time order. At one time, insertions come first, smallest first. */
export function listOperations<Value>(core: QueueCore, itemOf: (element: number) => Value): QueueOperation<Value>[] {
  const { elements, extractions } = core;
  const operations: QueueOperation<Value>[] = [];
  for (const element of handlesInOrder(elements)) {
    operations.push({ type: 'insert', time: core.insertionTime(element), value: itemOf(element) });
  }
  for (const extraction of handlesInOrder(extractions)) {
    operations.push({ type: 'extractMin', time: extractions.keyAt(extractions.slotOf[extraction]) });
  }
  // The sort is stable, which gives the rule for ties.
  return operations.sort((a, b) => a.time - b.time);
}
