/** One step of a queue's history. */
export type QueueOperation<Value> =
  { type: 'insert'; time: number; value: Value } | { type: 'extractMin'; time: number };

/** A history in time order, from its elements in order of value. At one time, insertions come first, smallest first. */
export function listOperations<Value>(
  values: ArrayLike<Value>,
  insertionTimes: ArrayLike<number>,
  extractionTimes: Iterable<number>,
): QueueOperation<Value>[] {
  const operations = Array.from(
    values,
    (value, rank): QueueOperation<Value> => ({ type: 'insert', time: insertionTimes[rank], value }),
  );
  for (const time of extractionTimes) operations.push({ type: 'extractMin', time });
  // The sort is stable, which gives the rule for ties.
  return operations.sort((a, b) => a.time - b.time);
}
