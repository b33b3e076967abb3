/** An operation on a large history asks for all its leaves first, and so waits for memory once. */

import type { Branches } from './nodes.js';
import { sink } from './sink.js';
import { branchStart, LEAF_SLOTS, leafOf, leafStart } from './slots.js';
import type { SortedTree } from './tree.js';

/** What a search of a branch needs after its first step, and an edit after that. */
export function prefetchBranch({ child, counts }: Branches, branch: number): void {
  const first = branchStart(branch);
  sink[0] = child[first] | child[first | 16] | counts[first] | counts[first | 16];
}

/** A leaf's keys and link. An array need not start on a cache line, so each line is named by its last slot. */
export function prefetchLeaf({ leaves }: SortedTree, leaf: number): void {
  const { key } = leaves;
  let slot = leafStart(leaf);
  let sum = key[slot] + leaves.link[leaf];
  for (const last = slot | leaves.width[leaf]; slot <= last; slot = (slot + 32) | 0) {
    sum += key[slot | 7] + key[slot | 15] + (key[slot | 23] + key[slot | 31]);
  }
  sink[0] = sum;
}

/** The same, with the leaf's part of one more column, and its summary in a branch column. */
export function prefetchLeafWith(
  { leaves }: SortedTree,
  leaf: number,
  column: Float64Array,
  summary: Float64Array,
): void {
  const { key } = leaves;
  let slot = leafStart(leaf);
  let sum = key[slot] + column[slot] + summary[leaves.link[leaf]];
  for (const last = slot | leaves.width[leaf]; slot <= last; slot = (slot + 32) | 0) {
    sum +=
      key[slot | 7] +
      key[slot | 15] +
      (key[slot | 23] + key[slot | 31]) +
      (column[slot | 7] + column[slot | 15] + (column[slot | 23] + column[slot | 31]));
  }
  sink[0] = sum;
}

/** A leaf's part of a column of integers. */
export function prefetchIntegers(column: Int32Array, leaf: number): void {
  const slot = leafStart(leaf);
  sink[0] = column[slot] | column[slot | 15] | column[slot | 31] | column[slot | 47];
}

/** The cache lines of a slot and of its neighbours in the leaf. */
export function prefetchAround(column: Float64Array, slot: number): void {
  sink[0] =
    column[Math.max(slot - 8, leafStart(leafOf(slot)))] +
    column[slot] +
    column[Math.min(slot + 8, slot | (LEAF_SLOTS - 1))];
}
