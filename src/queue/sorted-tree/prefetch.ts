/** An operation on a large history asks for all its leaves first, and so waits for memory once. */

import type { Branches } from './nodes.js';
import { branchStart, LEAF_SLOTS, leafOf, leafStart } from './slots.js';
import type { SortedTree } from './tree.js';

/**
 * JavaScript has no prefetch instruction, but a load whose result nothing waits for is one: cache lines that are asked for
 * together arrive little later than one. Such loads are stored here, only so that the compiler cannot drop them.
 */
const sink = new Float64Array(1);

/** What a search of a branch needs after its first step, and an edit after that. */
export function prefetchBranch({ child, counts }: Branches, branch: number): void {
  const first = branchStart(branch);
  sink[0] = child[first] | child[first | 16] | counts[first] | counts[first | 16];
}

/** A leaf's keys and link. */
export function prefetchLeaf({ leaves }: SortedTree, leaf: number): void {
  sink[0] = leaves.link[leaf];
  touch(leaves.key, leafStart(leaf), leaves.width[leaf]);
}

/** The same, with the leaf's part of one more column, and its summary in a branch column. */
export function prefetchLeafWith(tree: SortedTree, leaf: number, column: Float64Array, summary: Float64Array): void {
  prefetchLeaf(tree, leaf);
  touch(column, leafStart(leaf), tree.leaves.width[leaf]);
  sink[0] = summary[tree.leaves.link[leaf]];
}

/** An array need not start on a cache line, so each line is named by its last slot. */
function touch(column: Float64Array, start: number, width: number): void {
  sink[0] = column[start] + column[start | 7] + column[start | 15] + (column[start | 23] + column[start | 31]);
  if (width >= 32) sink[0] = column[start | 39] + column[start | 47] + (column[start | 55] + column[start | 63]);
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
