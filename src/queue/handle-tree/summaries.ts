/**
 * Keeps what each branch slot knows about its subtree. JavaScript takes a shift count modulo 32, so `1 << slot` is the
 * slot's bit within its own node.
 */
import { NONE } from '../../common/none.js';
import { firstInLeaf } from './leaf-order.js';
import { DAWN, lowestBit } from './nodes.js';
import type { HandleTree } from './tree.js';

export function addToCounts(tree: HandleTree, leaf: number, change: number): void {
  const { count, link } = tree.branches;
  for (let above = tree.leaves.link[leaf]; above !== NONE; above = link[above >> 5]) count[above] += change;
  tree.size += change;
}

/** Gives the entry in `slot` a time, and tells its ancestors. */
export function enterTime(tree: HandleTree, slot: number, time: number): void {
  const { leaves, branches } = tree;
  const { link } = branches;
  const first = leaves.link[slot >> 5];
  leaves.time[slot] = time;
  if (time === DAWN) {
    leaves.dawn[slot >> 5] |= 1 << slot;
    for (let above = first; above !== NONE; above = link[above >> 5]) branches.dawn[above >> 5] |= 1 << above;
    return;
  }
  const { earliest } = branches;
  if (time < earliest[first]) leaves.earliestAt[slot >> 5] = slot & 31;
  for (let above = first; above !== NONE && time < earliest[above]; above = link[above >> 5]) earliest[above] = time;
}

/** Takes an entry's time out of its ancestors' summaries. */
export function withdrawTime(tree: HandleTree, slot: number): void {
  const { leaves, branches } = tree;
  const leaf = slot >> 5;
  const first = leaves.link[leaf];
  if ((leaves.dawn[leaf] >>> slot) & 1) {
    leaves.dawn[leaf] &= ~(1 << slot);
    const { dawn, link } = branches;
    for (let above = first, left = leaves.dawn[leaf]; above !== NONE; above = link[above >> 5]) {
      dawn[above >> 5] &= ~(+(left === 0) << above);
      left = dawn[above >> 5];
    }
    return;
  }
  if (leaves.earliestAt[leaf] === (slot & 31)) rescanWithout(tree, slot);
}

function rescanWithout(tree: HandleTree, slot: number): void {
  const { leaves, branches } = tree;
  const time = leaves.time[slot];
  let above = leaves.link[slot >> 5];
  scanLeafTimes(tree, above, leaves.used[slot >> 5] & ~(1 << slot));
  for (above = branches.link[above >> 5]; above !== NONE; above = branches.link[above >> 5]) {
    if (time !== branches.earliest[above]) return;
    scanBranchTimes(tree, above);
  }
}

function scanLeafTimes(tree: HandleTree, above: number, mask: number): void {
  const { leaves, branches } = tree;
  const leaf = branches.child[above];
  let earliest = Infinity;
  for (let rest = mask & ~leaves.dawn[leaf]; rest !== 0; rest &= rest - 1) {
    const time = leaves.time[(leaf << 5) + lowestBit(rest)];
    if (time < earliest) {
      earliest = time;
      leaves.earliestAt[leaf] = lowestBit(rest);
    }
  }
  branches.earliest[above] = earliest;
}

function scanBranchTimes(tree: HandleTree, above: number): void {
  const { branches } = tree;
  const branch = branches.child[above];
  let earliest = Infinity;
  for (let slot = branch << 5, end = slot + branches.width[branch]; slot < end; slot++) {
    if (branches.earliest[slot] < earliest) earliest = branches.earliest[slot];
  }
  branches.earliest[above] = earliest;
}

/** Names a leaf's present first entry in the slots above it, so that no separator outlives its entry. */
export function renameSeparators(tree: HandleTree, leaf: number): void {
  const { leaves, branches } = tree;
  const first = firstInLeaf(tree, leaf);
  for (let above = leaves.link[leaf]; ; above = branches.link[above >> 5]) {
    branches.key[above] = leaves.key[first];
    branches.handle[above] = leaves.handle[first];
    if ((above & 31) !== 0) return;
  }
}

/** Works out a branch slot afresh from the leaf under it, which must be sorted. */
export function summarizeLeaf(tree: HandleTree, above: number, onLeftEdge: boolean): void {
  const { leaves, branches } = tree;
  const leaf = branches.child[above];
  const first = (leaf << 5) + leaves.order[leaf << 5];
  branches.count[above] = leaves.listed[leaf];
  branches.key[above] = onLeftEdge ? -Infinity : leaves.key[first];
  branches.handle[above] = onLeftEdge ? NONE : leaves.handle[first];
  if (!tree.timed) return;
  scanLeafTimes(tree, above, leaves.used[leaf]);
  setDawnBit(tree, above, leaves.dawn[leaf] !== 0);
}

/** Works out a branch slot afresh from the branch under it. */
export function summarizeBranch(tree: HandleTree, above: number): void {
  const { branches } = tree;
  const branch = branches.child[above];
  const base = branch << 5;
  let count = 0;
  for (let slot = base; slot < base + branches.width[branch]; slot++) count += branches.count[slot];
  branches.count[above] = count;
  branches.key[above] = branches.key[base];
  branches.handle[above] = branches.handle[base];
  if (!tree.timed) return;
  scanBranchTimes(tree, above);
  setDawnBit(tree, above, branches.dawn[branch] !== 0);
}

export function setDawnBit(tree: HandleTree, slot: number, set: boolean): void {
  const { dawn } = tree.branches;
  dawn[slot >> 5] = (dawn[slot >> 5] & ~(1 << slot)) | (+set << slot);
}
