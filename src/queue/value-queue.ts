import { NONE } from '../common/none.js';
import { QueueCore } from './core.js';
import type { RankedOperations } from './ranked-operations.js';
import { buildTree, readColumn } from './sorted-tree/build.js';
import { selectByCount } from './sorted-tree/cross-search.js';
import { insertKey, removeKey } from './sorted-tree/edit.js';
import { prefetchLeaf } from './sorted-tree/prefetch.js';
import { findLeaf, gapInLeaf, matchBefore } from './sorted-tree/search.js';
import { SortedTree } from './sorted-tree/tree.js';
import { TimeCounter } from './time-counter/time-counter.js';
import type { ValueOrder } from './value-order.js';
import { ValueStore } from './value-store.js';

/** The queue over users' values, with extractions at any times. */
export class ValueQueue<Value> extends QueueCore {
  readonly values: ValueStore<Value>;
  /** Only `sizeAt` reads these. */
  readonly insertionTimes: TimeCounter;

  constructor(order: ValueOrder<Value>, ranked: RankedOperations<Value>, tracksLatest: boolean) {
    const values = new ValueStore(order, ranked, tracksLatest);
    super(values.elements, buildTree(new SortedTree(), ranked.extractionTimes));
    this.values = values;
    this.insertionTimes = new TimeCounter(ranked.insertionTimes.slice().sort());
  }

  get operationCount(): number {
    return this.elements.tree.size + this.extractions.size;
  }

  /** How many operations the leaves have slots for. */
  get capacity(): number {
    return this.elements.tree.leaves.key.length + this.extractions.leaves.key.length;
  }

  insert(gap: number, value: Value, key: number, time: number): void {
    this.values.add(gap, value, key, time);
    this.insertionTimes.record(time, 1);
  }

  deleteInsert(slot: number, time: number): void {
    this.values.remove(slot);
    this.insertionTimes.record(time, -1);
  }

  /** Returns the slot of the element that it takes, or NONE. */
  extractMin(time: number): number {
    const { extractions } = this;
    const leaf = findLeaf(extractions, time);
    const taken = selectByCount(extractions, leaf, time, this.elements.tree, 0, null);
    insertKey(extractions, gapInLeaf(extractions, leaf, time), time);
    return taken;
  }

  /** Returns false when there is no extraction at that time. */
  deleteExtractMin(time: number): boolean {
    const { extractions } = this;
    const leaf = findLeaf(extractions, time);
    prefetchLeaf(extractions, leaf);
    const slot = matchBefore(extractions, gapInLeaf(extractions, leaf, time), time);
    if (slot !== NONE) removeKey(extractions, slot);
    return slot !== NONE;
  }

  sizeAt(time: number): number {
    return this.insertionTimes.countUpTo(time) - this.extractedBy(time);
  }

  ranked(): RankedOperations<Value> {
    const { extractions } = this;
    const { tree, time } = this.elements;
    return {
      items: this.values.itemsInOrder(),
      keys: readColumn(tree, tree.leaves.key),
      insertionTimes: readColumn(tree, time.values),
      extractionTimes: readColumn(extractions, extractions.leaves.key),
    };
  }
}
