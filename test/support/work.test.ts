import { expect, test } from 'vitest';
import { meterWork } from './work.js';

const numbers = Array.from({ length: 100 }, (_, index) => index);

test.each([
  ['a typed array', Int32Array.from(numbers)],
  ['an array', numbers.slice()],
  ['a set', new Set(numbers)],
  ['a map', new Map(numbers.entries())],
])('the meter sees a copy of %s, also inside a map, and refuses to see nothing', (_, store) => {
  const holder = { store };
  const workOf = meterWork({ holders: new Map([['first', holder]]) });
  expect(workOf(() => [...holder.store])).toBeGreaterThanOrEqual(100);
  expect(() => workOf(() => [...store])).toThrow('saw no work');
  expect(workOf.orNone(() => [...store])).toBe(0);
});
