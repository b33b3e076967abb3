import type { RetroactiveQueue } from '../../src/report/queue-costs.js';
import { BinaryHeap } from './binary-heap.js';
import { countUpTo, inTimeOrder, type Operation } from './log.js';

/**
 * The rollback method: undo a binary heap's operations back to the time in question, and redo them. O(r log m) for r
 * operations rolled back. It stays where it was last needed, which spares it the way back to the present.
 */
export class RollbackQueue implements RetroactiveQueue {
  private readonly heap = new BinaryHeap();
  private readonly log: Operation[];
  /** For each operation that is done: where a key came to rest, and the key that it extracted. */
  private readonly rests: number[] = [];
  private readonly extracted: number[] = [];

  constructor(operations: Operation[] = []) {
    this.log = inTimeOrder(operations);
  }

  insert(value: number, time: number): void {
    this.log.splice(this.rollTo(countUpTo(this.log, time)), 0, { type: 'insert', time, value });
  }

  extractMin(time: number): void {
    this.log.splice(this.rollTo(countUpTo(this.log, time)), 0, { type: 'extractMin', time });
  }

  deleteInsert(_value: number, time: number): void {
    this.deleteExtractMin(time);
  }

  deleteExtractMin(time: number): void {
    this.log.splice(this.rollTo(countUpTo(this.log, time) - 1), 1);
  }

  getMin(time: number): number | undefined {
    this.rollTo(countUpTo(this.log, time));
    return this.heap.min;
  }

  private rollTo(done: number): number {
    const { heap, log, rests } = this;
    while (rests.length > done) this.undo(log[rests.length - 1], rests.pop() as number);
    while (rests.length < done) {
      const operation = log[rests.length];
      if (operation.type === 'extractMin') this.extracted.push(heap.keys[1]);
      rests.push(operation.type === 'insert' ? heap.push(operation.value) : heap.pop());
    }
    return done;
  }

  private undo(operation: Operation, rest: number): void {
    const { heap } = this;
    const { keys } = heap;
    if (operation.type === 'insert') {
      let carried = keys[heap.size];
      for (let place = heap.size-- >> 1; place >= rest; place >>= 1) {
        const displaced = keys[place];
        keys[place] = carried;
        carried = displaced;
      }
    } else {
      keys[++heap.size] = keys[rest];
      for (let place = rest; place > 1; place >>= 1) keys[place] = keys[place >> 1];
      keys[1] = this.extracted.pop() as number;
    }
  }
}
