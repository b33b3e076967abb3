import { callSynchronously } from '../../common/errors.js';
import { NONE } from '../../common/none.js';
import { gapOfRank, rankOf, select } from '../sorted-tree/counts.js';
import { describeOperation, MissingOperationError } from './errors.js';
import { earlyExtraction, lateInsertion } from './faults.js';
import type { RankedOperations } from './ranked-operations.js';
import { Stairs } from './stairs.js';
import type { ValueOrder } from './value-order.js';
import { ValueQueue } from './value-queue.js';

/** An edit of an open batch. It has its element's rank, so undoing it needs no comparison. */
type LoggedEdit<Value> =
  | { type: 'insert' | 'deleteInsert'; time: number; value: Value; key: number; rank: number }
  | { type: 'extractMin' | 'deleteExtractMin'; time: number };

/** Applies edits to a history, and refuses or takes back those that leave it invalid. */
export class Editor<Value> {
  readonly history: ValueQueue<Value>;
  /** Null in an unchecked queue. */
  readonly stairs: Stairs | null;
  /** The edits of the open batches, oldest first; null outside them. */
  private log: LoggedEdit<Value>[] | null = null;

  constructor(order: ValueOrder<Value>, ranked: RankedOperations<Value>, checked: boolean) {
    this.history = new ValueQueue(order, ranked, checked);
    this.stairs = checked ? new Stairs(this.history.elements, this.history.extractions, ranked) : null;
  }

  get inBatch(): boolean {
    return this.log !== null;
  }

  insert(value: Value, time: number): void {
    const { history, stairs } = this;
    const key = history.values.order.keyOf(value, time);
    const gap = history.values.placeFor(value, key, time, 1);
    this.log?.push({ type: 'insert', time, value, key, rank: rankOf(history.elements.tree, gap) });
    if (stairs !== null && !stairs.admit(gap, time, !this.inBatch)) throw lateInsertion(history, gap, value, time);
    history.insert(gap, value, key, time);
  }

  deleteInsert(value: Value, time: number): void {
    const { history, stairs } = this;
    const slot = history.values.find(value, time, true);
    if (slot === NONE) throw history.values.missing(value, time);
    this.log?.push(this.describeDeletion(slot));
    if (stairs === null) history.deleteInsert(slot, time);
    else this.deleteFromStairs(stairs, slot, time, !this.inBatch);
  }

  /** Returns the slot of the element that it takes, or NONE. */
  extractMin(time: number): number {
    const { history, stairs } = this;
    const taken = history.extractMin(time);
    this.log?.push({ type: 'extractMin', time });
    if (stairs === null) return taken;
    stairs.countExtraction(time, 1);
    const brokenRank = this.inBatch ? NONE : stairs.brokenRank;
    if (brokenRank === NONE) return taken;
    const fault = earlyExtraction(history, brokenRank, describeOperation({ type: 'extractMin', time }));
    this.deleteExtractMin(time);
    throw fault;
  }

  deleteExtractMin(time: number): void {
    if (!this.history.deleteExtractMin(time)) throw new MissingOperationError({ type: 'extractMin', time });
    this.stairs?.countExtraction(time, -1);
    this.log?.push({ type: 'deleteExtractMin', time });
  }

  /** Only the outermost batch is checked; each one undoes its own edits on a throw. */
  batch<Result>(edits: () => Result): Result {
    const outerLog = this.log;
    const log = outerLog ?? [];
    const start = log.length;
    this.log = log;
    try {
      const result = callSynchronously('batch', edits);
      if (outerLog === null) this.requireValid('the batch');
      return result;
    } catch (error) {
      for (const edit of log.splice(start).reverse()) this.undo(edit);
      throw error;
    } finally {
      this.log = outerLog;
    }
  }

  requireValid(edit: string): void {
    const brokenRank = this.stairs?.brokenRank ?? NONE;
    if (brokenRank !== NONE) throw earlyExtraction(this.history, brokenRank, edit);
  }

  /** A refusal comes before any stair is exposed, so it costs O(log m) however many there would be. */
  private deleteFromStairs(stairs: Stairs, slot: number, time: number, check: boolean): void {
    const { history } = this;
    const latestBelow = history.elements.latestBefore(slot);
    stairs.countElement(time, latestBelow, -1);
    const brokenRank = check ? stairs.brokenRank : NONE;
    if (brokenRank !== NONE) {
      stairs.countElement(time, latestBelow, 1);
      const edit = `deleting ${describeOperation({ type: 'insert', time, value: history.values.valueAt(slot) })}`;
      throw earlyExtraction(history, brokenRank, edit, 1);
    }
    history.deleteInsert(slot, time);
    if (time > latestBelow) stairs.removeStair(time, latestBelow);
  }

  private describeDeletion(slot: number): LoggedEdit<Value> {
    const { values, elements } = this.history;
    const { tree } = elements;
    return {
      type: 'deleteInsert',
      time: elements.timeAt(slot),
      value: values.valueAt(slot),
      key: tree.keyAt(slot),
      rank: rankOf(tree, slot),
    };
  }

  private undo(edit: LoggedEdit<Value>): void {
    const { history, stairs } = this;
    const { tree } = history.elements;
    const { time } = edit;
    if (edit.type === 'insert') {
      if (stairs === null) history.deleteInsert(select(tree, edit.rank), time);
      else this.deleteFromStairs(stairs, select(tree, edit.rank), time, false);
    } else if (edit.type === 'deleteInsert') {
      const gap = gapOfRank(tree, edit.rank);
      stairs?.admit(gap, time, false);
      history.insert(gap, edit.value, edit.key, time);
    } else if (edit.type === 'extractMin') {
      history.deleteExtractMin(time);
      stairs?.countExtraction(time, -1);
    } else {
      history.extractMin(time);
      stairs?.countExtraction(time, 1);
    }
  }
}
