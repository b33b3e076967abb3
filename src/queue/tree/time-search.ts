/** Searches that use the entries' times: the range searching of the paper, and what the stairs need. */
import { firstAmong, indexInLeaf, slotInLeaf, sortLeaf } from './leaf-order.js';
import { lowestBit, NONE } from './nodes.js';
import type { CountedTree } from './tree.js';

/** The slot of the first entry whose time is dawn, or NONE. */
export function firstAtDawn(tree: CountedTree): number {
  const { dawn, child, level } = tree.branches;
  let node = tree.root;
  if (dawn[node] === 0) return NONE;
  for (let height = level[node]; height > 0; height--) node = child[(node << 5) + lowestBit(dawn[node])];
  return firstAmong(tree, node, tree.leaves.dawn[node]);
}

/** The slot of the first entry, from the one in `start` on, whose time is at most `time`; or NONE. */
export function nextBy(tree: CountedTree, start: number, time: number, skipStart: boolean): number {
  const { branches } = tree;
  const found = scanLeaf(tree, start >> 5, indexInLeaf(tree, start) + +skipStart, time);
  if (found !== NONE) return found;
  let slot = NONE;
  for (let above = tree.leaves.link[start >> 5]; slot === NONE; above = branches.link[above >> 5]) {
    if (above === NONE) return NONE;
    slot = scanBranch(tree, above >> 5, (above & 31) + 1, time);
  }
  while (branches.level[slot >> 5] > 1) slot = scanBranch(tree, branches.child[slot], 0, time);
  return scanLeaf(tree, branches.child[slot], 0, time);
}

function scanLeaf(tree: CountedTree, leaf: number, from: number, time: number): number {
  for (let index = from, size = sortLeaf(tree, leaf); index < size; index++) {
    const slot = slotInLeaf(tree, leaf, index);
    if (tree.leaves.time[slot] <= time) return slot;
  }
  return NONE;
}

function scanBranch(tree: CountedTree, branch: number, from: number, time: number): number {
  const { earliest, dawn, width } = tree.branches;
  for (let slot = (branch << 5) + from, end = (branch << 5) + width[branch]; slot < end; slot++) {
    if ((dawn[branch] >>> slot) & 1 || earliest[slot] <= time) return slot;
  }
  return NONE;
}

/** The latest time among the entries before the one in `slot`, or -Infinity. */
export function latestBefore(tree: CountedTree, slot: number): number {
  const { leaves, branches } = tree;
  const leaf = slot >> 5;
  let latest = -Infinity;
  for (let index = indexInLeaf(tree, slot) - 1; index >= 0; index--) {
    const time = leaves.time[slotInLeaf(tree, leaf, index)];
    if (time > latest) latest = time;
  }
  for (let above = leaves.link[leaf]; above !== NONE; above = branches.link[above >> 5]) {
    for (let sibling = above - 1; sibling >= (above & ~31); sibling--) {
      if (branches.latest[sibling] > latest) latest = branches.latest[sibling];
    }
  }
  return latest;
}

/** The slot of the first entry whose time is after `time`, or NONE. */
export function firstAfter(tree: CountedTree, time: number): number {
  const { latest, child, level, width } = tree.branches;
  let node = tree.root;
  for (let height = level[node]; height > 0; height--) {
    let slot = node << 5;
    const end = slot + width[node];
    while (slot < end && latest[slot] <= time) slot++;
    if (slot === end) return NONE;
    node = child[slot];
  }
  sortLeaf(tree, node);
  let index = 0;
  while (tree.leaves.time[slotInLeaf(tree, node, index)] <= time) index++;
  return slotInLeaf(tree, node, index);
}
