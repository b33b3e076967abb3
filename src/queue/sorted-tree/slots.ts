/** The tree's index arithmetic. A node owns a run of slots whose length is a power of two, so a slot's number names its node. */

/** Wider leaves make an edit shift more. Narrower ones need too many branches for those to stay in the cache. */
export const LEAF_BITS = 6;
export const BRANCH_BITS = 5;
export const LEAF_SLOTS: number = 1 << LEAF_BITS;
export const BRANCH_SLOTS: number = 1 << BRANCH_BITS;

// The shifts are literals, which keeps each function small enough for the compiler to inline wherever it is used.

export function leafOf(slot: number): number {
  return slot >> 6;
}

export function leafStart(leaf: number): number {
  return leaf << 6;
}

export function indexInLeaf(slot: number): number {
  return slot & 63;
}

export function branchOf(slot: number): number {
  return slot >> 5;
}

export function branchStart(branch: number): number {
  return branch << 5;
}

export function indexInBranch(slot: number): number {
  return slot & 31;
}
