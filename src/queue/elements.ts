import { resized, roomFor } from '../common/arrays.js';
import { NONE } from '../common/none.js';
import { buildTree } from './sorted-tree/build.js';
import { closeSlot, finishEdit, openSlot } from './sorted-tree/edit.js';
import { Column } from './sorted-tree/nodes.js';
import { SortedTree } from './sorted-tree/tree.js';

/**
 * The elements in order of value, with their insertion times: the paper's T_el and T_ins in one. Each subtree knows its
 * earliest time, for the paper's range search, and in a checked queue its latest, for the stairs.
 */
export class Elements {
  readonly tree: SortedTree;
  readonly time: Column = new Column();
  /** Empty when the values are their own keys. */
  readonly handle: Column = new Column();
  readonly earliest: Column = new Column();
  /** Empty unless `tracksLatest`. */
  readonly latest: Column = new Column();
  /** By handle: the leaf that holds its element. */
  private leafOf: Int32Array;

  /** Takes the elements in order. Their handles, if they have any, are their ranks. */
  constructor(
    keys: Float64Array,
    times: Float64Array,
    readonly hasHandles: boolean,
    readonly tracksLatest: boolean,
  ) {
    this.leafOf = new Int32Array(hasHandles ? keys.length : 0);
    this.tree = new SortedTree({
      leafColumns: hasHandles ? [this.time, this.handle] : [this.time],
      branchColumns: tracksLatest ? [this.earliest, this.latest] : [this.earliest],
      summarize: (above) => {
        this.scanTimes(above);
        if (hasHandles) this.locateHandles(above);
      },
    });
    buildTree(this.tree, keys, hasHandles ? [times, keys.map((_, rank) => rank)] : [times]);
  }

  timeAt(slot: number): number {
    return this.time.values[slot];
  }

  handleAt(slot: number): number {
    return this.handle.values[slot] | 0;
  }

  slotOf(handle: number): number {
    const handles = this.handle.values;
    let slot = this.leafOf[handle] << 7;
    while (handles[slot] !== handle) slot++;
    return slot;
  }

  insert(gap: number, key: number, time: number, handle: number): void {
    const { tree } = this;
    openSlot(tree, gap, key);
    this.time.values[gap] = time;
    if (this.hasHandles) {
      if (handle === this.leafOf.length) this.leafOf = resized(this.leafOf, roomFor(handle));
      this.handle.values[gap] = handle;
      this.leafOf[handle] = gap >> 7;
    }
    const { link } = tree.branches;
    const first = tree.leaves.link[gap >> 7];
    const earliest = this.earliest.values;
    for (let above = first; above !== NONE && time < earliest[above]; above = link[above >> 5]) earliest[above] = time;
    if (this.tracksLatest) {
      const latest = this.latest.values;
      for (let above = first; above !== NONE && time > latest[above]; above = link[above >> 5]) latest[above] = time;
    }
    finishEdit(tree, gap);
  }

  remove(slot: number): void {
    const { tree } = this;
    const time = this.timeAt(slot);
    closeSlot(tree, slot);
    for (let above = tree.leaves.link[slot >> 7]; above !== NONE; above = tree.branches.link[above >> 5]) {
      if (time !== this.earliest.values[above] && !(this.tracksLatest && time === this.latest.values[above])) break;
      this.scanTimes(above);
    }
    finishEdit(tree, slot);
  }

  /** The slot of the first element, from a slot or gap on, that is inserted by `time`; or NONE. */
  firstBy(start: number, time: number): number {
    const { leaves, branches } = this.tree;
    const found = firstUpTo(this.time.values, start, leaves.end(start >> 7), time);
    if (found !== NONE) return found;
    const earliest = this.earliest.values;
    let slot = NONE;
    for (let above = leaves.link[start >> 7]; slot === NONE; above = branches.link[above >> 5]) {
      if (above === NONE) return NONE;
      slot = firstUpTo(earliest, above + 1, branches.end(above >> 5), time);
    }
    let node = branches.child[slot];
    for (let height = branches.level[slot >> 5]; height > 1; height--) {
      node = branches.child[firstUpTo(earliest, node << 5, branches.end(node), time)];
    }
    return firstUpTo(this.time.values, node << 7, leaves.end(node), time);
  }

  /** The slot of the first element that is inserted after `time`, or NONE. */
  firstAfter(time: number): number {
    const { leaves, branches } = this.tree;
    let node = this.tree.root;
    for (let height = branches.level[node]; height > 0; height--) {
      const above = firstAbove(this.latest.values, node << 5, branches.end(node), time);
      if (above === NONE) return NONE;
      node = branches.child[above];
    }
    return firstAbove(this.time.values, node << 7, leaves.end(node), time);
  }

  /** The latest insertion among the elements before a slot or gap, or -Infinity. */
  latestBefore(slot: number): number {
    const { leaves, branches } = this.tree;
    let latest = greatest(this.time.values, slot & ~127, slot, -Infinity);
    for (let above = leaves.link[slot >> 7]; above !== NONE; above = branches.link[above >> 5]) {
      latest = greatest(this.latest.values, above & ~31, above, latest);
    }
    return latest;
  }

  private scanTimes(above: number): void {
    const { branches } = this.tree;
    const level = branches.level[above >> 5] - 1;
    const nodes = this.tree.nodesAt(level);
    const start = branches.child[above] << nodes.bits;
    const end = nodes.end(branches.child[above]);
    this.earliest.values[above] = least((level === 0 ? this.time : this.earliest).values, start, end);
    if (!this.tracksLatest) return;
    this.latest.values[above] = greatest((level === 0 ? this.time : this.latest).values, start, end, -Infinity);
  }

  private locateHandles(above: number): void {
    const { leaves, branches } = this.tree;
    if (branches.level[above >> 5] > 1) return;
    const leaf = branches.child[above];
    for (let slot = leaf << 7, end = leaves.end(leaf); slot < end; slot++) this.leafOf[this.handleAt(slot)] = leaf;
  }
}

function firstUpTo(times: Float64Array, start: number, end: number, time: number): number {
  for (let slot = start; slot < end; slot++) if (times[slot] <= time) return slot;
  return NONE;
}

function firstAbove(times: Float64Array, start: number, end: number, time: number): number {
  for (let slot = start; slot < end; slot++) if (times[slot] > time) return slot;
  return NONE;
}

function least(times: Float64Array, start: number, end: number): number {
  let found = Infinity;
  for (let slot = start; slot < end; slot++) if (times[slot] < found) found = times[slot];
  return found;
}

/** Goes backwards: times tend to rise with values, so the answer then comes early and the branch is predictable. */
function greatest(times: Float64Array, start: number, end: number, floor: number): number {
  let found = floor;
  for (let slot = end - 1; slot >= start; slot--) if (times[slot] > found) found = times[slot];
  return found;
}
