/** Searches by key and by rank. Ranks count from 0. */
import { NONE } from '../../common/none.js';
import { sink } from '../sink.js';
import { indexInLeaf, slotInLeaf, sortLeaf } from './leaf-order.js';
import type { Branches } from './nodes.js';
import type { HandleTree } from './tree.js';

/** The leaf in which the entry (`key`, `handle`) belongs, after all equal entries. NONE as the handle ties with all. */
export function findLeaf(tree: HandleTree, key: number, handle: number): number {
  return tree.branches.child[findLeafLink(tree, key, handle)];
}

/** The branch slot above that leaf. */
function findLeafLink(tree: HandleTree, key: number, handle: number): number {
  const { key: keys, child, level, width } = tree.branches;
  const { finger } = tree;
  // A replay moves forward in time, so most of its searches end near the last one.
  const isNearFinger = keys[finger << 5] < key && key < keys[(finger << 5) + width[finger] - 1];
  let node = isNearFinger ? finger : tree.root;
  for (let height = level[node]; ; height--) {
    // No branches, which a processor could not predict, and three loads at a time, which it can overlap.
    let slot = node << 5;
    slot += (+(keys[slot + 8] <= key) + +(keys[slot + 16] <= key) + +(keys[slot + 24] <= key)) << 3;
    slot += (+(keys[slot + 2] <= key) + +(keys[slot + 4] <= key) + +(keys[slot + 6] <= key)) << 1;
    slot += +(keys[slot + 1] <= key);
    if (keys[slot] === key && handle !== NONE) slot = breakTie(tree, slot, handle);
    if (height === 1) {
      tree.finger = node;
      return slot;
    }
    node = child[slot];
    if (height === 2) prefetchBranch(tree.branches, node);
  }
}

/** Asks for a branch's cache lines together, so that it costs one wait. */
function prefetchBranch({ key, child, count }: Branches, branch: number): void {
  const base = branch << 5;
  sink[0] = key[base] + (child[base] | child[base + 16] | count[base] | count[base + 16]);
}

/** Of the branch slots up to `last` that share its key, the last one that does not come after `handle`. */
function breakTie(tree: HandleTree, last: number, handle: number): number {
  const { tieBreak, branches } = tree;
  if (tieBreak === null) return last;
  let low = last & ~31;
  for (let high = last; low < high; ) {
    const middle = (low + high + 1) >> 1;
    if (branches.key[middle] < branches.key[last] || tieBreak(handle, branches.handle[middle]) >= 0) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** How many entries have a key of at most `key`. */
export function countUpTo(tree: HandleTree, key: number): number {
  const above = findLeafLink(tree, key, NONE);
  return countInLeaf(tree, tree.branches.child[above], key) + entriesBefore(tree, above);
}

function countInLeaf(tree: HandleTree, leaf: number, key: number): number {
  const keys = tree.leaves.key;
  const used = tree.leaves.used[leaf];
  let count = 0;
  for (let slot = leaf << 5, end = slot + 8; slot < end; slot++) {
    const bits = used >>> slot;
    count += (bits & +(keys[slot] <= key)) + ((bits >>> 8) & +(keys[slot + 8] <= key));
    count += ((bits >>> 16) & +(keys[slot + 16] <= key)) + ((bits >>> 24) & +(keys[slot + 24] <= key));
  }
  return count;
}

/** How many entries are left of the leaf under a branch slot. */
function entriesBefore(tree: HandleTree, leafLink: number): number {
  const { count, link } = tree.branches;
  let before = 0;
  for (let above = leafLink; above !== NONE; above = link[above >> 5]) {
    for (let slot = above & ~31; slot < above; slot++) before += count[slot];
  }
  return before;
}

export function rankOf(tree: HandleTree, slot: number): number {
  return entriesBefore(tree, tree.leaves.link[slot >> 5]) + indexInLeaf(tree, slot);
}

/** The slot of the entry of a rank, or NONE when there is none. */
export function select(tree: HandleTree, rank: number): number {
  if (rank < 0 || rank >= tree.size) return NONE;
  const { count, child, level } = tree.branches;
  let node = tree.root;
  let left = rank;
  for (let height = level[node]; height > 0; height--) {
    if (height === 1) prefetchBranch(tree.branches, node);
    let slot = node << 5;
    while (left >= count[slot]) left -= count[slot++];
    node = child[slot];
  }
  sortLeaf(tree, node);
  return slotInLeaf(tree, node, left);
}

/** The leaves from left to right, as many as hold the first `length` entries. */
export function leavesInOrder(tree: HandleTree, length: number = tree.size): number[] {
  const { child, count, level, width } = tree.branches;
  const leaves: number[] = [];
  let missing = length;
  const visit = (branch: number): void => {
    for (let slot = branch << 5, end = slot + width[branch]; slot < end && missing > 0; slot++) {
      if (level[branch] > 1) {
        visit(child[slot]);
      } else {
        leaves.push(child[slot]);
        missing -= count[slot];
      }
    }
  };
  visit(tree.root);
  return leaves;
}

/** The handles of the first `length` entries, in order. */
export function handlesInOrder(tree: HandleTree, length: number = tree.size): Int32Array {
  const handles = new Int32Array(length);
  let filled = 0;
  for (const leaf of leavesInOrder(tree, length)) {
    const size = Math.min(sortLeaf(tree, leaf), length - filled);
    for (let index = 0; index < size; index++) handles[filled++] = tree.handleAt(slotInLeaf(tree, leaf, index));
  }
  return handles;
}
