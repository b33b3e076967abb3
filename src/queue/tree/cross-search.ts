import { slotInLeaf, sortLeaf } from './leaf-order.js';
import { NONE } from './nodes.js';
import { prefetchColumn, prefetchMasks, prefetchOrder } from './prefetch.js';
import { countInLeaf, entriesBefore, findLeafLink, locateRank, select } from './search.js';
import type { CountedTree } from './tree.js';

/**
 * `select(timed, countUpTo(counted, key) + offset)`, the step from an extraction time to an element.
 *
 * Done in that order, it would wait for a leaf of each tree in turn. The count can be guessed from the branch above the
 * first leaf, nearly always well enough to name the second, so the two are fetched together.
 */
export function selectByCount(
  counted: CountedTree,
  key: number,
  timed: CountedTree,
  offset: number,
  wantsTime: boolean,
): number {
  if (timed.size === 0) return NONE;
  const { branches } = counted;
  const above = findLeafLink(counted, key, NONE);
  const before = entriesBefore(counted, above);
  const share =
    (above & 31) === 31 ? 0.5 : (key - branches.key[above]) / (branches.key[above + 1] - branches.key[above]);
  const guess = Math.min(timed.size - 1, before + ((share * branches.count[above]) | 0));
  const guessed = locateRank(timed, guess);
  const leaf = guessed >> 5;

  prefetchColumn(counted.leaves.key, branches.child[above]);
  prefetchColumn(timed.leaves.key, leaf);
  if (wantsTime) prefetchColumn(timed.leaves.time, leaf);
  prefetchOrder(timed.leaves, leaf);
  prefetchMasks(timed.leaves, leaf);
  prefetchMasks(counted.leaves, branches.child[above]);

  const rank = before + countInLeaf(counted, branches.child[above], key) + offset;
  const index = (guessed & 31) + rank - guess;
  return index >= 0 && index < sortLeaf(timed, leaf) ? slotInLeaf(timed, leaf, index) : select(timed, rank);
}
