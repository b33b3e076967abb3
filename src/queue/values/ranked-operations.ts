import { InvalidArgumentError } from '../../common/errors.js';
import type { QueueOperation } from '../operations.js';
import { requireEditTime } from './errors.js';
import type { ValueOrder } from './value-order.js';

/** A history in the form from which the trees are built. The first three are by rank of value. */
export interface RankedOperations<Value> {
  /** Empty when the values are their own keys. */
  items: Value[];
  keys: Float64Array;
  insertionTimes: Float64Array;
  /** In order. */
  extractionTimes: Float64Array;
}

/** Checks the form of each operation, and sorts them. Equal values at one time stay in the order given. */
export function rankOperations<Value>(
  operations: Iterable<QueueOperation<Value>>,
  order: ValueOrder<Value>,
): RankedOperations<Value> {
  if (typeof operations?.[Symbol.iterator] !== 'function') {
    throw new InvalidArgumentError('operations', operations, 'an array or another iterable');
  }
  const items: Value[] = [];
  const keys: number[] = [];
  const times: number[] = [];
  const extractionTimes: number[] = [];
  for (const operation of operations) {
    if (operation?.type !== 'insert' && operation?.type !== 'extractMin') {
      const name = `operation ${times.length + extractionTimes.length}`;
      throw new InvalidArgumentError(name, operation, "an object whose type is 'insert' or 'extractMin'");
    }
    requireEditTime(operation.type, operation.time);
    if (operation.type === 'extractMin') {
      extractionTimes.push(operation.time);
      continue;
    }
    keys.push(order.keyOf(operation.value, operation.time));
    times.push(operation.time);
    if (!order.isNumeric) items.push(operation.value);
  }

  const ranked = Array.from(keys.keys()).sort((a, b) => {
    if (keys[a] !== keys[b]) return keys[a] < keys[b] ? -1 : 1;
    return order.compare(items[a], items[b], times[a]) || times[a] - times[b];
  });
  return {
    items: order.isNumeric ? [] : ranked.map((index) => items[index]),
    keys: new Float64Array(ranked.map((index) => keys[index])),
    insertionTimes: new Float64Array(ranked.map((index) => times[index])),
    extractionTimes: new Float64Array(extractionTimes).sort(),
  };
}
