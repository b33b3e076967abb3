import { requireFunction, show } from '../../common/errors.js';
import { InvalidValueError } from './errors.js';

export interface OrderOptions<Value> {
  /** Maps an item to a number: the fast way to queue objects. It is called once, when the item is inserted. */
  priority?: (value: Value) => number;
  /** Any total order, as for `Array.prototype.sort`. Together with `priority`, it orders equal priorities. */
  compare?: (a: Value, b: Value) => number;
}

/** The user's order, as a numeric key and a comparison of values with equal keys. The only caller of user code. */
export class ValueOrder<Value> {
  /** True when values are plain numbers, which are their own keys and need no other storage. */
  readonly isNumeric: boolean;
  readonly hasCompare: boolean;
  private readonly options: OrderOptions<Value>;

  constructor({ priority, compare }: OrderOptions<Value>) {
    if (priority !== undefined) requireFunction('the priority option', priority);
    if (compare !== undefined) requireFunction('the compare option', compare);
    this.options = { priority, compare };
    this.hasCompare = compare !== undefined;
    this.isNumeric = priority === undefined && compare === undefined;
  }

  /** `time` is only for the error. */
  keyOf(value: Value, time: number): number {
    if (Number.isNaN(value)) throw new InvalidValueError(value, time, 'NaN has no place in an order');
    if (this.isNumeric) {
      if (typeof value === 'number') return value;
      throw new InvalidValueError(
        value,
        time,
        'the value is not a number, and the queue has no priority or compare option',
      );
    }
    const { priority } = this.options;
    const key = priority === undefined ? 0 : priority(value);
    if (typeof key === 'number' && !Number.isNaN(key)) return key;
    throw new InvalidValueError(value, time, `its priority must be a number, but is ${show(key)}`);
  }

  /** Orders two values with equal keys. `time` is when the first is inserted. */
  compare(a: Value, b: Value, time: number): number {
    const { compare } = this.options;
    if (compare === undefined || a === b) return 0;
    const order = compare(a, b);
    if (typeof order === 'number' && !Number.isNaN(order)) return order;
    throw new InvalidValueError(a, time, `comparing it with ${show(b)} must give a number, but gave ${show(order)}`);
  }
}
