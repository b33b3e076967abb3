import { NONE } from '../../common/none.js';
import type { Elements } from '../elements.js';
import { rankOf } from '../sorted-tree/counts.js';
import { countBelow } from '../sorted-tree/search.js';
import type { SortedTree } from '../sorted-tree/tree.js';
import type { RankedOperations } from './ranked-operations.js';
import { type Stair, StairsTree } from './stairs-tree.js';

/**
 * Tells whether a history is valid without reading it. A stair is an element inserted later than every smaller one, or
 * the sentinel at infinite value and time. Its slack is the number of smaller elements, less the number of extractions
 * strictly before its insertion. The history is valid exactly when no slack is below 0.
 *
 * Stairs rise in value and in time together, so "the stairs above an element" are those after a time. Nothing here
 * compares values. `latestBelow` is the latest insertion below an element, which is a stair if it came later still.
 */
export class Stairs {
  readonly steps: StairsTree;

  /** O(m), for the history from which the two trees were built. */
  constructor(
    private readonly elements: Elements,
    private readonly extractions: SortedTree,
    { insertionTimes, extractionTimes }: RankedOperations<unknown>,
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
    this.steps = new StairsTree(times, slacks);
  }

  /** The first rank whose element is not inserted by the time of its extraction, or NONE in a valid history. */
  get brokenRank(): number {
    const broken = this.steps.firstBroken();
    return broken === null ? NONE : broken.slack + countBelow(this.extractions, broken.time);
  }

  /** `change` is 1 for an extraction that was added, and -1 for one that was deleted. */
  countExtraction(time: number, change: number): void {
    this.steps.addAfter(time, -change);
  }

  /** Counts an element in or out, for the stairs above it. */
  countElement(time: number, latestBelow: number, change: number): void {
    this.steps.addAfter(Math.max(time, latestBelow), change);
  }

  /**
   * Counts in an element that is about to fill a gap, unless `check` is set and it comes too late. That refusal comes
   * before any stair is hidden, so it costs O(log m) however many there would be.
   */
  admit(gap: number, time: number, check: boolean): boolean {
    const latestBelow = this.elements.latestBefore(gap);
    if (time <= latestBelow) {
      this.countElement(time, latestBelow, 1);
      return true;
    }
    const slack = this.slackAt(gap, time);
    if (check && slack < 0) return false;
    this.steps.replace(latestBelow, time, [{ time, slack }], 1);
    return true;
  }

  /** Drops the stair of an element that is deleted and counted out, and adds those that it hid. */
  removeStair(time: number, latestBelow: number): void {
    const { elements } = this;
    const exposed: Stair[] = [];
    for (let slot = elements.firstAfter(latestBelow); slot !== NONE && elements.timeAt(slot) <= time; ) {
      const insertedAt = elements.timeAt(slot);
      exposed.push({ time: insertedAt, slack: this.slackAt(slot, insertedAt) });
      slot = elements.firstAfter(insertedAt);
    }
    this.steps.replace(latestBelow, time, exposed, 0);
  }

  /** The slack of a stair in this slot or gap. */
  private slackAt(slot: number, time: number): number {
    return rankOf(this.elements.tree, slot) - countBelow(this.extractions, time);
  }
}
