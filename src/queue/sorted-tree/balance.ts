/** Splits full nodes and mends sparse ones, leaves and branches alike. It compares no entries. */

import { NONE } from '../../common/none.js';
import { recount } from './counts.js';
import type { Nodes } from './nodes.js';
import { branchOf, branchStart, indexInBranch, leafStart } from './slots.js';
import type { SortedTree } from './tree.js';

/** A node is kept from a quarter full to all but full. */
export function isOutOfBounds({ width, bits }: Nodes, node: number): boolean {
  return width[node] >> bits !== 0 || width[node] >> (bits - 2) === 0;
}

/** Restores the bounds on a node's width after it gained or lost slots. */
export function rebalance(tree: SortedTree, node: number, level: number): void {
  const nodes = tree.nodesAt(level);
  if (nodes.width[node] === 1 << nodes.bits) split(tree, node, level, nodes.width[node] >> 1);
  else if (isOutOfBounds(nodes, node)) mend(tree, node, level);
}

/** The same after a bulk edit, which may have left the leaf's neighbours sparse too, or merged it into one already. */
export function mendLeaf(tree: SortedTree, leaf: number): void {
  const { leaves, branches } = tree;
  while (!leaves.isFree(leaf) && isOutOfBounds(leaves, leaf) && branches.width[tree.root] > 1) mend(tree, leaf, 0);
}

/** Leaves `kept` slots in a full node, and moves the rest to a new one after it. */
export function split(tree: SortedTree, node: number, level: number, kept: number): void {
  const { branches } = tree;
  const nodes = tree.nodesAt(level);
  if (nodes.link[node] === NONE) tree.root = createBranch(tree, [node], level + 1);
  const right = nodes.create();
  if (level > 0) branches.level[right] = level;
  const leftSlot = nodes.link[node];
  const parent = branchOf(leftSlot);
  branches.move(leftSlot + 2, leftSlot + 1, branches.end(parent));
  branches.width[parent]++;
  branches.child[leftSlot + 1] = right;
  share(tree, leftSlot, kept, level);
  adoptChildren(tree, parent);
  rebalance(tree, parent, level + 1);
}

/** Merges a sparse node with a neighbour, or evens the two out. */
function mend(tree: SortedTree, node: number, level: number): void {
  const { branches } = tree;
  const nodes = tree.nodesAt(level);
  const above = nodes.link[node];
  if (above === NONE || branches.width[branchOf(above)] === 1) return;
  const parent = branchOf(above);
  const leftSlot = indexInBranch(above) === 0 ? above : above - 1;
  const left = branches.child[leftSlot];
  const right = branches.child[leftSlot + 1];
  const total = nodes.width[left] + nodes.width[right];
  // Two nodes merge only if the result has room to spare.
  const merges = total <= 0.75 * (1 << nodes.bits);
  share(tree, leftSlot, merges ? total : total >> 1, level);
  // A bulk edit can empty a leaf, which then has no first key until now.
  if (level === 0) renameSeparators(tree, left);
  if (merges) {
    nodes.release(right);
    branches.move(leftSlot + 1, leftSlot + 2, branches.end(parent));
    branches.setWidth(parent, branches.width[parent] - 1);
  }
  adoptChildren(tree, parent);
  if (level > 0 && branches.width[parent] === 1) {
    branches.release(parent);
    branches.link[left] = NONE;
    tree.root = left;
  } else {
    rebalance(tree, parent, level + 1);
  }
}

/** Moves slots between the children of `leftSlot` and of the next slot, until the left one has `cut` of them. */
function share(tree: SortedTree, leftSlot: number, cut: number, level: number): void {
  const nodes = tree.nodesAt(level);
  const left = tree.branches.child[leftSlot];
  const right = tree.branches.child[leftSlot + 1];
  const rightStart = right << nodes.bits;
  const gained = cut - nodes.width[left];
  if (gained > 0) {
    nodes.move(nodes.end(left), rightStart, rightStart + gained);
    nodes.move(rightStart, rightStart + gained, nodes.end(right));
  } else {
    nodes.move(rightStart - gained, rightStart, nodes.end(right));
    nodes.move(rightStart, nodes.end(left) + gained, nodes.end(left));
  }
  nodes.setWidth(left, cut);
  nodes.setWidth(right, nodes.width[right] - gained);
  for (let above = leftSlot; above <= leftSlot + +(nodes.width[right] > 0); above++) {
    if (level > 0) adoptChildren(tree, tree.branches.child[above]);
    describeChild(tree, above, level);
  }
}

export function createBranch(tree: SortedTree, children: number[], level: number): number {
  const { branches } = tree;
  const branch = branches.create();
  branches.level[branch] = level;
  branches.width[branch] = children.length;
  branches.child.set(children, branchStart(branch));
  for (let above = branchStart(branch); above < branches.end(branch); above++) describeChild(tree, above, level - 1);
  adoptChildren(tree, branch);
  return branch;
}

function describeChild(tree: SortedTree, above: number, level: number): void {
  const { branches } = tree;
  const child = branches.child[above];
  const nodes = tree.nodesAt(level);
  branches.key[above] = nodes.key[child << nodes.bits];
  branches.firstLeaf[above] = level === 0 ? child : branches.firstLeaf[branchStart(child)];
  tree.augmentation.summarize(above);
}

/** Points a branch's children back at their slots, and counts their entries. */
function adoptChildren(tree: SortedTree, branch: number): void {
  const { branches } = tree;
  const { link } = tree.nodesAt(branches.level[branch] - 1);
  for (let above = branchStart(branch), end = branches.end(branch); above < end; above++)
    link[branches.child[above]] = above;
  recount(tree, branch);
}

/** Names a leaf's present first key in the slots above it, so that no separator outlives its entry. */
export function renameSeparators({ leaves, branches }: SortedTree, leaf: number): void {
  for (let above = leaves.link[leaf]; above !== NONE; above = branches.link[branchOf(above)]) {
    branches.key[above] = leaves.key[leafStart(leaf)];
    if (indexInBranch(above) !== 0) return;
  }
}
