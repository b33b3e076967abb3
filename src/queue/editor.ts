import { callSynchronously } from '../common/errors.js';
import {
  describeOperation,
  EmptyQueueError,
  type InvalidHistoryError,
  MissingOperationError,
  MonotonicityError,
} from './errors.js';
import type { SortedHistory } from './sorted-history.js';
import { Stairs } from './stairs.js';
import { NONE } from './tree/nodes.js';
import { findKey, rankOf, select } from './tree/search.js';
import { nextBy } from './tree/time-search.js';
import type { ValueOrder } from './value-order.js';
import { ANYWHERE, ValueStore } from './value-store.js';

/** Applies edits to a store, and takes back those that leave its history invalid. */
export class Editor<Value> {
  readonly store: ValueStore<Value>;
  /** Null in an unchecked queue. */
  readonly stairs: Stairs | null;
  /** How to reverse each edit of the open batches, oldest first; null outside them. */
  private undoLog: (() => void)[] | null = null;

  constructor(order: ValueOrder<Value>, history: SortedHistory<Value>, checked: boolean) {
    this.store = new ValueStore(order, history, checked);
    this.stairs = checked ? new Stairs(this.store.core, history.insertionTimes, history.extractionTimes) : null;
  }

  get inBatch(): boolean {
    return this.undoLog !== null;
  }

  insert(value: Value, time: number): void {
    const { store } = this;
    const key = store.order.keyOf(value, time);
    const place = store.order.isNumeric && this.stairs === null ? ANYWHERE : store.placeFor(value, key, time);
    const element = this.addElement(place, value, key, time, !this.inBatch);
    this.undoLog?.push(() => this.removeElement(store.core.elements.slotOf[element], false));
  }

  deleteInsert(value: Value, time: number): void {
    const slot = this.store.find(value, time, true);
    if (slot === NONE) throw new MissingOperationError({ type: 'insert', time, value });
    this.undoLog?.push(this.restorerOf(slot));
    this.removeElement(slot, !this.inBatch);
  }

  extractMin(time: number): void {
    this.addExtraction(time);
    this.undoLog?.push(() => this.removeExtraction(time));
    const fault = this.inBatch ? null : this.fault(() => describeOperation({ type: 'extractMin', time }));
    if (fault === null) return;
    this.removeExtraction(time);
    throw fault;
  }

  deleteExtractMin(time: number): void {
    this.removeExtraction(time);
    this.undoLog?.push(() => this.addExtraction(time));
  }

  /** Only the outermost batch is checked; each one undoes its own edits on a throw. */
  batch<Result>(edits: () => Result): Result {
    const outerLog = this.undoLog;
    const log = outerLog ?? [];
    const start = log.length;
    this.undoLog = log;
    try {
      const result = callSynchronously('batch', edits);
      if (outerLog === null) this.requireValid('the batch');
      return result;
    } catch (error) {
      for (const undo of log.splice(start).reverse()) undo();
      throw error;
    } finally {
      this.undoLog = outerLog;
    }
  }

  requireValid(edit: string): void {
    const fault = this.fault(() => edit);
    if (fault !== null) throw fault;
  }

  /** A refusal comes before any stair is hidden, so it costs O(log m) however many there would be. */
  private addElement(place: number, value: Value, key: number, time: number, check: boolean): number {
    const { store, stairs } = this;
    const element = store.addElement(place, value, key, time);
    if (stairs === null) return element;
    const { elements } = store.core;
    const slot = elements.slotOf[element];
    const latestBelow = stairs.latestBelow(slot);
    if (time > latestBelow) {
      const slack = stairs.slackAt(slot);
      if (check && slack < 0) {
        const fault = this.faultAt(rankOf(elements, slot), describeOperation({ type: 'insert', time, value }));
        store.removeElement(slot);
        throw fault;
      }
      stairs.addStair(time, latestBelow, slack);
    }
    stairs.countElement(time, latestBelow, 1);
    return element;
  }

  /** A refusal comes before any stair is exposed. */
  private removeElement(slot: number, check: boolean): void {
    const { store, stairs } = this;
    if (stairs === null) {
      store.removeElement(slot);
      return;
    }
    const time = store.core.elements.timeAt(slot);
    const latestBelow = stairs.latestBelow(slot);
    stairs.countElement(time, latestBelow, -1);
    const brokenRank = check ? stairs.brokenRank : NONE;
    if (brokenRank !== NONE) {
      stairs.countElement(time, latestBelow, 1);
      const edit = `deleting ${describeOperation({ type: 'insert', time, value: store.valueAt(slot) })}`;
      throw this.faultAt(brokenRank, edit, 1);
    }
    store.removeElement(slot);
    if (time > latestBelow) stairs.removeStair(time, latestBelow);
  }

  /** Puts an element back by rank, which needs no comparison. */
  private restorerOf(slot: number): () => void {
    const { elements } = this.store.core;
    const rank = rankOf(elements, slot);
    const value = this.store.valueAt(slot);
    const key = elements.keyAt(slot);
    const time = elements.timeAt(slot);
    return () => this.addElement(select(elements, rank - 1), value, key, time, false);
  }

  private addExtraction(time: number): void {
    this.store.addExtraction(time);
    this.stairs?.countExtraction(time, 1);
  }

  private removeExtraction(time: number): void {
    const slot = findKey(this.store.core.extractions, time);
    if (slot === NONE) throw new MissingOperationError({ type: 'extractMin', time });
    this.store.removeExtraction(slot);
    this.stairs?.countExtraction(time, -1);
  }

  private fault(describeEdit: () => string): InvalidHistoryError | null {
    const rank = this.stairs?.brokenRank ?? NONE;
    return rank === NONE ? null : this.faultAt(rank, describeEdit());
  }

  /**
   * The extraction of `rank` comes before its element is inserted, so it takes a larger one or finds none.
   * `skipped` is 1 when a smaller element that is about to be deleted is still in the tree.
   */
  private faultAt(rank: number, edit: string, skipped = 0): InvalidHistoryError {
    const { store } = this;
    const { elements } = store.core;
    const extractedAt = store.core.extractionTimeOfRank(rank);
    const late = select(elements, rank + skipped);
    const taken = late === NONE ? NONE : nextBy(elements, late, extractedAt, true);
    if (taken === NONE) return new EmptyQueueError(edit, extractedAt);
    const insertion = { type: 'insert', time: elements.timeAt(late), value: store.valueAt(late) } as const;
    return new MonotonicityError(edit, insertion, store.valueAt(taken), extractedAt);
  }
}
