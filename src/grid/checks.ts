import { InvalidArgumentError } from '../common/errors.js';

export const A_COST = 'a number from 0 to Infinity (a wall)';

export function isCost(cost: unknown): cost is number {
  return typeof cost === 'number' && cost >= 0;
}

/** Makes the arrays for `count` cells. An engine that is out of memory says only that a length is invalid. */
export function allocate<Arrays>(count: number, make: () => Arrays): Arrays {
  try {
    return make();
  } catch {
    throw new InvalidArgumentError('the number of cells', count, 'small enough to fit in the memory that is left');
  }
}
