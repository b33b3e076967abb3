import { FEWEST, mendLeaf, splitLeaf } from './balance.js';
import { indexInLeaf, sortLeaf } from './leaf-order.js';
import { lowestBit, NONE } from './nodes.js';
import { findLeaf, firstLeaf } from './search.js';
import { addToCounts, enterTime, renameSeparators, withdrawTime } from './summaries.js';
import type { CountedTree } from './tree.js';

const FULL = -1;

/** Adds an entry without finding its place within the leaf. Later reads and edits may call the tie-break on it. */
export function add(tree: CountedTree, handle: number, key: number, time: number): void {
  let leaf = findLeaf(tree, key, handle);
  if (tree.leaves.used[leaf] === FULL) {
    splitLeaf(tree, leaf);
    leaf = findLeaf(tree, key, handle);
  }
  const slot = occupy(tree, leaf, handle, key, time);
  tree.leaves.unsorted[leaf] |= 1 << slot;
}

/**
 * Adds an entry right after the one in the slot `previous`, or first of all for NONE. A tree that only grows in this
 * way calls its tie-break in searches alone, so one that throws cannot leave an edit half done.
 */
export function insertAfter(tree: CountedTree, previous: number, handle: number, key: number, time: number): void {
  const leaf = previous === NONE ? firstLeaf(tree) : previous >> 5;
  if (tree.leaves.used[leaf] === FULL) {
    const neighbor = tree.handleAt(previous);
    splitLeaf(tree, leaf);
    insertAfter(tree, neighbor === NONE ? NONE : tree.slotOf[neighbor], handle, key, time);
    return;
  }
  const { order, listed } = tree.leaves;
  const base = leaf << 5;
  const size = sortLeaf(tree, leaf);
  const index = previous === NONE ? 0 : indexInLeaf(tree, previous) + 1;
  for (let at = base + size; at > base + index; at--) order[at] = order[at - 1];
  order[base + index] = occupy(tree, leaf, handle, key, time) & 31;
  listed[leaf]++;
}

function occupy(tree: CountedTree, leaf: number, handle: number, key: number, time: number): number {
  const { leaves } = tree;
  const slot = (leaf << 5) + lowestBit(~leaves.used[leaf]);
  leaves.used[leaf] |= 1 << slot;
  leaves.key[slot] = key;
  leaves.handle[slot] = handle;
  tree.slotOf[handle] = slot;
  addToCounts(tree, leaf, 1);
  if (tree.timed) enterTime(tree, slot, time);
  return slot;
}

/** Removes an entry from its leaf upwards, with no search, and mostly without reading the leaf's slots. */
export function remove(tree: CountedTree, handle: number, slot: number = tree.slotOf[handle]): void {
  const { leaves, branches } = tree;
  const leaf = slot >> 5;
  const above = leaves.link[leaf];
  if (tree.timed) withdrawTime(tree, slot);
  leaves.used[leaf] &= ~(1 << slot);
  addToCounts(tree, leaf, -1);
  if (branches.handle[above] === handle) renameSeparators(tree, leaf);
  if (branches.count[above] < FEWEST) mendLeaf(tree, leaf);
}

/** Changes the time of the entry in a slot. Its place in the order must not depend on its time. */
export function retime(tree: CountedTree, slot: number, time: number): void {
  withdrawTime(tree, slot);
  enterTime(tree, slot, time);
}
