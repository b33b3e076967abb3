import { NONE } from '../../common/none.js';
import { lowestBit } from './nodes.js';
import type { HandleTree } from './tree.js';

/** Brings a leaf's order up to date and returns its number of entries. Compares only entries added out of order. */
export function sortLeaf(tree: HandleTree, leaf: number): number {
  const { leaves } = tree;
  const size = tree.branches.count[leaves.link[leaf]];
  if (leaves.unsorted[leaf] !== 0 || leaves.listed[leaf] !== size) relist(tree, leaf);
  return size;
}

function relist(tree: HandleTree, leaf: number): void {
  const { order, used, unsorted, listed } = tree.leaves;
  const base = leaf << 5;
  const kept = used[leaf] & ~unsorted[leaf];
  let end = base;
  for (let at = base, stop = base + listed[leaf]; at < stop; at++) {
    const position = order[at];
    order[end] = position;
    end += (kept >>> position) & 1;
  }
  for (let mask = used[leaf] & unsorted[leaf]; mask !== 0; mask &= mask - 1) {
    const position = lowestBit(mask);
    let at = end++;
    for (; at > base && tree.precedes(base + position, base + order[at - 1]); at--) order[at] = order[at - 1];
    order[at] = position;
  }
  unsorted[leaf] = 0;
  listed[leaf] = end - base;
}

/** The slot of a sorted leaf's entry of the given rank within it. */
export function slotInLeaf(tree: HandleTree, leaf: number, index: number): number {
  return (leaf << 5) + tree.leaves.order[(leaf << 5) + index];
}

/** The rank of an entry within its leaf. Sorts the leaf. */
export function indexInLeaf(tree: HandleTree, slot: number): number {
  sortLeaf(tree, slot >> 5);
  const { order } = tree.leaves;
  const base = slot & ~31;
  let at = base;
  while (order[at] !== (slot & 31)) at++;
  return at - base;
}

/** The first entry among the slots of `mask`, which must not be empty, found without sorting. */
export function firstAmong(tree: HandleTree, leaf: number, mask: number): number {
  const base = leaf << 5;
  let best = base + lowestBit(mask);
  for (let rest = mask & (mask - 1); rest !== 0; rest &= rest - 1) {
    const slot = base + lowestBit(rest);
    if (tree.precedes(slot, best)) best = slot;
  }
  return best;
}

/** A leaf's first entry, or NONE. Compares nothing in a leaf whose entries were all inserted in order. */
export function firstInLeaf(tree: HandleTree, leaf: number): number {
  const { used, unsorted } = tree.leaves;
  if (used[leaf] === 0) return NONE;
  if (unsorted[leaf] !== 0) return firstAmong(tree, leaf, used[leaf]);
  let index = 0;
  while (((used[leaf] >>> slotInLeaf(tree, leaf, index)) & 1) === 0) index++;
  return slotInLeaf(tree, leaf, index);
}
