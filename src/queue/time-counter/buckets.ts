import { HandlePool } from '../handles.js';
import { buildTree } from '../sorted-tree/build.js';
import { rankOf, select } from '../sorted-tree/counts.js';
import { closeSlot, finishEdit, openSlot } from '../sorted-tree/edit.js';
import { Column } from '../sorted-tree/nodes.js';
import { gapAfter } from '../sorted-tree/search.js';
import { addToSums, resum, sumBefore } from '../sorted-tree/sums.js';
import { SortedTree } from '../sorted-tree/tree.js';
import { Lists } from './lists.js';
import { SortedRun } from './sorted-run.js';

/** A bucket splits when its run is longer than this. */
export const LONGEST_RUN = 2048;
/** A bucket with fewer times joins the one before it. */
const LIGHTEST = LONGEST_RUN / 8;
const BUILT_RUN = LONGEST_RUN / 2;

/**
 * A multiset of finite times, in which a change only appends to a list, where a sorted leaf would make it wait for memory.
 *
 * A bucket has the times from its *floor* up to the next one. A tree of the floors counts them, and is small enough to
 * stay in the cache. Copies of the floor are only counted, so any number of equal times fit in one bucket. The others are
 * in a sorted run, give or take a list of additions and one of removals. Runs and lists have a bounded length, so
 * every operation is O(log m).
 */
export class Buckets {
  readonly floors: SortedTree;
  /** By floor: the number of its bucket. */
  readonly bucket: Column = new Column();
  /** By floor: how many times its bucket has. */
  readonly weight: Column = new Column();
  /** By branch slot: the weight under it. */
  readonly total: Column = new Column();
  /** By bucket. */
  readonly runs: SortedRun[] = [];
  /** A bucket's additions are list `2 * bucket`, and its removals the next. */
  readonly lists: Lists = new Lists();
  private readonly bucketNumbers: HandlePool;

  /** O(m), from times in order. */
  constructor(times: Float64Array) {
    const floors = [-Infinity];
    for (let at = BUILT_RUN; at < times.length; at += BUILT_RUN) {
      if (times[at] !== floors.at(-1)) floors.push(times[at]);
    }
    const weights = new Float64Array(floors.length);
    for (let bucket = 0, end = 0; bucket < floors.length; bucket++) {
      const ceiling = floors.at(bucket + 1) ?? Infinity;
      const start = end;
      while (end < times.length && times[end] === floors[bucket]) end++;
      const firstAbove = end;
      while (end < times.length && times[end] < ceiling) end++;
      this.runs.push(new SortedRun(times.slice(firstAbove, end)));
      weights[bucket] = end - start;
    }
    this.lists.reserve(2 * floors.length);
    this.bucketNumbers = new HandlePool(floors.length);
    this.floors = new SortedTree({
      leafColumns: [this.bucket, this.weight],
      branchColumns: [this.total],
      summarize: (above) => resum(this.floors, this.weight.values, this.total.values, above),
    });
    buildTree(this.floors, new Float64Array(floors), [Float64Array.from(floors.keys()), weights]);
  }

  /** Adds a time to the bucket of the floor in `slot`, or removes it. Returns true when that bucket must now be settled. */
  note(slot: number, time: number, change: number): boolean {
    const list = (this.bucket.values[slot] << 1) | +(change < 0);
    this.addWeight(slot, change);
    const isFull = time !== this.floors.keyAt(slot) && this.lists.append(list, time);
    return isFull || this.isLight(slot);
  }

  /** Merges a bucket's lists into its run, and splits or dissolves the bucket if it must. Returns true if floors moved. */
  settle(slot: number): boolean {
    const bucket = this.bucket.values[slot] | 0;
    const run = this.runs[bucket];
    run.add(this.lists.drain(2 * bucket));
    run.remove(this.lists.drain(2 * bucket + 1));
    if (run.length > LONGEST_RUN) this.split(slot, run);
    else if (this.isLight(slot)) this.dissolve(slot, run);
    else return false;
    return true;
  }

  countUpTo(time: number): number {
    const { floors, lists } = this;
    const gap = gapAfter(floors, time);
    const bucket = this.bucket.values[gap - 1] | 0;
    const later =
      this.runs[bucket].countAbove(time) + lists.countAbove(2 * bucket, time) - lists.countAbove(2 * bucket + 1, time);
    return sumBefore(floors, this.weight.values, this.total.values, gap) - later;
  }

  private addWeight(slot: number, change: number): void {
    addToSums(this.floors, this.weight.values, this.total.values, slot, change);
  }

  private isLight(slot: number): boolean {
    return this.weight.values[slot] < LIGHTEST && this.floors.keyAt(slot) !== -Infinity;
  }

  private split(slot: number, run: SortedRun): void {
    const { floors } = this;
    const { length } = run;
    const floor = floors.keyAt(slot);
    const middle = run.numbers[length >> 1];
    const bucket = this.bucketNumbers.take();
    this.lists.reserve(2 * bucket + 2);
    this.runs[bucket] = run.cutAt(middle);
    openSlot(floors, slot + 1, middle);
    this.bucket.values[slot + 1] = bucket;
    this.weight.values[slot + 1] = length - run.length;
    this.weight.values[slot] -= length - run.length;
    finishEdit(floors, slot);
    // Many copies of the new floor can leave little below it.
    this.settle(gapAfter(floors, floor) - 1);
  }

  private dissolve(slot: number, run: SortedRun): void {
    const { floors } = this;
    const floor = floors.keyAt(slot);
    const times = new Float64Array(this.weight.values[slot]).fill(floor);
    times.set(run.numbers.subarray(0, run.length), times.length - run.length);
    const previous = select(floors, rankOf(floors, slot) - 1);
    this.runs[this.bucket.values[previous]].add(times);
    this.addWeight(previous, times.length);
    this.addWeight(slot, -times.length);
    this.bucketNumbers.release(this.bucket.values[slot]);
    closeSlot(floors, slot);
    finishEdit(floors, slot);
    this.settle(gapAfter(floors, floor) - 1);
  }
}
