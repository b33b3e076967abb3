import { resized, roomFor } from '../common/arrays.js';
import { NONE } from '../common/none.js';
import { buildTree } from './sorted-tree/build.js';
import { closeSlot, finishEdit, openSlot } from './sorted-tree/edit.js';
import { Column } from './sorted-tree/nodes.js';
import { prefetchIntegers, prefetchLeafWith } from './sorted-tree/prefetch.js';
import { branchOf, branchStart, leafOf, leafStart } from './sorted-tree/slots.js';
import { SortedTree } from './sorted-tree/tree.js';

/**
 * The elements in order of value, with their insertion times: the paper's T_el and T_ins in one. Each subtree knows its
 * earliest time, for the paper's range search, and in a checked queue its latest, for the stairs.
 */
export class Elements {
  readonly tree: SortedTree;
  readonly time: Column = new Column();
  /** Empty when the values are their own keys. */
  readonly handle: Column<Int32Array> = new Column(new Int32Array(0));
  readonly earliest: Column = new Column();
  /** Empty unless `tracksLatest`. */
  readonly latest: Column = new Column();
  /** By handle: the leaf that holds its element, or NONE. */
  leafOfHandle: Int32Array;

  /** Takes the elements in order. Their handles, if they have any, are their ranks. */
  constructor(
    keys: Float64Array,
    times: Float64Array,
    readonly hasHandles: boolean,
    readonly tracksLatest: boolean,
  ) {
    this.leafOfHandle = new Int32Array(hasHandles ? keys.length : 0);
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

  reserveHandles(limit: number): void {
    this.leafOfHandle = resized(this.leafOfHandle, limit, NONE);
  }

  /** Asks for all that an edit of a leaf will read, so that it waits for memory once. */
  prefetch(leaf: number): void {
    prefetchLeafWith(this.tree, leaf, this.time.values, this.earliest.values);
    if (this.hasHandles) prefetchIntegers(this.handle.values, leaf);
  }

  timeAt(slot: number): number {
    return this.time.values[slot];
  }

  handleAt(slot: number): number {
    return this.handle.values[slot];
  }

  slotOf(handle: number): number {
    const handles = this.handle.values;
    let slot = leafStart(this.leafOfHandle[handle]);
    while (handles[slot] !== handle) slot++;
    return slot;
  }

  insert(gap: number, key: number, time: number, handle: number): void {
    const { tree } = this;
    openSlot(tree, gap, key);
    this.time.values[gap] = time;
    if (this.hasHandles) {
      if (handle === this.leafOfHandle.length) this.reserveHandles(roomFor(handle));
      this.handle.values[gap] = handle;
      this.leafOfHandle[handle] = leafOf(gap);
    }
    this.addTime(leafOf(gap), time);
    finishEdit(tree, gap);
  }

  remove(slot: number): void {
    const { tree } = this;
    const time = this.timeAt(slot);
    if (this.hasHandles) this.leafOfHandle[this.handleAt(slot)] = NONE;
    closeSlot(tree, slot);
    this.dropTime(leafOf(slot), time);
    finishEdit(tree, slot);
  }

  /** Does nothing for a handle with no element. */
  removeHandle(handle: number): void {
    const leaf = this.leafOfHandle[handle];
    if (leaf === NONE) return;
    this.prefetch(leaf);
    this.remove(this.slotOf(handle));
  }

  retime(slot: number, time: number): void {
    const before = this.timeAt(slot);
    if (time === before) return;
    this.time.values[slot] = time;
    this.dropTime(leafOf(slot), before);
    this.addTime(leafOf(slot), time);
  }

  /** Brings the summaries above a leaf up to date for a time that it has gained. */
  addTime(leaf: number, time: number): void {
    const { link } = this.tree.branches;
    const first = this.tree.leaves.link[leaf];
    const earliest = this.earliest.values;
    for (let above = first; above !== NONE && time < earliest[above]; above = link[branchOf(above)])
      earliest[above] = time;
    if (!this.tracksLatest) return;
    const latest = this.latest.values;
    for (let above = first; above !== NONE && time > latest[above]; above = link[branchOf(above)]) latest[above] = time;
  }

  /** The same for a time that it has lost. */
  dropTime(leaf: number, time: number): void {
    const { leaves, branches } = this.tree;
    for (let above = leaves.link[leaf]; above !== NONE; above = branches.link[branchOf(above)]) {
      if (time !== this.earliest.values[above] && !(this.tracksLatest && time === this.latest.values[above])) break;
      this.scanTimes(above);
      // Another element has the same time, as many have at dawn.
      if (!this.tracksLatest && time === this.earliest.values[above]) break;
    }
  }

  /** The slot of the first element, from a slot or gap on, that is inserted by `time`; or NONE. */
  firstBy(start: number, time: number): number {
    const { leaves, branches } = this.tree;
    const found = firstUpTo(this.time.values, start, leaves.end(leafOf(start)), time);
    if (found !== NONE) return found;
    for (let above = leaves.link[leafOf(start)]; above !== NONE; above = branches.link[branchOf(above)]) {
      const later = firstUpTo(this.earliest.values, above + 1, branches.end(branchOf(above)), time);
      if (later !== NONE) return this.firstUnder(later, time);
    }
    return NONE;
  }

  /** The slot of the first of all elements that is inserted by `time`, or NONE. */
  firstOfAllBy(time: number): number {
    const { branches, root } = this.tree;
    const above = firstUpTo(this.earliest.values, branchStart(root), branches.end(root), time);
    return above === NONE ? NONE : this.firstUnder(above, time);
  }

  /** The slot of the first element that is inserted after `time`, or NONE. */
  firstAfter(time: number): number {
    const { leaves, branches } = this.tree;
    let node = this.tree.root;
    for (let height = branches.level[node]; height > 0; height--) {
      const above = firstAbove(this.latest.values, branchStart(node), branches.end(node), time);
      if (above === NONE) return NONE;
      node = branches.child[above];
    }
    return firstAbove(this.time.values, leafStart(node), leaves.end(node), time);
  }

  /** The latest insertion among the elements before a slot or gap, or -Infinity. */
  latestBefore(slot: number): number {
    const { leaves, branches } = this.tree;
    let latest = greatest(this.time.values, leafStart(leafOf(slot)), slot, -Infinity);
    for (let above = leaves.link[leafOf(slot)]; above !== NONE; above = branches.link[branchOf(above)]) {
      latest = greatest(this.latest.values, branchStart(branchOf(above)), above, latest);
    }
    return latest;
  }

  private firstUnder(above: number, time: number): number {
    const { leaves, branches } = this.tree;
    let node = branches.child[above];
    for (let height = branches.level[branchOf(above)]; height > 1; height--) {
      node = branches.child[firstUpTo(this.earliest.values, branchStart(node), branches.end(node), time)];
    }
    return firstUpTo(this.time.values, leafStart(node), leaves.end(node), time);
  }

  private scanTimes(above: number): void {
    const { branches } = this.tree;
    const level = branches.level[branchOf(above)] - 1;
    const nodes = this.tree.nodesAt(level);
    const start = branches.child[above] << nodes.bits;
    const end = nodes.end(branches.child[above]);
    this.earliest.values[above] = least((level === 0 ? this.time : this.earliest).values, start, end);
    if (!this.tracksLatest) return;
    this.latest.values[above] = greatest((level === 0 ? this.time : this.latest).values, start, end, -Infinity);
  }

  private locateHandles(above: number): void {
    const { leaves, branches } = this.tree;
    if (branches.level[branchOf(above)] > 1) return;
    const leaf = branches.child[above];
    for (let slot = leafStart(leaf), end = leaves.end(leaf); slot < end; slot++)
      this.leafOfHandle[this.handleAt(slot)] = leaf;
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
