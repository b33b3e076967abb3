import { describe, expect, test } from 'vitest';
import { InvalidHistoryError, RetroactiveMonotoneQueue } from '../../src/index.js';
import { dice } from '../support/random.js';
import { meterWork } from '../support/work.js';

const SMALL = 1000;
const LARGE = 64_000;

/** Element i is inserted at `time(i)`; the first half are extracted after all insertions. */
const SHAPES = {
  sorted: { value: (index) => index, time: (index) => index },
  reversed: { value: (index) => -index, time: (index) => index },
  'all equal': { value: () => 1, time: () => 0 },
};

function meanWork(size, shape, options, wrap) {
  const queue = new RetroactiveMonotoneQueue(options);
  const values = Array.from({ length: size }, (_, index) => wrap(shape.value(index)));
  const extractionTime = (index) => size + shape.time(index);
  for (const [index, value] of values.entries()) queue.insert(value, shape.time(index));
  for (let index = 0; index < size / 2; index++) queue.extractMin(extractionTime(index));
  // The first call builds a tree, which every edit then keeps up.
  queue.sizeAt();
  const workOf = meterWork(queue);
  const roll = dice(1);
  const totals = {};
  for (let round = 0; round < 100; round++) {
    const index = roll.below(size);
    const [value, time, late] = [values[index], shape.time(index), extractionTime(index)];
    const operations = {
      deleteInsert: () => queue.deleteInsert(value, time),
      insert: () => queue.insert(value, time),
      extractMin: () => queue.extractMin(late),
      deleteExtractMin: () => queue.deleteExtractMin(late),
      getMin: () => queue.getMin(roll.below(2 * size)),
      sizeAt: () => queue.sizeAt(late),
      extractionTime: () => queue.extractionTime(value, time),
      firstTwoValues: () => {
        const [first, second] = queue.valuesAt(late);
        return [first, second];
      },
    };
    for (const [name, operation] of Object.entries(operations))
      totals[name] = (totals[name] ?? 0) + workOf(operation) / 100;
  }
  return totals;
}

describe.each([
  ['numbers', {}, (level) => level],
  ['items', { priority: ({ level }) => level }, (level) => ({ level })],
])('work on %s', (_, options, wrap) => {
  test.each(Object.entries(SHAPES))('grows like log m on %s input', (_, shape) => {
    const small = meanWork(SMALL, shape, options, wrap);
    const large = meanWork(LARGE, shape, options, wrap);
    // The history is 64 times as long: a logarithm grows 1.6 times, and a square root 8 times.
    for (const name of Object.keys(small)) {
      expect(small[name], name).toBeGreaterThan(0);
      expect(large[name], name).toBeLessThan(2.5 * small[name]);
    }
  });
});

/** Each element is inserted, and extracted before the next arrives: every one is a stair with no slack. */
function alternating(size) {
  const queue = new RetroactiveMonotoneQueue();
  for (let index = 0; index < size; index++) {
    queue.insert(index, 2 * index);
    queue.extractMin(2 * index + 1);
  }
  return queue;
}

test('a chain reaction, in which every later extraction takes another element, costs O(log m)', () => {
  const [small, large] = [SMALL, LARGE].map((size) => {
    const queue = alternating(size);
    const work = meterWork(queue)(() => queue.insert(-1, -1));
    for (let index = 0; index < size; index += size / 50) expect(queue.lastExtracted(2 * index + 1)).toBe(index - 1);
    return work;
  });
  expect(large).toBeLessThan(2.5 * small);
});

test('an edit does less work until the first sizeAt', () => {
  const [silent, asked] = [alternating(SMALL), alternating(SMALL)];
  asked.sizeAt();
  const [before, after] = [silent, asked].map((queue) => meterWork(queue)(() => queue.insert(500.5, 1000)));
  expect(before).toBeGreaterThan(0);
  expect(before).toBeLessThan(after);
});

test('a refusal costs O(log m), even when the edit would have hidden every stair', () => {
  const [small, large] = [SMALL, LARGE].map((size) => {
    const queue = alternating(size);
    const edits = [() => queue.insert(-1, 2 * size), () => queue.extractMin(size), () => queue.deleteInsert(7, 14)];
    return meterWork(queue)(() => {
      for (const edit of edits) expect(edit).toThrow(InvalidHistoryError);
    });
  });
  expect(large).toBeLessThan(2.5 * small);
});
