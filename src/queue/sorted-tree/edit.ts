/** An edit is `openSlot` or `closeSlot`, then the owner's changes to its own columns, then `finishEdit`. */
import { NONE } from '../../common/none.js';
import { isOutOfBounds, rebalance } from './balance.js';
import { addToCounts } from './counts.js';
import type { SortedTree } from './tree.js';

/** Puts a key into a gap, and makes room for the entry in the other columns. */
export function openSlot(tree: SortedTree, gap: number, key: number): void {
  const { leaves } = tree;
  const leaf = gap >> 7;
  addToCounts(tree, leaf, 1);
  leaves.move(gap + 1, gap, (leaf << 7) + leaves.width[leaf]++);
  leaves.key[gap] = key;
  if ((gap & 127) === 0) renameSeparators(tree, leaf);
}

export function closeSlot(tree: SortedTree, slot: number): void {
  const { leaves } = tree;
  const leaf = slot >> 7;
  addToCounts(tree, leaf, -1);
  // The first free slot moves down too, and so frees the last used one.
  leaves.move(slot, slot + 1, (leaf << 7) + leaves.width[leaf]-- + 1);
  if ((slot & 127) === 0) renameSeparators(tree, leaf);
}

export function finishEdit(tree: SortedTree, slot: number): void {
  if (isOutOfBounds(tree.leaves, slot >> 7)) rebalance(tree, slot >> 7, 0);
}

/** The whole edit, for a tree of keys alone. */
export function insertKey(tree: SortedTree, gap: number, key: number): void {
  openSlot(tree, gap, key);
  finishEdit(tree, gap);
}

export function removeKey(tree: SortedTree, slot: number): void {
  closeSlot(tree, slot);
  finishEdit(tree, slot);
}

/** Names a leaf's present first key in the slots above it, so that no separator outlives its entry. */
function renameSeparators({ leaves, branches }: SortedTree, leaf: number): void {
  for (let above = leaves.link[leaf]; above !== NONE; above = branches.link[above >> 5]) {
    branches.key[above] = leaves.key[leaf << 7];
    if ((above & 31) !== 0) return;
  }
}
