/** Searches by key and by rank. Ranks count from 0. */
import { indexInLeaf, slotInLeaf, sortLeaf } from './leaf-order.js';
import { NONE } from './nodes.js';
import type { CountedTree } from './tree.js';

/** The leaf in which the entry (`key`, `handle`) belongs, after all equal entries. NONE as the handle ties with all. */
export function findLeaf(tree: CountedTree, key: number, handle: number): number {
  const { key: keys, child, level, width } = tree.branches;
  const { finger } = tree;
  // A replay moves forward in time, so most of its searches end near the last one.
  const isNearFinger = keys[finger << 5] < key && key < keys[(finger << 5) + width[finger] - 1];
  let node = isNearFinger ? finger : tree.root;
  for (let height = level[node]; height > 0; height--) {
    tree.finger = node;
    // No branches, which a processor could not predict, and three loads at a time, which it can overlap.
    let slot = node << 5;
    slot += (+(keys[slot + 8] <= key) + +(keys[slot + 16] <= key) + +(keys[slot + 24] <= key)) << 3;
    slot += (+(keys[slot + 2] <= key) + +(keys[slot + 4] <= key) + +(keys[slot + 6] <= key)) << 1;
    slot += +(keys[slot + 1] <= key);
    if (keys[slot] === key && handle !== NONE) slot = breakTie(tree, slot, handle);
    node = child[slot];
  }
  return node;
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
  let low = 0;
  for (let high = sortLeaf(tree, leaf); low < high; ) {
    const middle = (low + high) >> 1;
    if (tree.precedes(key, handle, slotInLeaf(tree, leaf, middle))) high = middle;
    else low = middle + 1;
  }
  return low === 0 ? NONE : slotInLeaf(tree, leaf, low - 1);
}

/** The slot of some entry with this key, or NONE. */
export function findKey(tree: CountedTree, key: number): number {
  const leaf = findLeaf(tree, key, NONE);
  const keys = tree.leaves.key;
  const base = leaf << 5;
  for (let rest = tree.leaves.used[leaf], slot = base; rest !== 0; rest >>>= 1, slot++) {
    if (keys[slot] === key && rest & 1) return slot;
  }
  return NONE;
}

/** How many entries have a key of at most `key`. */
export function countUpTo(tree: CountedTree, key: number): number {
  const leaf = findLeaf(tree, key, NONE);
  const keys = tree.leaves.key;
  let count = entriesBefore(tree, leaf);
  for (let rest = tree.leaves.used[leaf], slot = leaf << 5; rest !== 0; rest >>>= 1, slot++) {
    count += rest & +(keys[slot] <= key);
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

function entriesBefore(tree: CountedTree, leaf: number): number {
  const { count, link } = tree.branches;
  let before = 0;
  for (let above = tree.leaves.link[leaf]; above !== NONE; above = link[above >> 5]) {
    for (let slot = above & ~31; slot < above; slot++) before += count[slot];
  }
  return before;
}

export function rankOf(tree: CountedTree, slot: number): number {
  return entriesBefore(tree, slot >> 5) + indexInLeaf(tree, slot);
}

/** The slot of the entry of a rank, or NONE when there is none. */
export function select(tree: CountedTree, rank: number): number {
  if (rank < 0 || rank >= tree.size) return NONE;
  const { count, child, level } = tree.branches;
  let node = tree.root;
  let left = rank;
  for (let height = level[node]; height > 0; height--) {
    let slot = node << 5;
    while (left >= count[slot]) left -= count[slot++];
    node = child[slot];
  }
  sortLeaf(tree, node);
  return slotInLeaf(tree, node, left);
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
