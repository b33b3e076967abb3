import assert from 'node:assert/strict';
import * as retropath from 'retropath';

const { RetroactiveMonotoneQueue } = retropath;

const queue = new RetroactiveMonotoneQueue<number>();
queue.insert(12, 1);
queue.insert(15, 2);
assert.deepEqual([queue.extractMin(3), queue.extractMin(5)], [12, 15]);
queue.insert(10, 2.5);
assert.deepEqual(
  [queue.lastExtracted(3), queue.extractionTime(12, 1), queue.getMin(), queue.sizeAt(4)],
  [10, 5, 15, 2],
);
assert.deepEqual([[...queue.valuesAt(2.5)], queue.operationCount], [[10, 12, 15], 5]);

assert.throws(() => queue.extractMin(0), retropath.EmptyQueueError);
assert.throws(() => queue.insert(11, 6), retropath.MonotonicityError);
assert.throws(() => queue.insert(11, 6), retropath.InvalidHistoryError);
assert.throws(() => queue.deleteInsert(99, 1), retropath.MissingOperationError);
assert.throws(() => queue.insert(Number.NaN, 1), retropath.InvalidValueError);
assert.throws(() => queue.insert(1, Infinity), retropath.InvalidTimeError);
assert.throws(() => {
  for (const value of queue.valuesAt(2.5)) queue.insert(value + 100, 9);
}, retropath.ConcurrentEditError);

queue.batch(() => {
  queue.extractMin(0.5);
  queue.insert(1, 0);
});
queue.deleteExtractMin(5);
queue.deleteInsert(15, 2);
assert.deepEqual([queue.lastExtracted(1), [...queue.valuesAt()]], [1, [12, 110]]);

const options: retropath.QueueOptions<string> = { compare: (a, b) => a.length - b.length, checked: false };
const words = new RetroactiveMonotoneQueue(options);
words.insert('three', 0);
words.insert('two', 1);
assert.deepEqual([words.getMin(0), words.getMin(1)], ['three', 'two']);
