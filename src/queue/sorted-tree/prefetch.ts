/** An operation on a large history asks for all its leaves first, and so waits for memory once. */

import type { Branches } from './nodes.js';
import { branchStart, indexInLeaf, leafOf, leafStart } from './slots.js';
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

/**
 * A leaf's keys, and in two columns of another tree the cache lines around a slot. The loads stand close together, with
 * no branch or call between them, since a processor looks only so far past one that it waits for.
 */
export function prefetchLeafAndSlot(
  keys: Float64Array,
  leaf: number,
  first: Float64Array,
  second: Float64Array,
  slot: number,
): void {
  const start = leafStart(leaf);
  // These wrap round within the slot's leaf, and so stay in the arrays.
  const below = leafStart(leafOf(slot)) | indexInLeaf(slot - 4);
  const above = leafStart(leafOf(slot)) | indexInLeaf(slot + 4);
  sink[0] = first[below] + second[below] + (keys[start | 15] + keys[start | 31]) + (first[above] + second[above]);
  sink[0] =
    keys[start | 47] + keys[start] + (keys[start | 7] + keys[start | 23]) + (keys[start | 39] + keys[start | 55]);
}
