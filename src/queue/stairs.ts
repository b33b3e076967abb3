import type { QueueCore } from './core.js';
import { StairsTree } from './stairs-tree.js';
import { NONE } from './tree/nodes.js';
import { countBelow, rankOf } from './tree/search.js';
import { firstAfter, latestBefore } from './tree/time-search.js';

/**
 * Tells whether a history is valid without reading it. A stair is an element inserted later than every smaller one, or
 * the sentinel at infinite value and time. Its slack is the number of smaller elements, less the number of extractions
 * strictly before its insertion. The history is valid exactly when no slack is below 0.
 *
 * Stairs rise in value and in time together, so "the stairs above an element" are those after a time. Nothing here
 * compares values.
 */
export class Stairs {
  readonly tree: StairsTree;

  /** Takes the insertion times in the order of their values, and the extraction times in order. O(m). */
  constructor(
    private readonly core: QueueCore,
    insertionTimes: ArrayLike<number>,
    extractionTimes: ArrayLike<number>,
  ) {
    const times: number[] = [];
    const slacks: number[] = [];
    for (let rank = 0, extracted = 0, latest = -Infinity; rank <= insertionTimes.length; rank++) {
      const time = rank < insertionTimes.length ? insertionTimes[rank] : Infinity;
      if (time <= latest) continue;
      latest = time;
      while (extracted < extractionTimes.length && extractionTimes[extracted] < time) extracted++;
      times.push(time);
      slacks.push(rank - extracted);
    }
    this.tree = new StairsTree(times, slacks);
  }

  /** The first rank whose element is not inserted by the time of its extraction, or NONE in a valid history. */
  get brokenRank(): number {
    if (this.tree.leastSlack >= 0) return NONE;
    const { time, slack } = this.tree.firstBroken();
    return slack + (time === Infinity ? this.core.extractions.size : countBelow(this.core.extractions, time));
  }

  /** `change` is 1 for an extraction that was added, and -1 for one that was deleted. */
  countExtraction(time: number, change: number): void {
    this.tree.addAfter(time, -change);
  }

  /** The latest insertion below the element in `slot`. The element is a stair if it came later still. */
  latestBelow(slot: number): number {
    return latestBefore(this.core.elements, slot);
  }

  /** `change` is 1 for an element that was inserted, and -1 for one that was deleted. */
  countElement(time: number, latestBelow: number, change: number): void {
    this.tree.addAfter(Math.max(time, latestBelow), change);
  }

  slackAt(slot: number): number {
    const { elements, extractions } = this.core;
    return rankOf(elements, slot) - countBelow(extractions, elements.timeAt(slot));
  }

  /** Adds a new stair, and drops those that it hides. */
  addStair(time: number, latestBelow: number, slack: number): void {
    const { tree } = this;
    for (let hidden = tree.nextAfter(latestBelow); hidden <= time; hidden = tree.nextAfter(hidden)) tree.remove(hidden);
    tree.insert(time, slack);
  }

  /** Drops the stair of a deleted element, and adds those that it hid. */
  removeStair(time: number, latestBelow: number): void {
    const { elements } = this.core;
    this.tree.remove(time);
    let slot = firstAfter(elements, latestBelow);
    for (; slot !== NONE && elements.timeAt(slot) <= time; slot = firstAfter(elements, elements.timeAt(slot))) {
      this.tree.insert(elements.timeAt(slot), this.slackAt(slot));
    }
  }
}
