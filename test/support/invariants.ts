import assert from 'node:assert/strict';
import { NONE } from '../../src/common/none.js';
import { FEWEST } from '../../src/queue/handle-tree/balance.js';
import { DAWN, WIDTH } from '../../src/queue/handle-tree/nodes.js';

const bit = (mask, position) => ((mask >>> position) & 1) === 1;

/** Checks all that a tree claims about itself, without changing it, and returns its entries in order. */
export function checkTree(tree, breakTie = tree.tieBreak ?? (() => 0)) {
  const { leaves, branches } = tree;
  const compare = (a, b) => (a.key < b.key ? -1 : a.key > b.key ? 1 : breakTie(a.handle, b.handle));
  const alone = branches.width[tree.root] === 1;

  const readLeaf = (leaf) => {
    const entryAt = (position) => {
      const slot = leaf * WIDTH + position;
      const entry = { handle: leaves.handle[slot], key: leaves.key[slot], time: leaves.time[slot] };
      assert.equal(tree.slotOf[entry.handle], slot);
      assert.equal(bit(leaves.dawn[leaf], position), entry.time === DAWN);
      return entry;
    };
    const listed = [...leaves.order.subarray(leaf * WIDTH, leaf * WIDTH + leaves.listed[leaf])];
    const sorted = listed.filter((position) => bit(leaves.used[leaf] & ~leaves.unsorted[leaf], position)).map(entryAt);
    for (let index = 1; index < sorted.length; index++) assert.ok(compare(sorted[index - 1], sorted[index]) <= 0);
    const used = [...Array(WIDTH).keys()].filter((position) => bit(leaves.used[leaf], position));
    const entries = [...sorted, ...used.filter((position) => bit(leaves.unsorted[leaf], position)).map(entryAt)];
    assert.equal(entries.length, used.length);
    assert.equal(leaves.dawn[leaf] & ~leaves.used[leaf], 0);
    assert.ok(alone || entries.length >= FEWEST);
    return entries.sort(compare);
  };

  const readBranch = (branch, onLeftEdge) => {
    const width = branches.width[branch];
    const level = branches.level[branch];
    assert.ok(width >= (branch !== tree.root ? FEWEST : level > 1 ? 2 : 1));
    const entries = [];
    for (let position = 0; position < WIDTH; position++) {
      const slot = branch * WIDTH + position;
      if (position >= width) {
        assert.ok(Number.isNaN(branches.key[slot]) && !bit(branches.dawn[branch], position));
        continue;
      }
      const child = branches.child[slot];
      const isEdge = onLeftEdge && position === 0;
      assert.equal((level === 1 ? leaves : branches).link[child], slot);
      if (level > 1) assert.equal(branches.level[child], level - 1);
      const under = level === 1 ? readLeaf(child) : readBranch(child, isEdge);
      checkSummary(tree, slot, under);
      if (isEdge) {
        assert.deepEqual([branches.key[slot], branches.handle[slot]], [-Infinity, NONE]);
      } else {
        const separator = under.find(({ handle }) => handle === branches.handle[slot]);
        assert.ok(separator?.key === branches.key[slot] && compare(separator, under[0]) === 0, 'a stale separator');
      }
      if (entries.length > 0) assert.ok(compare(entries.at(-1), under[0]) <= 0);
      for (const entry of under) entries.push(entry);
    }
    return entries;
  };

  assert.equal(branches.link[tree.root], NONE);
  const entries = readBranch(tree.root, true);
  assert.equal(tree.size, entries.length);
  return entries;
}

function checkSummary({ branches, timed }, slot, entries) {
  assert.equal(branches.count[slot], entries.length);
  if (!timed) return;
  const times = entries.map(({ time }) => time).filter((time) => time !== DAWN);
  assert.equal(bit(branches.dawn[slot >> 5], slot & 31), times.length < entries.length);
  assert.ok(branches.earliest[slot] === times.reduce((a, b) => Math.min(a, b), Infinity));
}

export function treeLevels(tree) {
  return tree.branches.level[tree.root] + 1;
}
