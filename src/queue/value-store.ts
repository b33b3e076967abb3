import { QueueCore } from './core.js';
import { HandlePool, ItemIndex } from './handles.js';
import type { SortedHistory } from './sorted-history.js';
import { buildTree } from './tree/build.js';
import { add, insertAfter, remove } from './tree/edit.js';
import { NONE } from './tree/nodes.js';
import { findKey, handlesInOrder, lastUpTo, rankOf, select } from './tree/search.js';
import { CountedTree } from './tree/tree.js';
import type { ValueOrder } from './value-order.js';

/** The handle under which a value that is not in the tree is compared with those that are. */
const PROBE = -2;
/** A place for plain numbers only: the tree may put off ordering them within a leaf, as that calls no user code. */
export const ANYWHERE = -3;

/**
 * The core with users' values in place of handles. Only `placeFor` and `find` compare values, and they change nothing;
 * the edits take a place that was found before. So a comparator that throws can harm neither an edit nor its undoing.
 */
export class ValueStore<Value> {
  readonly core: QueueCore;
  /** The elements by insertion time, for `sizeAt`. */
  readonly insertions: CountedTree = new CountedTree();
  private readonly items: (Value | undefined)[];
  private readonly index: ItemIndex<Value> | null;
  private readonly elementHandles: HandlePool;
  private readonly extractionHandles: HandlePool;
  private probeValue: Value | undefined;
  private probeTime = 0;
  /** The element that is being added. Its time is in `probeTime` until it has a slot. */
  private arriving = NONE;
  /** What the probe counts as against an element with the same value and time: 1 for after it, -1 for before. */
  private probeSide = 1;

  constructor(
    readonly order: ValueOrder<Value>,
    { items, keys, insertionTimes, extractionTimes }: SortedHistory<Value>,
    tracksLatest: boolean,
  ) {
    this.core = new QueueCore(
      (a, b) => (a === PROBE ? this.compareProbe(b) : this.timeOf(a) - this.timeOf(b)),
      tracksLatest,
    );
    this.items = items;
    this.elementHandles = new HandlePool(keys.length);
    this.extractionHandles = new HandlePool(extractionTimes.length);
    const byTime = Array.from(keys.keys()).sort((a, b) => insertionTimes[a] - insertionTimes[b]);
    buildTree(this.core.elements, keys.keys(), keys, insertionTimes);
    buildTree(this.insertions, byTime, insertionTimes, insertionTimes);
    buildTree(this.core.extractions, extractionTimes.keys(), extractionTimes, extractionTimes);
    this.index = order.isNumeric ? null : new ItemIndex((element) => this.core.insertionTime(element));
    for (const [element, item] of items.entries()) this.index?.add(item, insertionTimes[element], element);
  }

  get operationCount(): number {
    return this.core.elements.size + this.core.extractions.size;
  }

  /** The most operations that the arrays have had to hold. */
  get capacity(): number {
    return this.elementHandles.limit + this.extractionHandles.limit;
  }

  valueAt(slot: number): Value {
    const { elements } = this.core;
    return (this.order.isNumeric ? elements.keyAt(slot) : this.items[elements.handleAt(slot)]) as Value;
  }

  valueOfElement(element: number): Value {
    return this.valueAt(this.core.elements.slotOf[element]);
  }

  /** The slot after which a new element belongs, or NONE for the front. */
  placeFor(value: Value, key: number, time: number, side = 1): number {
    this.probeValue = value;
    this.probeTime = time;
    this.probeSide = side;
    try {
      return lastUpTo(this.core.elements, key, PROBE);
    } finally {
      this.probeValue = undefined;
    }
  }

  /** The slot of the first or last added element that is this item, or failing that equals it, at `time`; or NONE. */
  find(value: Value, time: number, last: boolean): number {
    const { order } = this;
    const { elements } = this.core;
    const identical = this.index?.find(value, time, last) ?? NONE;
    if (identical !== NONE) return elements.slotOf[identical];
    if (!order.isNumeric && !order.hasCompare) return NONE;

    const key = order.keyOf(value, time);
    let slot = order.isNumeric && last ? findKey(elements, key) : NONE;
    if (slot !== NONE && elements.timeAt(slot) === time) return slot;
    slot = this.placeFor(value, key, time, last ? 1 : -1);
    if (!last) slot = select(elements, slot === NONE ? 0 : rankOf(elements, slot) + 1);
    if (slot === NONE || elements.keyAt(slot) !== key || elements.timeAt(slot) !== time) return NONE;
    return order.compare(value, this.valueAt(slot), time) === 0 ? slot : NONE;
  }

  /** Returns the new element. `place` is from `placeFor`, or ANYWHERE. */
  addElement(place: number, value: Value, key: number, time: number): number {
    const { elements } = this.core;
    const element = this.elementHandles.take();
    elements.reserveHandles(element + 1);
    this.insertions.reserveHandles(element + 1);
    if (this.index !== null) {
      this.index.add(value, time, element);
      this.items[element] = value;
    }
    this.arriving = element;
    this.probeTime = time;
    if (place === ANYWHERE) add(elements, element, key, time);
    else insertAfter(elements, place, element, key, time);
    this.arriving = NONE;
    add(this.insertions, element, time, 0);
    return element;
  }

  removeElement(slot: number): void {
    const { elements } = this.core;
    const element = elements.handleAt(slot);
    if (this.index !== null) {
      this.index.removeLast(this.valueAt(slot), elements.timeAt(slot));
      this.items[element] = undefined;
    }
    remove(this.insertions, element);
    remove(elements, element, slot);
    this.elementHandles.release(element);
  }

  addExtraction(time: number): void {
    const extraction = this.extractionHandles.take();
    this.core.extractions.reserveHandles(extraction + 1);
    this.core.extractMin(extraction, time);
  }

  removeExtraction(slot: number): void {
    const extraction = this.core.extractions.handleAt(slot);
    this.extractionHandles.release(extraction);
    remove(this.core.extractions, extraction, slot);
  }

  sorted(): SortedHistory<Value> {
    const { elements, extractions } = this.core;
    const slots = handlesInOrder(elements).map((element) => elements.slotOf[element]);
    return {
      items: this.order.isNumeric ? [] : Array.from(slots, (slot) => this.valueAt(slot)),
      keys: Float64Array.from(slots, (slot) => elements.keyAt(slot)),
      insertionTimes: Float64Array.from(slots, (slot) => elements.timeAt(slot)),
      extractionTimes: Float64Array.from(handlesInOrder(extractions), (handle) =>
        extractions.keyAt(extractions.slotOf[handle]),
      ),
    };
  }

  private timeOf(element: number): number {
    return element === this.arriving ? this.probeTime : this.core.insertionTime(element);
  }

  private compareProbe(element: number): number {
    const byValue = this.order.compare(this.probeValue as Value, this.items[element] as Value, this.probeTime);
    return byValue || this.probeTime - this.core.insertionTime(element) || this.probeSide;
  }
}
