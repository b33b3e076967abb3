import type { QueueCore } from '../queue/core.js';
import { HeapSchedule } from './heap-schedule.js';
import { HistorySchedule } from './history-schedule.js';
import type { Labels } from './labels.js';
import { LargeRepair } from './large-repair.js';
import type { Schedule } from './schedule.js';

/** Chooses the queue that a repair runs on: the retroactive one, or a heap for a large repair or a run with no history. */
export class Scheduler {
  current: Schedule;
  /** The large repair under way, if any. The history is out of date until it is merged. */
  largeRepair: LargeRepair | null = null;
  private readonly heap: HeapSchedule;
  /** Kept between large repairs, for its memory. */
  private readonly merger: LargeRepair | null;
  private readonly history: HistorySchedule | null;

  constructor(labels: Labels, keepsHistory: boolean) {
    this.heap = new HeapSchedule(labels);
    this.history = keepsHistory ? new HistorySchedule(labels) : null;
    this.merger = this.history && new LargeRepair(labels, this.history.queue, this.heap);
    this.current = this.history ?? this.heap;
  }

  /** Null without history. */
  get queue(): QueueCore | null {
    return this.history === null ? null : this.history.queue;
  }

  reserve(capacity: number): void {
    this.heap.reserve(capacity);
    this.history?.reserve(capacity);
  }

  /** Goes on with the present repair in the heap, unless it is there already. */
  moveToHeap(): void {
    if (this.current === this.history) this.startLargeRepair(true);
  }

  /** Forgets every vertex. */
  startAgain(): void {
    this.heap.clear();
    this.startLargeRepair(false);
  }

  /** Brings the history up to date after a large repair, finished or not, and goes on in the retroactive queue. */
  returnToHistory(settledCount: number): void {
    if (this.largeRepair === null || this.history === null) return;
    this.largeRepair.merge(settledCount);
    this.largeRepair = null;
    this.current = this.history;
  }

  private startLargeRepair(keep: boolean): void {
    this.largeRepair = this.merger;
    this.largeRepair?.start(keep);
    this.current = this.heap;
  }
}
