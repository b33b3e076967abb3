/** An edit is `openSlot` or `closeSlot`, then the owner's changes to its own columns, then `finishEdit`. */

import { NONE } from '../../common/none.js';
import { isOutOfBounds, rebalance, renameSeparators } from './balance.js';
import { addToCounts } from './counts.js';
import { gapAfter, matchBefore } from './search.js';
import { indexInLeaf, leafOf, leafStart } from './slots.js';
import type { SortedTree } from './tree.js';

/** Puts a key into a gap, and makes room for the entry in the other columns. */
export function openSlot(tree: SortedTree, gap: number, key: number): void {
  const { leaves } = tree;
  const leaf = leafOf(gap);
  addToCounts(tree, leaf, 1);
  leaves.move(gap + 1, gap, leafStart(leaf) + leaves.width[leaf]++);
  leaves.key[gap] = key;
  if (indexInLeaf(gap) === 0) renameSeparators(tree, leaf);
}

export function closeSlot(tree: SortedTree, slot: number): void {
  const { leaves } = tree;
  const leaf = leafOf(slot);
  addToCounts(tree, leaf, -1);
  // The first free slot moves down too, and so frees the last used one.
  leaves.move(slot, slot + 1, leafStart(leaf) + leaves.width[leaf]-- + 1);
  if (indexInLeaf(slot) === 0) renameSeparators(tree, leaf);
}

export function finishEdit(tree: SortedTree, slot: number): void {
  if (isOutOfBounds(tree.leaves, leafOf(slot))) rebalance(tree, leafOf(slot), 0);
}

/** The whole edit, for a tree of keys alone. */
export function insertKey(tree: SortedTree, gap: number, key: number): void {
  openSlot(tree, gap, key);
  finishEdit(tree, gap);
}

/** Removes the last entry with this key from such a tree. Returns false when there is none. */
export function removeKey(tree: SortedTree, key: number): boolean {
  const slot = matchBefore(tree, gapAfter(tree, key), key);
  if (slot === NONE) return false;
  closeSlot(tree, slot);
  finishEdit(tree, slot);
  return true;
}

/** After the owner has rewritten a leaf's slots in one pass: it now has `width` entries. `split` or `mendLeaf` comes next. */
export function setLeafWidth(tree: SortedTree, leaf: number, width: number): void {
  const { leaves } = tree;
  const gained = width - leaves.width[leaf];
  addToCounts(tree, leaf, gained);
  for (let slot = leafStart(leaf) + width, end = leaves.end(leaf); slot < end; slot++) leaves.key[slot] = Number.NaN;
  leaves.width[leaf] = width;
  renameSeparators(tree, leaf);
}
