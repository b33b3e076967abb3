/** Searches that use the entries' times: the range searching of the paper. */
import { NONE } from '../../common/none.js';
import { firstAmong, indexInLeaf, slotInLeaf, sortLeaf } from './leaf-order.js';
import { lowestBit } from './nodes.js';
import type { HandleTree } from './tree.js';

/** The slot of the first entry whose time is dawn, or NONE. */
export function firstAtDawn(tree: HandleTree): number {
  const { dawn, child, level } = tree.branches;
  let node = tree.root;
  if (dawn[node] === 0) return NONE;
  for (let height = level[node]; height > 0; height--) node = child[(node << 5) + lowestBit(dawn[node])];
  return firstAmong(tree, node, tree.leaves.dawn[node]);
}

/** The slot of the first entry, after the one in `start`, whose time is at most `time`; or NONE. */
export function nextBy(tree: HandleTree, start: number, time: number): number {
  const { branches } = tree;
  const found = scanLeaf(tree, start >> 5, indexInLeaf(tree, start) + 1, time);
  if (found !== NONE) return found;
  let slot = NONE;
  for (let above = tree.leaves.link[start >> 5]; slot === NONE; above = branches.link[above >> 5]) {
    if (above === NONE) return NONE;
    slot = scanBranch(tree, above >> 5, (above & 31) + 1, time);
  }
  while (branches.level[slot >> 5] > 1) slot = scanBranch(tree, branches.child[slot], 0, time);
  return scanLeaf(tree, branches.child[slot], 0, time);
}

function scanLeaf(tree: HandleTree, leaf: number, from: number, time: number): number {
  for (let index = from, size = sortLeaf(tree, leaf); index < size; index++) {
    const slot = slotInLeaf(tree, leaf, index);
    if (tree.leaves.time[slot] <= time) return slot;
  }
  return NONE;
}

function scanBranch(tree: HandleTree, branch: number, from: number, time: number): number {
  const { earliest, dawn, width } = tree.branches;
  for (let slot = (branch << 5) + from, end = (branch << 5) + width[branch]; slot < end; slot++) {
    if ((dawn[branch] >>> slot) & 1 || earliest[slot] <= time) return slot;
  }
  return NONE;
}
