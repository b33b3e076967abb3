import { gapAfter } from '../sorted-tree/search.js';
import { Buckets } from './buckets.js';

const MOST_WAITING = 128;

/**
 * Counts the times up to a given one, in a multiset of finite times. It is written at every edit of an insertion and read
 * far less often, so changes wait and are filed together: first all the searches, which a processor can then overlap.
 */
export class TimeCounter {
  readonly buckets: Buckets;
  /** How many changes are in no bucket yet. The three arrays hold them, oldest first. */
  private waiting = 0;
  private readonly times = new Float64Array(MOST_WAITING);
  private readonly changes = new Int8Array(MOST_WAITING);
  private readonly slots = new Int32Array(MOST_WAITING);

  /** O(m), from times in order. */
  constructor(times: Float64Array) {
    this.buckets = new Buckets(times);
  }

  /** `change` is 1 to add a time, and -1 to remove one that is there. */
  record(time: number, change: number): void {
    this.times[this.waiting] = time;
    this.changes[this.waiting] = change;
    if (++this.waiting === MOST_WAITING) this.fileWaiting();
  }

  countUpTo(time: number): number {
    if (this.waiting > 0) this.fileWaiting();
    return this.buckets.countUpTo(time);
  }

  private fileWaiting(): void {
    const { buckets, slots, waiting } = this;
    this.locateFrom(0);
    for (let index = this.noteFrom(0); index < waiting; index = this.noteFrom(index + 1)) {
      if (buckets.settle(slots[index])) this.locateFrom(index + 1);
    }
    this.waiting = 0;
  }

  private locateFrom(start: number): void {
    const { times, slots, waiting } = this;
    const { floors } = this.buckets;
    for (let index = start; index < waiting; index++) slots[index] = gapAfter(floors, times[index]) - 1;
  }

  /** Stops at a change whose bucket must be settled. With that call outside it, the loop checks its arrays only once. */
  private noteFrom(start: number): number {
    const { buckets, times, changes, slots, waiting } = this;
    let index = start;
    while (index < waiting && !buckets.note(slots[index], times[index], changes[index])) index++;
    return index;
  }
}
