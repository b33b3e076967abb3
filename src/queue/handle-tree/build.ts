import { adopt, place, sealLeaf } from './balance.js';
import { summarizeBranch, summarizeLeaf } from './summaries.js';
import type { HandleTree } from './tree.js';

/** Slots filled in a new node. The rest take the next edits without a split, which branches seldom need. */
const LEAF_FILL = 24;
const BRANCH_FILL = 28;

/** Replaces a tree's entries, in O(count), by `count` entries that are pushed in order. It reuses the tree's memory. */
export class TreeBuilder {
  private readonly leafCount: number;
  private leaf = 0;
  private slot = 0;
  /** Where the present leaf is full. */
  private stop: number;

  constructor(
    private readonly tree: HandleTree,
    private readonly count: number,
  ) {
    this.leafCount = leavesFor(count);
    tree.clear(this.leafCount);
    this.stop = evenShare(count, this.leafCount, 0);
  }

  push(handle: number, key: number, time: number): void {
    place(this.tree, this.slot, handle, key, time);
    if (++this.slot === this.stop) this.nextLeaf();
  }

  finish(): void {
    buildBranches(this.tree, this.count);
  }

  private nextLeaf(): void {
    sealLeaf(this.tree, this.leaf, this.stop & 31);
    if (this.leaf + 1 === this.leafCount) return;
    // A cleared pool hands out 1, 2, 3 and so on, which `buildBranches` relies on.
    this.leaf = this.tree.leaves.allocate();
    this.slot = this.leaf << 5;
    this.stop = this.slot + evenShare(this.count, this.leafCount, this.leaf);
  }
}

/** Gives a timed tree the entries of one that has just been built. Copying whole arrays is far quicker than pushing. */
export function copyBuiltTree(source: HandleTree, tree: HandleTree, timeOf: (handle: number) => number): void {
  const { leaves } = tree;
  const leafCount = leavesFor(source.size);
  tree.clear(leafCount);
  tree.slotOf.set(source.slotOf);
  for (const column of ['key', 'handle', 'order'] as const)
    leaves[column].set(source.leaves[column].subarray(0, leafCount << 5));
  for (let leaf = 0; leaf < leafCount; leaf++) {
    if (leaf > 0) leaves.allocate();
    const size = source.leaves.listed[leaf];
    for (let slot = leaf << 5, end = slot + size; slot < end; slot++) leaves.time[slot] = timeOf(leaves.handle[slot]);
    sealLeaf(tree, leaf, size);
  }
  buildBranches(tree, source.size);
}

function leavesFor(count: number): number {
  return Math.max(1, Math.ceil(count / LEAF_FILL));
}

function buildBranches(tree: HandleTree, count: number): void {
  if (count === 0) return;
  tree.size = count;
  tree.branches.release(tree.root);
  let nodes: number[] = [];
  for (let leaf = 0, end = leavesFor(count); leaf < end; leaf++) nodes.push(leaf);
  for (let level = 1; level === 1 || nodes.length > 1; level++) nodes = buildLevel(tree, nodes, level);
  tree.root = nodes[0];
}

function buildLevel(tree: HandleTree, children: number[], level: number): number[] {
  const branchCount = Math.ceil(children.length / BRANCH_FILL);
  const built: number[] = [];
  for (let next = 0; built.length < branchCount; ) {
    const branch = tree.branches.create(level);
    const width = evenShare(children.length, branchCount, built.length);
    tree.branches.width[branch] = width;
    for (let slot = branch << 5; slot < (branch << 5) + width; slot++, next++) {
      adopt(tree, slot, children[next]);
      if (level === 1) summarizeLeaf(tree, slot, next === 0);
      else summarizeBranch(tree, slot);
    }
    built.push(branch);
  }
  return built;
}

function evenShare(total: number, parts: number, part: number): number {
  return Math.floor(total / parts) + (part < total % parts ? 1 : 0);
}
