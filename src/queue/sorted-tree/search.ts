/**
 * Searches by key. Within a node they add up comparisons instead of branching on them, which a processor could not
 * predict, and make several at a time, which it can overlap.
 */

import { NONE } from '../../common/none.js';
import { rankOf, select } from './counts.js';
import { prefetchBranch, prefetchLeaf } from './prefetch.js';
import { branchOf, branchStart, indexInLeaf, leafOf, leafStart } from './slots.js';
import type { SortedTree } from './tree.js';

/** The leaf with the last entry whose key is at most `key`, or else the first leaf. It reads only branches. */
export function findLeaf({ branches, root }: SortedTree, key: number): number {
  const { key: keys, child } = branches;
  let node = root;
  for (let height = branches.level[root]; height > 0; height--) {
    if (height === 1) prefetchBranch(branches, node);
    let slot = branchStart(node);
    const early = +(keys[slot | 4] <= key) + +(keys[slot | 8] <= key) + +(keys[slot | 12] <= key);
    const late = +(keys[slot | 20] <= key) + +(keys[slot | 24] <= key) + +(keys[slot | 28] <= key);
    slot |= (early + +(keys[slot | 16] <= key) + late) << 2;
    node = child[slot | (+(keys[slot | 1] <= key) + +(keys[slot | 2] <= key) + +(keys[slot | 3] <= key))];
  }
  return node;
}

/** The gap after a leaf's keys of at most `key`. */
export function gapInLeaf({ leaves }: SortedTree, leaf: number, key: number): number {
  const keys = leaves.key;
  let gap = leafStart(leaf);
  // Each line finds the right quarter of what is left.
  gap |= 16 * (+(keys[gap | 15] <= key) + +(keys[gap | 31] <= key) + +(keys[gap | 47] <= key));
  gap |= 4 * (+(keys[gap | 3] <= key) + +(keys[gap | 7] <= key) + +(keys[gap | 11] <= key));
  return gap | (+(keys[gap] <= key) + +(keys[gap | 1] <= key) + +(keys[gap | 2] <= key));
}

/** The gap after all keys of at most `key`. */
export function gapAfter(tree: SortedTree, key: number): number {
  const leaf = findLeaf(tree, key);
  prefetchLeaf(tree, leaf);
  return gapInLeaf(tree, leaf, key);
}

/** The gap for an entry that may belong before others with its key: `goesAfter` tells for the one in a slot. */
export function gapAmongTies(tree: SortedTree, key: number, goesAfter: (slot: number) => boolean): number {
  const { leaves, branches } = tree;
  const firstNotPassed = (
    keys: Float64Array,
    start: number,
    end: number,
    entryOf: (slot: number) => number,
  ): number => {
    let low = start;
    for (let high = end; low < high; ) {
      const middle = (low + high) >> 1;
      if (keys[middle] < key || (keys[middle] === key && goesAfter(entryOf(middle)))) low = middle + 1;
      else high = middle;
    }
    return low;
  };
  const firstUnder = (above: number): number => leafStart(branches.firstLeaf[above]);
  let node = tree.root;
  for (let height = branches.level[node]; height > 0; height--) {
    node = branches.child[firstNotPassed(branches.key, branchStart(node) + 1, branches.end(node), firstUnder) - 1];
  }
  return firstNotPassed(leaves.key, leafStart(node), leaves.end(node), (slot) => slot);
}

/** The slot of the entry before a gap that a search by key gave, if it has this key; or NONE. */
export function matchBefore(tree: SortedTree, gap: number, key: number): number {
  return indexInLeaf(gap) !== 0 && tree.keyAt(gap - 1) === key ? gap - 1 : NONE;
}

/** The slot of the entry after a gap, or NONE. */
export function slotAfter(tree: SortedTree, gap: number): number {
  return indexInLeaf(gap) < tree.leaves.width[leafOf(gap)] ? gap : select(tree, rankOf(tree, gap));
}

/** The branch slot that names the first entry after a leaf, or NONE for the last leaf. It reads only branches. */
export function separatorAfter({ leaves, branches }: SortedTree, leaf: number): number {
  let above = leaves.link[leaf];
  while (above !== NONE && above + 1 === branches.end(branchOf(above))) above = branches.link[branchOf(above)];
  return above === NONE ? NONE : above + 1;
}

/** How many entries have a key of at most `key`. */
export function countUpTo(tree: SortedTree, key: number): number {
  return rankOf(tree, gapAfter(tree, key));
}

/** How many entries have a key below `key`. */
export function countBelow(tree: SortedTree, key: number): number {
  const gap = gapAfter(tree, key);
  return rankOf(tree, matchBefore(tree, gap, key) === NONE ? gap : gapAmongTies(tree, key, () => false));
}
