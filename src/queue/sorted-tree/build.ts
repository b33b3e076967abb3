import { createBranch } from './balance.js';
import { select } from './counts.js';
import { leafOf, leafStart } from './slots.js';
import type { SortedTree } from './tree.js';

/** Slots filled in a new node. The rest take the next edits without a split. */
export const LEAF_FILL = 48;
const BRANCH_FILL = 24;

/** Fills a tree afresh in O(m), from keys in order and the same entries' numbers for each of its leaf columns. */
export function buildTree(
  tree: SortedTree,
  keys: Float64Array,
  columns: (Float64Array | Int32Array)[] = [],
): SortedTree {
  const { leaves, branches } = tree;
  const ranges = evenRanges(keys.length, LEAF_FILL);
  leaves.clear();
  branches.clear();
  leaves.reserve(ranges.length);
  let nodes = ranges.map(([start, end]) => {
    const leaf = leaves.create();
    leaves.width[leaf] = end - start;
    leaves.key.set(keys.subarray(start, end), leafStart(leaf));
    for (const [index, { values }] of leaves.columns.entries())
      values.set(columns[index].subarray(start, end), leafStart(leaf));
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
