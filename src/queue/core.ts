import { NONE } from '../common/none.js';
import { add, remove, retime } from './handle-tree/edit.js';
import { DAWN, type TieBreak } from './handle-tree/nodes.js';
import { countUpTo, handlesInOrder, rankOf, select } from './handle-tree/search.js';
import { firstAtDawn, nextBy } from './handle-tree/time-search.js';
import { HandleTree } from './handle-tree/tree.js';
import { listOperations, type QueueOperation } from './operations.js';

/**
 * The fully retroactive monotone priority queue of Castro and de Freitas, over integer handles: the driver's form of it.
 * The k-th earliest extraction takes the k-th smallest element, so nothing records who extracts whom, and an edit never
 * ripples. Every edit and single read is O(log m). The core trusts its caller to keep the history valid.
 */
export class QueueCore {
  /** By value, with insertion times: the paper's T_el and T_ins in one. */
  readonly elements: HandleTree;
  /** By time: the paper's T_em. */
  readonly extractions: HandleTree = new HandleTree();

  /** An element's value is its key; `tieBreak` orders equal keys. */
  constructor(tieBreak: TieBreak) {
    this.elements = new HandleTree({ timed: true, tieBreak });
  }

  insert(element: number, key: number, time: number): void {
    add(this.elements, element, key, time);
  }

  deleteInsert(element: number): void {
    remove(this.elements, element);
  }

  /** A deletion and an insertion of the same value in one step. */
  moveInsert(element: number, time: number): void {
    retime(this.elements, this.elements.slotOf[element], time);
  }

  /** `extraction` is a handle by which to delete the operation; it says nothing about what is extracted. */
  extractMin(extraction: number, time: number): void {
    add(this.extractions, extraction, time, 0);
  }

  deleteExtractMin(extraction: number): void {
    remove(this.extractions, extraction);
  }

  /** The smallest element in the queue at `time`, or NONE. */
  getMin(time: number): number {
    // Nothing is extracted by dawn, so there are no extractions to count.
    return this.elements.handleAt(time === DAWN ? firstAtDawn(this.elements) : this.slotOfMin(time));
  }

  /** The paper's range search: the first element, past those extracted by `time`, that is inserted by then. */
  private slotOfMin(time: number): number {
    const firstLeft = select(this.elements, this.extractedBy(time));
    if (firstLeft === NONE || this.elements.timeAt(firstLeft) <= time) return firstLeft;
    return nextBy(this.elements, firstLeft, time);
  }

  /** The next larger element in the queue at `time`, after one that is in it then; or NONE. */
  getNext(element: number, time: number): number {
    return this.elements.handleAt(nextBy(this.elements, this.elements.slotOf[element], time));
  }

  /** The elements in the queue at `time`, smallest first. */
  elementsAt(time: number): number[] {
    const found: number[] = [];
    for (let element = this.getMin(time); element !== NONE; element = this.getNext(element, time)) found.push(element);
    return found;
  }

  lastExtracted(time: number): number {
    return this.elementOfRank(this.extractedBy(time) - 1);
  }

  /** How many extractions there are at or before `time`. */
  extractedBy(time: number): number {
    return countUpTo(this.extractions, time);
  }

  elementOfRank(rank: number): number {
    return this.elements.handleAt(select(this.elements, rank));
  }

  rankOf(element: number): number {
    return rankOf(this.elements, this.elements.slotOf[element]);
  }

  insertionTime(element: number): number {
    return this.elements.timeAt(this.elements.slotOf[element]);
  }

  /** The history in time order, with handles as values. */
  operations(): QueueOperation<number>[] {
    const { extractions } = this;
    const elements = Array.from(handlesInOrder(this.elements));
    return listOperations(
      elements,
      elements.map((element) => this.insertionTime(element)),
      Array.from(handlesInOrder(extractions), (extraction) => extractions.keyAt(extractions.slotOf[extraction])),
    );
  }
}
