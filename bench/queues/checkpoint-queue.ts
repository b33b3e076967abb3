import type { RetroactiveQueue } from '../../src/report/queue-costs.js';
import { countUpTo, inTimeOrder, type Operation, simulate } from './log.js';
import { OrderStatisticTree } from './order-statistic-tree.js';
import { PartialQueue } from './partial-queue.js';
import { nextPriority } from './treap.js';

/** A subtree is rebuilt when one side holds more than this share of it. */
const MOST_LOPSIDED = 0.75;

interface SortedSet {
  size: number;
  countUpTo(value: number): number;
  select(rank: number): number;
}

/** What a stretch of the history does to an empty queue. */
interface Effect {
  now: SortedSet;
  deleted: SortedSet;
  misses: number;
}

/** The part of a set from the rank `from` up to `to`. */
interface Slice {
  set: SortedSet;
  from: number;
  to: number;
}

class Checkpoint implements Effect {
  readonly now: OrderStatisticTree;
  readonly deleted: OrderStatisticTree;
  readonly queue: PartialQueue;

  constructor(log: Operation[]) {
    const { now, deleted } = simulate(log);
    this.now = new OrderStatisticTree(now);
    this.deleted = new OrderStatisticTree(deleted);
    this.queue = new PartialQueue(log, (set, change, value) => this[set][change](value));
  }

  get misses(): number {
    return this.queue.misses;
  }
}

/** A query only ever needs the earlier half of a node whole, so only that has a checkpoint. */
type Node = Operation[] | { length: number; middle: number; earlier: Node; later: Node; checkpoint: Checkpoint };

/**
 * A general fully retroactive priority queue by hierarchical checkpointing and time fusion (Demaine, Kaler, Liu, Sidford
 * and Yedidia, 2015), in a simple variant: a scapegoat tree over time with small logs as leaves, fusion from left to
 * right, and selection by random pivots. An edit costs O(log² m) expected, plus O(log³ m) amortised for rebuilding; a
 * query O(log⁴ m) expected; space is O(m log m). It is not their faster query, of O(log² m log log m).
 */
export class CheckpointQueue implements RetroactiveQueue {
  private root: Node;

  constructor(
    operations: Operation[] = [],
    private readonly leafSize = 64,
  ) {
    this.root = this.build(inTimeOrder(operations));
  }

  insert(value: number, time: number): void {
    this.root = this.edit(this.root, time, { type: 'insert', time, value }, (queue) => queue.insert(value, time));
  }

  extractMin(time: number): void {
    this.root = this.edit(this.root, time, { type: 'extractMin', time }, (queue) => queue.extractMin(time));
  }

  deleteInsert(value: number, time: number): void {
    this.root = this.edit(this.root, time, null, (queue) => queue.deleteInsert(value, time));
  }

  deleteExtractMin(time: number): void {
    this.root = this.edit(this.root, time, null, (queue) => queue.deleteExtractMin(time));
  }

  getMin(time: number): number | undefined {
    let present: Slice[] = [];
    let node = this.root;
    for (; !Array.isArray(node); node = time < node.middle ? node.earlier : node.later) {
      if (time >= node.middle) present = fuse(present, node.checkpoint);
    }
    const { now, deleted, misses } = simulate(node.slice(0, countUpTo(node, time)));
    present = fuse(present, { now: asSet(now), deleted: asSet(deleted), misses });
    return present.length === 0 ? undefined : Math.min(...present.map(({ set, from }) => set.select(from)));
  }

  /** Adds `added` to the log, or with null deletes the operation at `time`. */
  private edit(node: Node, time: number, added: Operation | null, apply: (queue: PartialQueue) => void): Node {
    if (Array.isArray(node)) {
      if (added) node.splice(countUpTo(node, time), 0, added);
      else node.splice(countUpTo(node, time) - 1, 1);
      return node.length > this.leafSize ? this.build(node) : node;
    }
    if (time < node.middle) {
      apply(node.checkpoint.queue);
      node.earlier = this.edit(node.earlier, time, added, apply);
    } else {
      node.later = this.edit(node.later, time, added, apply);
    }
    node.length += added ? 1 : -1;
    return Math.max(node.earlier.length, node.later.length) > MOST_LOPSIDED * node.length
      ? this.build(flatten(node))
      : node;
  }

  private build(log: Operation[]): Node {
    if (log.length <= this.leafSize) return log;
    const [earlier, later] = [log.slice(0, log.length >> 1), log.slice(log.length >> 1)];
    return {
      length: log.length,
      middle: later[0].time,
      checkpoint: new Checkpoint(earlier),
      earlier: this.build(earlier),
      later: this.build(later),
    };
  }
}

function flatten(node: Node): Operation[] {
  return Array.isArray(node) ? node : flatten(node.earlier).concat(flatten(node.later));
}

function asSet(sorted: number[]): SortedSet {
  return {
    size: sorted.length,
    select: (rank) => sorted[rank],
    countUpTo: (value) => sorted.findLastIndex((each) => each <= value) + 1,
  };
}

const whole = (set: SortedSet): Slice => ({ set, from: 0, to: set.size });

/** Time fusion: the stretch's extractions take the smallest of what was there before and what it deleted by itself. */
function fuse(present: Slice[], { now, deleted, misses }: Effect): Slice[] {
  const survivors = present.length === 0 ? [] : dropSmallest([...present, whole(deleted)], deleted.size + misses);
  return [...survivors, whole(now)].filter(({ from, to }) => from < to);
}

/** Quickselect over several sorted sets at once. */
function dropSmallest(slices: Slice[], count: number): Slice[] {
  const undecided = slices.map((slice) => ({ ...slice }));
  for (let left = count; left > 0; ) {
    const total = undecided.reduce((sum, { from, to }) => sum + to - from, 0);
    if (left >= total) return slices.map((slice, index) => ({ ...slice, from: undecided[index].to }));
    let [chosen, offset] = [0, Math.floor(nextPriority() * total)];
    for (; offset >= undecided[chosen].to - undecided[chosen].from; chosen++)
      offset -= undecided[chosen].to - undecided[chosen].from;
    const pivot = undecided[chosen].set.select(undecided[chosen].from + offset);
    const cuts = undecided.map(({ set, from, to }) =>
      from === to ? from : Math.max(from, Math.min(to, set.countUpTo(pivot))),
    );
    const upToPivot = cuts.reduce((sum, cut, index) => sum + cut - undecided[index].from, 0);
    const dropsPivot = upToPivot <= left;
    for (const [index, slice] of undecided.entries()) {
      if (dropsPivot) slice.from = cuts[index];
      else slice.to = cuts[index] - +(index === chosen);
    }
    if (dropsPivot) left -= upToPivot;
  }
  return slices.map((slice, index) => ({ ...slice, from: undecided[index].from }));
}
