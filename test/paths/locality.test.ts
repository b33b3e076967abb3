import { describe, expect, test } from 'vitest';
import { RetroactiveDijkstra, verify } from '../../src/index.js';
import { grid } from '../support/graphs.js';
import { dice } from '../support/random.js';
import { meterWork } from '../support/work.js';

const SIDE = 150;
const SIZE = SIDE * SIDE;

function start(options) {
  const roll = dice(3);
  const graph = grid(SIDE, () => 1 + roll.below(1000));
  return { graph, run: new RetroactiveDijkstra(graph, 0, options) };
}

function subtreeOf(run, root) {
  const inside = new Set([root]);
  for (const vertex of inside) {
    for (const arc of run.graph.outArcs(vertex)) {
      if (run.parentArc(run.graph.head(arc)) === arc) inside.add(run.graph.head(arc));
    }
  }
  return inside;
}

/** Closes the arc near the source that carries most of the tree. */
function closeTrunk(run) {
  const trunk = run.path(SIZE - 1)[3];
  run.graph.setArcWeight(run.parentArc(trunk), Infinity);
}

describe.each([true, false])('with history: %s', (history) => {
  test('an edit far from the source touches only its subtree', () => {
    const { graph, run } = start({ history });
    const root = run.path(SIZE - 1).at(-12);
    const subtree = subtreeOf(run, root);
    expect(subtree.size).toBeLessThan(SIZE / 100);
    const workOf = meterWork(run);
    graph.setArcWeight(run.parentArc(root), 5000);
    const work = workOf(() => {
      const { rewound, replayed, rebuilt } = run.traceReplay();
      expect([new Set(rewound), new Set(replayed), replayed.length, rebuilt]).toEqual([
        subtree,
        subtree,
        subtree.size,
        false,
      ]);
    });
    expect(work).toBeLessThan(subtree.size * (history ? 1000 : 200));
    expect(workOf(() => expect(run.takeChanges().length).toBeGreaterThan(0))).toBeLessThan(20 * subtree.size);
  });

  test('a read near the source after a large edit replays only as far as it must', () => {
    const { graph, run } = start({ history });
    closeTrunk(run);
    run.distance(2 * SIDE + 2);
    if (history) expect([run.countWithin(2000), run.rank(run.nth(30))]).toEqual([run.within(2000).length, 30]);
    expect(run.replay().replayed).toBeGreaterThan(SIZE - 200);
    verify(graph, 0, run);
  });

  test('edits between two reads cost one repair', () => {
    const { graph, run } = start({ history });
    const path = run.path(SIZE - 1).slice(-12);
    const subtree = subtreeOf(run, path[0]);
    for (const arc of path.map((vertex) => run.parentArc(vertex))) graph.setArcWeight(arc, 5000);
    expect(run.replay()).toEqual({ rewound: subtree.size, replayed: subtree.size, rebuilt: false });
  });
});

test('an edit that changes nothing does no queue work', () => {
  const { graph, run } = start();
  const vertex = SIZE >> 1;
  const treeArc = run.parentArc(vertex);
  const idleArc = graph.inArcs(vertex).find((arc) => arc !== treeArc);
  const workOf = meterWork(run.driver.scheduler.queue);
  const idle = workOf(() => run.replay());
  graph.setArcWeight(treeArc, graph.weight(treeArc));
  graph.setArcWeight(idleArc, 5000);
  graph.removeArcById(idleArc);
  graph.addArc(vertex, 0, 1);
  expect(workOf(() => expect(run.replay()).toEqual({ rewound: 0, replayed: 0, rebuilt: false }))).toBe(idle);
  expect(idle).toBeLessThanOrEqual(1);
});

test('the retroactive queue decides every step of an ordinary repair, and the heap none', () => {
  const { graph, run } = start();
  const { queue, heap } = run.driver.scheduler;
  graph.setArcWeight(run.arcPath(SIZE - 1).at(-20), 5000);
  const answers = [];
  const getMin = queue.getMin.bind(queue);
  queue.getMin = (time) => answers[answers.push(getMin(time)) - 1];
  heap.open = () => expect.unreachable();
  expect([...run.traceReplay().replayed, -1]).toEqual(answers);
  expect(answers.length).toBeGreaterThan(20);
});

test('questions about the past need no scan', () => {
  const { run } = start();
  const middle = SIZE >> 1;
  const radius = run.distance(middle);
  const frontierSize = run.frontier(radius).length;
  const workOf = meterWork(run);
  for (const read of [
    () => run.countWithin(radius),
    () => run.nth(SIZE >> 1),
    () => run.rank(middle),
    () => run.within(1500),
    () => run.history.getMin(radius),
  ]) {
    expect(workOf(read)).toBeLessThan(500);
  }
  expect(workOf(() => run.frontier(radius))).toBeLessThan(100 * frontierSize);
});
