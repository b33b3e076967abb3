/** Finds the operation that an invalid edit would break, for its error. */
import { NONE } from '../../common/none.js';
import { rankOf, select } from '../sorted-tree/counts.js';
import { describeOperation, EmptyQueueError, type InvalidHistoryError, MonotonicityError } from './errors.js';
import type { ValueQueue } from './value-queue.js';

/** An element in this gap would be inserted after the extraction of its rank, which took a larger one. */
export function lateInsertion<Value>(
  history: ValueQueue<Value>,
  gap: number,
  value: Value,
  time: number,
): InvalidHistoryError {
  const { elements, values } = history;
  const insertion = { type: 'insert', time, value } as const;
  const extractedAt = history.extractionTimeOfRank(rankOf(elements.tree, gap));
  const taken = values.valueAt(elements.firstBy(gap, extractedAt));
  return new MonotonicityError(describeOperation(insertion), insertion, taken, extractedAt);
}

/**
 * The extraction of `rank` comes before its element is inserted, so it takes a larger one or finds none.
 * `skipped` is 1 when a smaller element that is about to be deleted is still in the tree.
 */
export function earlyExtraction<Value>(
  history: ValueQueue<Value>,
  rank: number,
  edit: string,
  skipped = 0,
): InvalidHistoryError {
  const { elements, values } = history;
  const extractedAt = history.extractionTimeOfRank(rank);
  const late = select(elements.tree, rank + skipped);
  const taken = late === NONE ? NONE : elements.firstBy(late + 1, extractedAt);
  if (taken === NONE) return new EmptyQueueError(edit, extractedAt);
  const insertion = { type: 'insert', time: elements.timeAt(late), value: values.valueAt(late) } as const;
  return new MonotonicityError(edit, insertion, values.valueAt(taken), extractedAt);
}
