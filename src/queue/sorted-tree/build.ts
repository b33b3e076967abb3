import { createBranch } from './balance.js';
import { select } from './counts.js';
import { leafOf, leafStart } from './slots.js';
import type { SortedTree } from './tree.js';

/** Slots filled in a new node. The rest take the next edits without a split. */
export const LEAF_FILL = 48;
const BRANCH_FILL = 24;

/** Fills a new tree in O(m), from keys in order and the same entries' numbers for each of its leaf columns. */
export function buildTree(tree: SortedTree, keys: Float64Array, columns: Float64Array[] = []): SortedTree {
  const { leaves } = tree;
  return rebuildTree(tree, keys.length, (slot, start, end) => {
    leaves.key.set(keys.subarray(start, end), slot);
    for (const [index, { values }] of leaves.columns.entries()) values.set(columns[index].subarray(start, end), slot);
  });
}

/** Gives a tree `size` new entries in place of its own. `fill` writes those of the ranks from `start` up to `end`, from `slot` on. */
export function rebuildTree(
  tree: SortedTree,
  size: number,
  fill: (slot: number, start: number, end: number) => void,
  leafFill: number = LEAF_FILL,
): SortedTree {
  const { leaves, branches } = tree;
  const ranges = evenRanges(size, leafFill);
  leaves.clear();
  branches.clear();
  // A quarter to spare takes the edits that follow.
  if (ranges.length > leaves.link.length) leaves.resize(ranges.length + (ranges.length >> 2));
  let nodes = ranges.map(([start, end]) => {
    const leaf = leaves.create();
    leaves.width[leaf] = end - start;
    fill(leafStart(leaf), start, end);
    return leaf;
  });
  for (let level = 1; level === 1 || nodes.length > 1; level++) {
    const children = nodes;
    nodes = evenRanges(children.length, BRANCH_FILL).map((range) =>
      createBranch(tree, children.slice(...range), level),
    );
  }
  tree.root = nodes[0];
  return tree;
}

/** Cuts `total` things into runs of nearly one length, at most `most`. There is always a run, if only an empty one. */
function evenRanges(total: number, most: number): [start: number, end: number][] {
  const parts = Math.max(1, Math.ceil(total / most));
  const edge = (part: number): number => Math.floor((total * part) / parts);
  return Array.from({ length: parts }, (_, part) => [edge(part), edge(part + 1)]);
}

/** A leaf column's numbers for the first `count` entries, in order. */
export function readColumn(
  tree: SortedTree,
  column: Float64Array | Int32Array,
  count: number = tree.size,
): Float64Array {
  const numbers = new Float64Array(count);
  for (let filled = 0; filled < count; ) {
    const start = select(tree, filled);
    const taken = Math.min(tree.leaves.width[leafOf(start)], count - filled);
    numbers.set(column.subarray(start, start + taken), filled);
    filled += taken;
  }
  return numbers;
}
