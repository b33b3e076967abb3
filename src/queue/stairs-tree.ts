import { NONE } from '../common/none.js';
import { buildTree } from './sorted-tree/build.js';
import { closeSlot, finishEdit, openSlot } from './sorted-tree/edit.js';
import { Column } from './sorted-tree/nodes.js';
import { prefetchLeafWith } from './sorted-tree/prefetch.js';
import { findLeaf, gapInLeaf, slotAfter } from './sorted-tree/search.js';
import { sumBefore } from './sorted-tree/sums.js';
import { SortedTree } from './sorted-tree/tree.js';

/**
 * Stairs by time. Each holds its *step*: its slack less that of the stair before. A slack is thus a sum of steps, and
 * changing one step changes the slack of all stairs from there on, in O(log m).
 */
export class StairsTree {
  readonly tree: SortedTree;
  readonly step: Column = new Column();
  /** By branch slot: the sum of the steps under it. */
  readonly total: Column = new Column();
  /** By branch slot: the least sum of the first one or more of those steps. */
  readonly least: Column = new Column();

  /** Builds the tree in O(count) from stairs in time order. The last is at Infinity, and always stays. */
  constructor(times: number[], slacks: number[]) {
    this.tree = new SortedTree({
      leafColumns: [this.step],
      branchColumns: [this.total, this.least],
      summarize: (above) => this.summarize(above),
    });
    const steps = Float64Array.from(slacks, (slack, index) => slack - (index === 0 ? 0 : slacks[index - 1]));
    buildTree(this.tree, new Float64Array(times), [steps]);
  }

  /** The earliest stair whose slack is below 0, or null. */
  firstBroken(): { time: number; slack: number } | null {
    const { branches } = this.tree;
    const total = this.total.values;
    const least = this.least.values;
    let node = this.tree.root;
    let slack = 0;
    for (let height = branches.level[node]; height > 0; height--) {
      let above = node << 5;
      const end = above + branches.width[node];
      while (above < end && slack + least[above] >= 0) slack += total[above++];
      if (above === end) return null;
      node = branches.child[above];
    }
    let slot = node << 7;
    while (slack + this.step.values[slot] >= 0) slack += this.step.values[slot++];
    return { time: this.tree.keyAt(slot), slack: slack + this.step.values[slot] };
  }

  /** The slot of the earliest stair after a finite time or -Infinity. */
  nextAfter(time: number): number {
    return slotAfter(this.tree, this.gapAfter(time));
  }

  /** Changes the slack of all stairs after `time`. */
  addAfter(time: number, change: number): void {
    const slot = this.nextAfter(time);
    this.step.values[slot] += change;
    this.summarizeAbove(slot);
  }

  /** Adds a stair. Returns what that adds to the slack of all later ones. */
  insert(time: number, slack: number): number {
    const gap = this.gapAfter(time);
    const step = slack - sumBefore(this.tree, this.step.values, this.total.values, gap);
    openSlot(this.tree, gap, time);
    this.step.values[gap] = step;
    this.summarizeAbove(gap);
    finishEdit(this.tree, gap);
    return step;
  }

  /** Drops a stair. Returns what that adds to the slack of all later ones. */
  remove(slot: number): number {
    const step = this.step.values[slot];
    closeSlot(this.tree, slot);
    this.summarizeAbove(slot);
    finishEdit(this.tree, slot);
    return -step;
  }

  private gapAfter(time: number): number {
    const { tree } = this;
    const leaf = findLeaf(tree, time);
    prefetchLeafWith(tree, leaf, this.step.values, this.total.values);
    return gapInLeaf(tree, leaf, time);
  }

  private summarizeAbove(slot: number): void {
    const { leaves, branches } = this.tree;
    for (let above = leaves.link[slot >> 7]; above !== NONE; above = branches.link[above >> 5]) this.summarize(above);
  }

  private summarize(above: number): void {
    const { leaves, branches } = this.tree;
    const child = branches.child[above];
    const isLeaf = branches.level[above >> 5] === 1;
    // One step is its own total and its own least sum.
    const totals = (isLeaf ? this.step : this.total).values;
    const leasts = (isLeaf ? this.step : this.least).values;
    const start = isLeaf ? child << 7 : child << 5;
    const end = start + (isLeaf ? leaves.width[child] : branches.width[child]);
    let total = 0;
    let least = leasts[start] | 0;
    for (let slot = start; slot < end; slot++) {
      // The minimum without a branch, which a processor could not predict.
      const excess = (total + (leasts[slot] | 0) - least) | 0;
      least = (least + (excess & (excess >> 31))) | 0;
      total = (total + (totals[slot] | 0)) | 0;
    }
    this.total.values[above] = total;
    this.least.values[above] = least;
  }
}
