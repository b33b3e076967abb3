/** Sums over a leaf column, `values`, for which a branch column holds the `totals` under each slot. */
import { NONE } from '../../common/none.js';
import type { SortedTree } from './tree.js';

/** The sum over the entries before a slot or a gap. */
export function sumBefore(tree: SortedTree, values: Float64Array, totals: Float64Array, slot: number): number {
  let total = sum(values, slot & ~127, slot);
  for (let above = tree.leaves.link[slot >> 7]; above !== NONE; above = tree.branches.link[above >> 5]) {
    total += sum(totals, above & ~31, above);
  }
  return total;
}

/** Changes one entry's value, and the totals above it. */
export function addToSums(
  tree: SortedTree,
  values: Float64Array,
  totals: Float64Array,
  slot: number,
  change: number,
): void {
  const { link } = tree.branches;
  values[slot] += change;
  for (let above = tree.leaves.link[slot >> 7]; above !== NONE; above = link[above >> 5]) totals[above] += change;
}

/** Works out the total of a branch slot afresh from its child. */
export function resum(
  { leaves, branches }: SortedTree,
  values: Float64Array,
  totals: Float64Array,
  above: number,
): void {
  const child = branches.child[above];
  totals[above] =
    branches.level[above >> 5] === 1
      ? sum(values, child << 7, leaves.end(child))
      : sum(totals, child << 5, branches.end(child));
}

function sum(values: Float64Array, start: number, end: number): number {
  let total = 0;
  for (let slot = start; slot < end; slot++) total += values[slot];
  return total;
}
