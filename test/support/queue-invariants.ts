/** Checks all that the parts of a public queue claim about themselves, without changing them. */
import assert from 'node:assert/strict';
import { NONE } from '../../src/common/none.js';

const ascending = (a, b) => (a < b ? -1 : a > b ? 1 : 0);
const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);

/** Returns the tree's slots in order. `checkSummary` gets each branch slot, and the leaf slots under it. */
export function checkSortedTree(tree, checkSummary = () => {}) {
  const { leaves, branches } = tree;

  const readNode = (nodes, node, fewest) => {
    const width = nodes.width[node];
    const all = Array.from({ length: 1 << nodes.bits }, (_, position) => (node << nodes.bits) + position);
    assert.ok(width >= (fewest ?? all.length / 4) && width < all.length);
    assert.ok(all.slice(width).every((slot) => Number.isNaN(nodes.key[slot])));
    return all.slice(0, width);
  };

  const readBranch = (branch) => {
    const level = branches.level[branch];
    const own = readNode(branches, branch, branch !== tree.root ? undefined : level > 1 ? 2 : 1);
    const children = own.map((above) => {
      const child = branches.child[above];
      assert.equal(tree.nodesAt(level - 1).link[child], above);
      if (level > 1) assert.equal(branches.level[child], level - 1);
      const under = level > 1 ? readBranch(child) : readNode(leaves, child, own.length === 1 ? 0 : undefined);
      assert.equal(branches.firstLeaf[above], level > 1 ? under[0] >> leaves.bits : child);
      if (under.length > 0) assert.equal(branches.key[above], leaves.key[under[0]], 'a stale separator');
      checkSummary(above, under);
      return under;
    });
    const sizes = children.map(({ length }) => length);
    for (let position = 1; position < 32; position++) {
      assert.equal(branches.counts[32 * branch + position], sum(sizes.slice(position & (position - 1), position)));
    }
    assert.equal(branches.size[branch], sum(sizes));
    return children.flat();
  };

  assert.equal(branches.link[tree.root], NONE);
  const slots = readBranch(tree.root);
  assert.ok(slots.every((slot, rank) => rank === 0 || leaves.key[slots[rank - 1]] <= leaves.key[slot]));
  return slots;
}

/** Returns the elements' slots in order. */
export function checkElements(elements) {
  const slots = checkSortedTree(elements.tree, (above, under) => {
    const times = under.map((slot) => elements.timeAt(slot)).sort(ascending);
    assert.ok(elements.earliest.values[above] === (times[0] ?? Infinity));
    if (elements.tracksLatest) assert.ok(elements.latest.values[above] === (times.at(-1) ?? -Infinity));
  });
  if (elements.hasHandles) assert.ok(slots.every((slot) => elements.slotOf(elements.handleAt(slot)) === slot));
  return slots;
}

/** Returns the stairs in order. */
export function checkStairsTree({ tree, step, total, least }) {
  const runningSums = (slots) => {
    let running = 0;
    return slots.map((slot) => {
      running += step.values[slot];
      return running;
    });
  };
  const slots = checkSortedTree(tree, (above, under) => {
    const sums = runningSums(under);
    assert.equal(total.values[above], sums.at(-1));
    assert.equal(least.values[above], sums.sort(ascending)[0]);
  });
  return runningSums(slots).map((slack, rank) => ({ time: tree.keyAt(slots[rank]), slack }));
}

/** `compare` orders the queue's values. */
export function checkQueue(queue, compare = ascending) {
  const { history, stairs } = queue.editor;
  const { elements, values } = history;
  const slots = checkElements(elements);
  const times = slots.map((slot) => elements.timeAt(slot));
  for (let rank = 1; rank < slots.length; rank++) {
    assert.ok(
      (compare(values.valueAt(slots[rank - 1]), values.valueAt(slots[rank])) || times[rank - 1] - times[rank]) <= 0,
    );
  }
  const extractions = checkSortedTree(history.extractions).map((slot) => history.extractions.keyAt(slot));
  if (history.insertionTimes !== null) {
    // Adding 0 turns -0 into 0.
    const counted = checkSortedTree(history.insertionTimes).map((slot) => history.insertionTimes.keyAt(slot) + 0);
    assert.deepEqual(counted, times.map((time) => time + 0).sort(ascending));
  }
  if (stairs === null) return;

  const expected = [];
  let extracted = 0;
  for (const [rank, time] of [...times, Infinity].entries()) {
    if (expected.length > 0 && time <= expected.at(-1).time) continue;
    while (extractions[extracted] < time) extracted++;
    expected.push({ time, slack: rank - extracted });
  }
  assert.deepEqual(checkStairsTree(stairs.steps), expected);
}
