import { NONE } from '../common/none.js';
import type { Elements } from './elements.js';
import { select } from './sorted-tree/counts.js';
import { selectByCount } from './sorted-tree/cross-search.js';
import { countUpTo, findLeaf } from './sorted-tree/search.js';
import type { SortedTree } from './sorted-tree/tree.js';

/** A time before all others. */
export const DAWN: number = -Infinity;

/**
 * The fully retroactive monotone priority queue of Castro and de Freitas. The k-th earliest extraction takes the k-th
 * smallest element, so nothing records who extracts whom: an edit changes one entry of a tree, and a read searches
 * each tree once. The reads are here, and name an element by its slot. A subclass says what the elements stand for,
 * edits the trees, and trusts its caller to keep the history valid.
 */
export class QueueCore {
  constructor(
    /** By value, with insertion times: the paper's T_el and T_ins in one. */
    readonly elements: Elements,
    /** By time: the paper's T_em. */
    readonly extractions: SortedTree,
  ) {}

  /** The paper's range search: the first element, past those extracted by `time`, that is inserted by then; or NONE. */
  slotOfMin(time: number): number {
    const { extractions, elements } = this;
    if (time === DAWN) return elements.firstOfAllBy(time);
    const leaf = findLeaf(extractions, time);
    const firstLeft = selectByCount(extractions, leaf, time, elements.tree, 0, elements.time.values);
    return firstLeft === NONE ? NONE : elements.firstBy(firstLeft, time);
  }

  /** The elements in the queue at `time`, smallest first. */
  *slotsAt(time: number): Generator<number> {
    for (let slot = this.slotOfMin(time); slot !== NONE; slot = this.elements.firstBy(slot + 1, time)) yield slot;
  }

  slotOfLastExtracted(time: number): number {
    const { extractions } = this;
    return selectByCount(extractions, findLeaf(extractions, time), time, this.elements.tree, -1, null);
  }

  /** How many extractions there are at or before `time`. */
  extractedBy(time: number): number {
    return countUpTo(this.extractions, time);
  }

  /** When the element of a rank is extracted: Infinity for never. */
  extractionTimeOfRank(rank: number): number {
    const slot = select(this.extractions, rank);
    return slot === NONE ? Infinity : this.extractions.keyAt(slot);
  }
}
