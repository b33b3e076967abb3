/** Searches by key and by rank. Ranks count from 0. */
import { indexInLeaf, slotInLeaf, sortLeaf } from './leaf-order.js';
import { lowestBit, NONE } from './nodes.js';
import { prefetchBranch, prefetchColumn, prefetchHandles, prefetchMasks, prefetchOrder } from './prefetch.js';
import type { CountedTree } from './tree.js';

/** The leaf in which the entry (`key`, `handle`) belongs, after all equal entries. NONE as the handle ties with all. */
export function findLeaf(tree: CountedTree, key: number, handle: number): number {
  return tree.branches.child[findLeafLink(tree, key, handle)];
}

/** The branch slot above that leaf. */
export function findLeafLink(tree: CountedTree, key: number, handle: number): number {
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

/** Of the branch slots up to `last` that share its key, the last one that does not come after `handle`. */
function breakTie(tree: CountedTree, last: number, handle: number): number {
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

export function firstLeaf(tree: CountedTree): number {
  const { child, level } = tree.branches;
  let node = tree.root;
  for (let height = level[node]; height > 0; height--) node = child[node << 5];
  return node;
}

/** The slot of the last entry that does not come after (`key`, `handle`), or NONE. */
export function lastUpTo(tree: CountedTree, key: number, handle: number): number {
  const leaf = findLeaf(tree, key, handle);
  prefetchMasks(tree.leaves, leaf);
  prefetchOrder(tree.leaves, leaf);
  if (tree.tracksLatest) prefetchColumn(tree.leaves.time, leaf);
  let high = countInLeaf(tree, leaf, key);
  sortLeaf(tree, leaf);
  let low = high > 0 && tree.keyAt(slotInLeaf(tree, leaf, high - 1)) === key ? 0 : high;
  while (low < high) {
    const middle = (low + high) >> 1;
    const slot = slotInLeaf(tree, leaf, middle);
    if (tree.keyAt(slot) === key && (tree.tieBreak?.(handle, tree.handleAt(slot)) ?? 0) < 0) high = middle;
    else low = middle + 1;
  }
  return low === 0 ? NONE : slotInLeaf(tree, leaf, low - 1);
}

/** The slot of some entry with this key, or NONE. */
export function findKey(tree: CountedTree, key: number): number {
  const leaf = findLeaf(tree, key, NONE);
  const keys = tree.leaves.key;
  const base = leaf << 5;
  prefetchMasks(tree.leaves, leaf);
  prefetchHandles(tree.leaves, leaf);
  if (tree.timed) prefetchColumn(tree.leaves.time, leaf);
  // Comparing every slot is quicker than a loop that stops where no processor can predict.
  let matches = 0;
  for (let at = 0; at < 16; at++)
    matches |= (+(keys[base + at] === key) | (+(keys[base + at + 16] === key) << 16)) << at;
  matches &= tree.leaves.used[leaf];
  return matches === 0 ? NONE : base + lowestBit(matches);
}

/** How many entries have a key of at most `key`. */
export function countUpTo(tree: CountedTree, key: number): number {
  const above = findLeafLink(tree, key, NONE);
  return countInLeaf(tree, tree.branches.child[above], key) + entriesBefore(tree, above);
}

export function countInLeaf(tree: CountedTree, leaf: number, key: number): number {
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

const float = new Float64Array(1);
const floatBits = new BigInt64Array(float.buffer);

/** How many entries have a key below the finite number `key`: those up to the double just before it. */
export function countBelow(tree: CountedTree, key: number): number {
  if (key === 0) return countUpTo(tree, -Number.MIN_VALUE);
  float[0] = key;
  floatBits[0] += key > 0 ? -1n : 1n;
  return countUpTo(tree, float[0]);
}

/** How many entries are left of the leaf under a branch slot. */
export function entriesBefore(tree: CountedTree, leafLink: number): number {
  const { count, link } = tree.branches;
  let before = 0;
  for (let above = leafLink; above !== NONE; above = link[above >> 5]) {
    for (let slot = above & ~31; slot < above; slot++) before += count[slot];
  }
  return before;
}

export function rankOf(tree: CountedTree, slot: number): number {
  return entriesBefore(tree, tree.leaves.link[slot >> 5]) + indexInLeaf(tree, slot);
}

/** The slot of the entry of a rank, or NONE when there is none. */
export function select(tree: CountedTree, rank: number): number {
  if (rank < 0 || rank >= tree.size) return NONE;
  const place = locateRank(tree, rank);
  sortLeaf(tree, place >> 5);
  return slotInLeaf(tree, place >> 5, place & 31);
}

/** Where the entry of a rank is, as `(leaf << 5) + its rank within the leaf`. It does not look at the leaf. */
export function locateRank(tree: CountedTree, rank: number): number {
  const { count, child, level } = tree.branches;
  let node = tree.root;
  let left = rank;
  for (let height = level[node]; height > 0; height--) {
    if (height === 1) prefetchBranch(tree.branches, node);
    let slot = node << 5;
    while (left >= count[slot]) left -= count[slot++];
    node = child[slot];
  }
  return (node << 5) + left;
}

/** The leaves from left to right, as many as hold the first `length` entries. */
export function leavesInOrder(tree: CountedTree, length: number = tree.size): number[] {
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
export function handlesInOrder(tree: CountedTree, length: number = tree.size): Int32Array {
  const handles = new Int32Array(length);
  let filled = 0;
  for (const leaf of leavesInOrder(tree, length)) {
    const size = Math.min(sortLeaf(tree, leaf), length - filled);
    for (let index = 0; index < size; index++) handles[filled++] = tree.handleAt(slotInLeaf(tree, leaf, index));
  }
  return handles;
}
