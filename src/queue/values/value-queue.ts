import { QueueCore } from '../core.js';
import { buildTree, readColumn } from '../sorted-tree/build.js';
import { selectByCount } from '../sorted-tree/cross-search.js';
import { insertKey, removeKey } from '../sorted-tree/edit.js';
import { countUpTo, findLeaf, gapAfter, gapInLeaf } from '../sorted-tree/search.js';
import { SortedTree } from '../sorted-tree/tree.js';
import type { RankedOperations } from './ranked-operations.js';
import type { ValueOrder } from './value-order.js';
import { ValueStore } from './value-store.js';

/** The queue over users' values, with extractions at any times. */
export class ValueQueue<Value> extends QueueCore {
  readonly values: ValueStore<Value>;
  /** Only `sizeAt` reads these, so they are null until its first call, and edits do not pay for them before. */
  insertionTimes: SortedTree | null = null;

  constructor(order: ValueOrder<Value>, ranked: RankedOperations<Value>, tracksLatest: boolean) {
    const values = new ValueStore(order, ranked, tracksLatest);
    super(values.elements, buildTree(new SortedTree(), ranked.extractionTimes));
    this.values = values;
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
    if (this.insertionTimes !== null) insertKey(this.insertionTimes, gapAfter(this.insertionTimes, time), time);
  }

  deleteInsert(slot: number, time: number): void {
    this.values.remove(slot);
    if (this.insertionTimes !== null) removeKey(this.insertionTimes, time);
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
    return removeKey(this.extractions, time);
  }

  sizeAt(time: number): number {
    const { elements } = this;
    this.insertionTimes ??= buildTree(new SortedTree(), readColumn(elements.tree, elements.time.values).sort());
    return countUpTo(this.insertionTimes, time) - this.extractedBy(time);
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
