/**
 * Ranks, which count from 0. Each branch counts its entries in a Fenwick tree, so that changing a count, adding up
 * those before a slot and finding a rank each take at most five steps. The slot at position p holds the entries under
 * the positions from `p & (p - 1)` up to, but without, p.
 */

import { NONE } from '../../common/none.js';
import { prefetchBranch } from './prefetch.js';
import { BRANCH_SLOTS, branchOf, branchStart, indexInLeaf, leafOf, leafStart } from './slots.js';
import type { SortedTree } from './tree.js';

export function addToCounts({ leaves, branches }: SortedTree, leaf: number, change: number): void {
  const { counts, size, link } = branches;
  for (let above = leaves.link[leaf]; above !== NONE; above = link[branchOf(above)]) {
    size[branchOf(above)] += change;
    // One count for each bit of the position that is 0. The shifts spread that bit into a mask.
    counts[(above & ~31) | 16] += change & ((~above << 27) >> 31);
    counts[(above & ~15) | 8] += change & ((~above << 28) >> 31);
    counts[(above & ~7) | 4] += change & ((~above << 29) >> 31);
    counts[(above & ~3) | 2] += change & ((~above << 30) >> 31);
    counts[above | 1] += change & ((~above << 31) >> 31);
  }
}

/** Works out a branch's counts afresh from its children. */
export function recount({ leaves, branches }: SortedTree, branch: number): void {
  const { counts, child } = branches;
  const sizes = branches.level[branch] === 1 ? leaves.width : branches.size;
  const start = branchStart(branch);
  const end = branches.end(branch);
  let total = 0;
  for (let slot = start; slot < start + BRANCH_SLOTS; slot++) {
    counts[slot] = total;
    if (slot < end) total += sizes[child[slot]];
  }
  for (let slot = start + BRANCH_SLOTS - 1; slot > start; slot--) counts[slot] -= counts[slot & (slot - 1)];
  branches.size[branch] = total;
}

/** How many entries come before a slot or a gap. */
export function rankOf({ leaves, branches }: SortedTree, slot: number): number {
  const { counts, link } = branches;
  let rank = indexInLeaf(slot);
  for (let above = leaves.link[leafOf(slot)]; above !== NONE; above = link[branchOf(above)]) {
    // One term for each bit of the position. The shifts spread that bit into a mask.
    rank += (counts[above & ~15] & ((above << 27) >> 31)) + (counts[above & ~7] & ((above << 28) >> 31));
    rank += (counts[above & ~3] & ((above << 29) >> 31)) + (counts[above & ~1] & ((above << 30) >> 31));
    rank += counts[above] & ((above << 31) >> 31);
  }
  return rank;
}

/** The slot of the entry of a rank, or NONE when there is none. It reads only branches. */
export function select({ branches, root }: SortedTree, rank: number): number {
  if (rank < 0 || rank >= branches.size[root]) return NONE;
  const { counts, child } = branches;
  let node = root;
  let left = rank;
  for (let height = branches.level[root]; height > 0; height--) {
    if (height === 1) prefetchBranch(branches, node);
    let slot = branchStart(node);
    // Two bits of the position at a time. A mask is all ones when the rank lies beyond that many quarters.
    for (let quarter = 8; quarter > 0; quarter >>= 2) {
      const first = counts[slot | quarter];
      const half = counts[slot | (quarter << 1)];
      const third = counts[slot | quarter | (quarter << 1)];
      const pastOne = (first - left - 1) >> 31;
      const pastTwo = (half - left - 1) >> 31;
      const pastThree = (half + third - left - 1) >> 31;
      slot |= (quarter & (pastOne ^ pastTwo ^ pastThree)) | ((quarter << 1) & pastTwo);
      left = (left - (first & pastOne & ~pastTwo) - (half & pastTwo) - (third & pastThree)) | 0;
    }
    const pastLast = (counts[slot | 1] - left - 1) >> 31;
    left = (left - (counts[slot | 1] & pastLast)) | 0;
    node = child[slot | (1 & pastLast)];
  }
  return leafStart(node) | left;
}

/** The gap in which a new entry gets this rank. */
export function gapOfRank(tree: SortedTree, rank: number): number {
  return rank === 0 ? leafStart(tree.branches.firstLeaf[branchStart(tree.root)]) : select(tree, rank - 1) + 1;
}
