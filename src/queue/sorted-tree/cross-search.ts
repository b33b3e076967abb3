import { NONE } from '../../common/none.js';
import { rankOf, select } from './counts.js';
import { prefetchLeafAndSlot } from './prefetch.js';
import { gapInLeaf } from './search.js';
import { indexInLeaf, leafOf, leafStart } from './slots.js';
import type { SortedTree } from './tree.js';

/**
 * `select(target, countUpTo(counted, key) + offset)`, the step from a time to the element that is extracted next. `leaf`
 * is `findLeaf(counted, key)`, and `column` is one of the target's that the caller will read.
 *
 * Done in that order, it would wait for a leaf of each tree in turn. The count can be guessed from the branches, nearly
 * always well enough to name the second leaf, so the two are fetched together. A bad guess only costs the second wait.
 */
export function selectByCount(
  counted: SortedTree,
  leaf: number,
  key: number,
  target: SortedTree,
  offset: number,
  column: Float64Array | null,
): number {
  const before = rankOf(counted, leafStart(leaf)) + offset;
  const guess = Math.min(before + guessInLeaf(counted, leaf, key), target.size - 1);
  const guessed = select(target, guess);
  const { key: keys } = target.leaves;
  prefetchLeafAndSlot(counted.leaves.key, leaf, keys, column ?? keys, Math.max(0, guessed));
  const rank = before + indexInLeaf(gapInLeaf(counted, leaf, key));
  const index = indexInLeaf(guessed) + rank - guess;
  const isInLeaf = guessed !== NONE && index >= 0 && index < target.leaves.width[leafOf(guessed)];
  return isInLeaf ? leafStart(leafOf(guessed)) | index : select(target, rank);
}

/** How many of a leaf's keys would be at most `key`, were they evenly spread. */
function guessInLeaf({ leaves, branches }: SortedTree, leaf: number, key: number): number {
  const above = leaves.link[leaf];
  const share = (key - branches.key[above]) / (branches.key[above + 1] - branches.key[above]);
  return ((share >= 0 ? share : 0.5) * leaves.width[leaf]) | 0;
}
