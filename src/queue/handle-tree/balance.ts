/** Splits full nodes and mends sparse ones. */
import { NONE } from '../../common/none.js';
import { sortLeaf } from './leaf-order.js';
import { DAWN, WIDTH } from './nodes.js';
import { setDawnBit, summarizeBranch, summarizeLeaf } from './summaries.js';
import type { HandleTree } from './tree.js';

/** Far below half, so that entries which leave and come back, as in a repair, seldom cause a merge and a split. */
export const FEWEST = 5;
/** Two nodes merge only if the result has room to spare. */
const MOST_MERGED = 24;

/** The entries of two neighbouring leaves, in order, while they are dealt out again. */
const held = {
  key: new Float64Array(2 * WIDTH),
  time: new Float64Array(2 * WIDTH),
  handle: new Int32Array(2 * WIDTH),
};

export function splitLeaf(tree: HandleTree, leaf: number): void {
  const count = hold(tree, leaf, 0);
  const right = tree.leaves.allocate();
  attachAfter(tree, leaf, right, 1);
  deal(tree, leaf, 0, count >> 1, false);
  deal(tree, right, count >> 1, count, true);
}

/** Merges a sparse leaf with a neighbour, or evens the two out. */
export function mendLeaf(tree: HandleTree, leaf: number): void {
  const { leaves, branches } = tree;
  const above = leaves.link[leaf];
  if (branches.width[above >> 5] === 1) return;
  const leftSlot = (above & 31) === 0 ? above : above - 1;
  const left = branches.child[leftSlot];
  const right = branches.child[leftSlot + 1];
  const count = hold(tree, right, hold(tree, left, 0));
  const cut = count > MOST_MERGED ? count >> 1 : count;
  deal(tree, left, 0, cut, false);
  if (cut < count) {
    deal(tree, right, cut, count, true);
  } else {
    leaves.release(right);
    detach(tree, leftSlot + 1);
  }
}

function hold(tree: HandleTree, leaf: number, start: number): number {
  const size = sortLeaf(tree, leaf);
  const { order, key, handle, time } = tree.leaves;
  const base = leaf << 5;
  for (let index = 0; index < size; index++) {
    const slot = base + order[base + index];
    held.key[start + index] = key[slot];
    held.handle[start + index] = handle[slot];
    if (tree.timed) held.time[start + index] = time[slot];
  }
  return start + size;
}

function deal(tree: HandleTree, leaf: number, from: number, to: number, isRight: boolean): void {
  for (let index = from; index < to; index++) {
    place(tree, (leaf << 5) + index - from, held.handle[index], held.key[index], held.time[index]);
  }
  sealLeaf(tree, leaf, to - from);
  const above = tree.leaves.link[leaf];
  summarizeLeaf(tree, above, !isRight && tree.branches.handle[above] === NONE);
}

/** Writes an entry of a leaf that is being filled in order, from its first slot on. */
export function place(tree: HandleTree, slot: number, handle: number, key: number, time: number): void {
  const { leaves } = tree;
  leaves.key[slot] = key;
  leaves.handle[slot] = handle;
  leaves.order[slot] = slot & 31;
  if (tree.timed) leaves.time[slot] = time;
  tree.slotOf[handle] = slot;
}

/** Finishes a leaf whose first `size` slots, from 1 to 31, were placed. */
export function sealLeaf(tree: HandleTree, leaf: number, size: number): void {
  const { leaves } = tree;
  let dawn = 0;
  for (let index = 0; tree.timed && index < size; index++)
    dawn |= +(leaves.time[(leaf << 5) + index] === DAWN) << index;
  leaves.dawn[leaf] = dawn;
  leaves.used[leaf] = ~(-1 << size);
  leaves.unsorted[leaf] = 0;
  leaves.listed[leaf] = size;
}

/** Points a slot of a branch at a child, and the child back at it. */
export function adopt(tree: HandleTree, slot: number, child: number): void {
  const { leaves, branches } = tree;
  branches.child[slot] = child;
  (branches.level[slot >> 5] === 1 ? leaves : branches).link[child] = slot;
}

