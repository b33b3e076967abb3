import { NONE } from '../../common/none.js';
import { isOutOfBounds } from '../sorted-tree/balance.js';
import { buildTree } from '../sorted-tree/build.js';
import { closeSlot, finishEdit, openSlot } from '../sorted-tree/edit.js';
import { Column } from '../sorted-tree/nodes.js';
import { prefetchLeafWith } from '../sorted-tree/prefetch.js';
import { findLeaf, gapInLeaf, slotAfter } from '../sorted-tree/search.js';
import { branchOf, branchStart, leafOf, leafStart } from '../sorted-tree/slots.js';
import { SortedTree } from '../sorted-tree/tree.js';

export interface Stair {
  time: number;
  slack: number;
}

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
  firstBroken(): Stair | null {
    const { branches } = this.tree;
    const total = this.total.values;
    const least = this.least.values;
    let node = this.tree.root;
    let slack = 0;
    for (let height = branches.level[node]; height > 0; height--) {
      let above = branchStart(node);
      const end = above + branches.width[node];
      while (above < end && slack + least[above] >= 0) slack += total[above++];
      if (above === end) return null;
      node = branches.child[above];
    }
    let slot = leafStart(node);
    while (slack + this.step.values[slot] >= 0) slack += this.step.values[slot++];
    return { time: this.tree.keyAt(slot), slack: slack + this.step.values[slot] };
  }

  /** Changes the slack of all stairs after a finite time. */
  addAfter(time: number, change: number): void {
    const slot = this.nextAfter(time);
    this.step.values[slot] += change;
    this.summarizeAbove(slot);
  }

  /** Puts `stairs`, which are in order, in place of those in a span of time, and changes the slack of all later ones. */
  replace(after: number, upTo: number, stairs: Stair[], change: number): void {
    const { tree, step } = this;
    let slot = this.nextAfter(after);
    let slack = stairs.length === 0 ? 0 : this.slackBefore(slot);
    // What the first later stair's step must gain.
    let owed = change;
    while (tree.keyAt(slot) <= upTo) {
      owed += step.values[slot];
      closeSlot(tree, slot);
      slot = this.moveOn(slot, after);
    }
    for (const stair of stairs) {
      openSlot(tree, slot, stair.time);
      step.values[slot] = stair.slack - slack;
      owed -= stair.slack - slack;
      slack = stair.slack;
      slot = this.moveOn(slot + 1, stair.time);
    }
    step.values[slot] += owed;
    this.summarizeAbove(slot);
  }

  /** The sum of the steps before a slot. */
  private slackBefore(slot: number): number {
    const { leaves, branches } = this.tree;
    let slack = sum(this.step.values, leafStart(leafOf(slot)), slot);
    for (let above = leaves.link[leafOf(slot)]; above !== NONE; above = branches.link[branchOf(above)]) {
      slack += sum(this.total.values, branchStart(branchOf(above)), above);
    }
    return slack;
  }

  /** The slot of the earliest stair after `time`. */
  private nextAfter(time: number): number {
    const { tree } = this;
    const leaf = findLeaf(tree, time);
    prefetchLeafWith(tree, leaf, this.step.values, this.total.values);
    return slotAfter(tree, gapInLeaf(tree, leaf, time));
  }

  /** The same after an edit, whose leaf has a gap at that time. Edits in one leaf share one update of its summaries. */
  private moveOn(gap: number, time: number): number {
    const { leaves } = this.tree;
    if (gap < leaves.end(leafOf(gap)) && !isOutOfBounds(leaves, leafOf(gap))) return gap;
    this.summarizeAbove(gap);
    finishEdit(this.tree, gap);
    return this.nextAfter(time);
  }

  private summarizeAbove(slot: number): void {
    const { leaves, branches } = this.tree;
    for (let above = leaves.link[leafOf(slot)]; above !== NONE; above = branches.link[branchOf(above)])
      this.summarize(above);
  }

  /** Takes minima without branches, which a processor could not predict. */
  private summarize(above: number): void {
    const { leaves, branches } = this.tree;
    const steps = this.step.values;
    const totals = this.total.values;
    const leasts = this.least.values;
    const child = branches.child[above];
    let total = 0;
    // How far the total is above its least so far.
    let rise = 0;
    if (branches.level[branchOf(above)] === 1) {
      total = steps[leafStart(child)] | 0;
      for (let slot = leafStart(child) + 1, end = leaves.end(child); slot < end; slot++) {
        const step = steps[slot] | 0;
        total = (total + step) | 0;
        rise = atLeastZero((rise + step) | 0);
      }
    } else {
      rise = -leasts[branchStart(child)] | 0;
      for (let slot = branchStart(child), end = branches.end(child); slot < end; slot++) {
        const least = leasts[slot] | 0;
        const under = totals[slot] | 0;
        total = (total + under) | 0;
        rise = (atLeastZero((rise + least) | 0) + under - least) | 0;
      }
    }
    totals[above] = total;
    leasts[above] = total - rise;
  }
}

function sum(values: Float64Array, start: number, end: number): number {
  let total = 0;
  for (let slot = start; slot < end; slot++) total += values[slot];
  return total;
}

function atLeastZero(integer: number): number {
  return integer & ~(integer >> 31);
}
