import { NONE } from '../common/none.js';
import type { Elements } from './elements.js';
import type { SortedHistory } from './sorted-history.js';
import { buildTree, readColumn } from './sorted-tree/build.js';
import { select } from './sorted-tree/counts.js';
import { selectByCount } from './sorted-tree/cross-search.js';
import { insertKey, removeKey } from './sorted-tree/edit.js';
import { prefetchLeaf } from './sorted-tree/prefetch.js';
import { countUpTo, findLeaf, gapInLeaf, matchBefore } from './sorted-tree/search.js';
import { SortedTree } from './sorted-tree/tree.js';
import { TimeTally } from './tally/time-tally.js';
import type { ValueOrder } from './value-order.js';
import { ValueStore } from './value-store.js';

/**
 * The queue of `core.ts` in the form that the public class needs: over users' values, and laid out for operations that
 * arrive with a value or a time to search for, not a handle. It names an element by its slot, and trusts its caller to
 * keep the history valid.
 */
export class History<Value> {
  readonly values: ValueStore<Value>;
  readonly elements: Elements;
  /** By time: the paper's T_em. */
  readonly extractions: SortedTree;
  /** Only `sizeAt` reads these. */
  readonly insertionTimes: TimeTally;

  constructor(order: ValueOrder<Value>, sorted: SortedHistory<Value>, tracksLatest: boolean) {
    this.values = new ValueStore(order, sorted, tracksLatest);
    this.elements = this.values.elements;
    this.extractions = buildTree(new SortedTree(), sorted.extractionTimes);
    this.insertionTimes = new TimeTally(sorted.insertionTimes.slice().sort());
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

  /** The paper's range search: the first element, past those extracted by `time`, that is inserted by then; or NONE. */
  slotOfMin(time: number): number {
    const { extractions, elements } = this;
    const firstLeft = selectByCount(
      extractions,
      findLeaf(extractions, time),
      time,
      elements.tree,
      0,
      elements.time.values,
    );
    return firstLeft === NONE ? NONE : elements.firstBy(firstLeft, time);
  }

  slotOfLastExtracted(time: number): number {
    const { extractions } = this;
    return selectByCount(extractions, findLeaf(extractions, time), time, this.elements.tree, -1, null);
  }

  /** When the element of a rank is extracted: Infinity for never. */
  extractionTimeOfRank(rank: number): number {
    const slot = select(this.extractions, rank);
    return slot === NONE ? Infinity : this.extractions.keyAt(slot);
  }

  sizeAt(time: number): number {
    return this.insertionTimes.countUpTo(time) - countUpTo(this.extractions, time);
  }

  sorted(): SortedHistory<Value> {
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
