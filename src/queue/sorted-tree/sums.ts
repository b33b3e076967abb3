/** Sums over a leaf column, `values`, for which a branch column holds the `totals` under each slot. */

import { NONE } from '../../common/none.js';
import { branchOf, branchStart, leafOf, leafStart } from './slots.js';
import type { SortedTree } from './tree.js';

/** The sum over the entries before a slot or a gap. */
export function sumBefore(tree: SortedTree, values: Float64Array, totals: Float64Array, slot: number): number {
  let total = sum(values, leafStart(leafOf(slot)), slot);
  for (let above = tree.leaves.link[leafOf(slot)]; above !== NONE; above = tree.branches.link[branchOf(above)]) {
    total += sum(totals, branchStart(branchOf(above)), above);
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
  for (let above = tree.leaves.link[leafOf(slot)]; above !== NONE; above = link[branchOf(above)])
    totals[above] += change;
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
    branches.level[branchOf(above)] === 1
      ? sum(values, leafStart(child), leaves.end(child))
      : sum(totals, branchStart(child), branches.end(child));
}

function sum(values: Float64Array, start: number, end: number): number {
  let total = 0;
  for (let slot = start; slot < end; slot++) total += values[slot];
  return total;
}
