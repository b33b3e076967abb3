import { FEWEST, mendLeaf, splitLeaf } from './balance.js';
import { lowestBit } from './nodes.js';
import { findLeaf } from './search.js';
import { addToCounts, enterTime, renameSeparators, withdrawTime } from './summaries.js';
import type { HandleTree } from './tree.js';

const FULL = -1;

/** Adds an entry without finding its place within the leaf. Later reads and edits may call the tie-break on it. */
export function add(tree: HandleTree, handle: number, key: number, time: number): void {
  const { leaves } = tree;
  let leaf = findLeaf(tree, key, handle);
  if (leaves.used[leaf] === FULL) {
    splitLeaf(tree, leaf);
    leaf = findLeaf(tree, key, handle);
  }
  const slot = (leaf << 5) + lowestBit(~leaves.used[leaf]);
  leaves.used[leaf] |= 1 << slot;
  leaves.unsorted[leaf] |= 1 << slot;
  leaves.key[slot] = key;
  leaves.handle[slot] = handle;
  tree.slotOf[handle] = slot;
  addToCounts(tree, leaf, 1);
  if (tree.timed) enterTime(tree, slot, time);
}

/** Removes an entry from its leaf upwards, with no search, and mostly without reading the leaf's slots. */
export function remove(tree: HandleTree, handle: number): void {
  const { leaves, branches } = tree;
  const slot = tree.slotOf[handle];
  const leaf = slot >> 5;
  const above = leaves.link[leaf];
  if (tree.timed) withdrawTime(tree, slot);
  leaves.used[leaf] &= ~(1 << slot);
  addToCounts(tree, leaf, -1);
  if (branches.handle[above] === handle) renameSeparators(tree, leaf);
  if (branches.count[above] < FEWEST) mendLeaf(tree, leaf);
}

/** Changes the time of the entry in a slot. Its place in the order must not depend on its time. */
export function retime(tree: HandleTree, slot: number, time: number): void {
  withdrawTime(tree, slot);
  enterTime(tree, slot, time);
}