/** Gives `node` the new right neighbour `sibling` under a branch of `level`. The caller sums up both. */
function attachAfter(tree: HandleTree, node: number, sibling: number, level: number): void {
  const { branches } = tree;
  const pool = level === 1 ? tree.leaves : branches;
  if (branches.width[pool.link[node] >> 5] === WIDTH) splitBranch(tree, pool.link[node] >> 5);
  const slot = pool.link[node] + 1;
  const branch = (slot - 1) >> 5;
  moveSlots(tree, slot, slot + 1, (branch << 5) + branches.width[branch]++ - slot);
  adopt(tree, slot, sibling);
}

function splitBranch(tree: HandleTree, branch: number): void {
  const { branches } = tree;
  const level = branches.level[branch];
  if (branch === tree.root) {
    tree.root = branches.create(level + 1);
    branches.width[tree.root] = 1;
    adopt(tree, tree.root << 5, branch);
  }
  const right = branches.create(level);
  attachAfter(tree, branch, right, level + 1);
  shareSlots(tree, branch, right, WIDTH / 2);
}

/** Takes a child out of its branch, and mends the branch if that leaves it sparse. */
function detach(tree: HandleTree, slot: number): void {
  const { branches } = tree;
  const branch = slot >> 5;
  const width = branches.width[branch] - 1;
  moveSlots(tree, slot + 1, slot, (branch << 5) + width - slot);
  branches.truncate(branch, width);
  if (branch !== tree.root) {
    if (width < FEWEST) mendBranch(tree, branch);
  } else if (width === 1 && branches.level[branch] > 1) {
    tree.root = branches.child[branch << 5];
    branches.link[tree.root] = NONE;
    branches.truncate(branch, 0);
    branches.release(branch);
  }
}

function mendBranch(tree: HandleTree, branch: number): void {
  const { branches } = tree;
  const above = branches.link[branch];
  const leftSlot = (above & 31) === 0 ? above : above - 1;
  const left = branches.child[leftSlot];
  const right = branches.child[leftSlot + 1];
  const total = branches.width[left] + branches.width[right];
  shareSlots(tree, left, right, total > MOST_MERGED ? total >> 1 : total);
  if (total > MOST_MERGED) return;
  branches.release(right);
  detach(tree, leftSlot + 1);
}

/** Moves children between two neighbouring branches until the left one has `cut` of them. */
function shareSlots(tree: HandleTree, left: number, right: number, cut: number): void {
  const { branches } = tree;
  const leftWidth = branches.width[left];
  const rightWidth = branches.width[right];
  const gained = cut - leftWidth;
  if (gained > 0) {
    moveSlots(tree, right << 5, (left << 5) + leftWidth, gained);
    moveSlots(tree, (right << 5) + gained, right << 5, rightWidth - gained);
  } else {
    moveSlots(tree, right << 5, (right << 5) - gained, rightWidth);
    moveSlots(tree, (left << 5) + cut, right << 5, -gained);
  }
  branches.truncate(left, cut);
  branches.truncate(right, rightWidth - gained);
  summarizeBranch(tree, branches.link[left]);
  summarizeBranch(tree, branches.link[right]);
}

function moveSlots(tree: HandleTree, from: number, to: number, length: number): void {
  const { key, handle, count, earliest, child, dawn } = tree.branches;
  for (let step = 0; step < length; step++) {
    // Go backwards when moving right, as the two ranges may overlap.
    const offset = to > from ? length - 1 - step : step;
    const source = from + offset;
    const target = to + offset;
    key[target] = key[source];
    handle[target] = handle[source];
    count[target] = count[source];
    adopt(tree, target, child[source]);
    if (!tree.timed) continue;
    earliest[target] = earliest[source];
    setDawnBit(tree, target, ((dawn[source >> 5] >>> source) & 1) === 1);
  }
}
