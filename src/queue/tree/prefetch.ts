/**
 * JavaScript has no prefetch instruction, but a load whose result nothing waits for is one. A dozen cache lines asked for
 * together arrive about as soon as one, so in a tree larger than the cache a node costs one wait instead of three or four.
 * The loaded values are stored, only so that the compiler cannot drop the loads.
 */
import type { Branches, Leaves } from './nodes.js';

const sink = new Float64Array(1);

export function prefetchBranch({ key, child, count }: Branches, branch: number): void {
  const base = branch << 5;
  sink[0] = key[base] + (child[base] | child[base + 16] | count[base] | count[base + 16]);
}

/** One of a leaf's columns of doubles. */
export function prefetchColumn(column: Float64Array, leaf: number): void {
  const base = leaf << 5;
  sink[0] = column[base] + column[base + 8] + column[base + 16] + column[base + 24];
}

export function prefetchMasks({ used, unsorted, link, listed }: Leaves, leaf: number): void {
  sink[0] = used[leaf] | unsorted[leaf] | link[leaf] | listed[leaf];
}

export function prefetchOrder({ order }: Leaves, leaf: number): void {
  sink[0] = order[leaf << 5];
}

export function prefetchHandles({ handle }: Leaves, leaf: number): void {
  sink[0] = handle[leaf << 5] | handle[(leaf << 5) + 16];
}
