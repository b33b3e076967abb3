import { expect, test } from 'vitest';
import { RetroactiveMonotoneQueue } from '../../src/index.js';
import { dice } from '../support/random.js';
import { footprint } from '../support/work.js';

test.each([
  ['numbers', 10_000_000, {}, (level) => level],
  ['items', 500_000, { priority: ({ level }) => level }, (level) => ({ level })],
])('memory stays flat while a history of %s slides through %i edits', (_, edits, options, wrap) => {
  const size = 300;
  const queue = new RetroactiveMonotoneQueue(options);
  const roll = dice(1);
  const window = [];
  let time = 0;
  const slide = (steps) => {
    for (const stop = time + steps; time < stop; time++) {
      if (time >= size) {
        queue.deleteExtractMin(time - size + 10);
        queue.deleteInsert(window[time % size], time - size);
      }
      window[time % size] = wrap(time + roll.below(10));
      queue.insert(window[time % size], time);
      queue.extractMin(time + 10);
    }
    return footprint(queue);
  };
  const warm = slide(10_000);
  expect(slide(edits / 4)).toBeLessThan(1.5 * warm);
  expect(queue.operationCount).toBe(2 * size);
});
