import { expect, test } from 'vitest';
import { ConcurrentEditError, dijkstra, RetroactiveDijkstra, VerificationError, verify } from '../../src/index.js';
import { sketch } from '../support/graphs.js';

const stations = (offset) => new Map().set(0, 1).set(2, offset);

test.each([
  [2, [1, 3, 2, 3], null, 2],
  [5, [1, 3, 5, 6], null, 2],
  [6, [1, 3, 5, 6], 1, 0],
])('a source at %i has a parent only if another reaches it sooner', (offset, distances, parent, owner) => {
  const { graph } = sketch('s>a:2 a>b:2 b>c:1');
  const moved = new RetroactiveDijkstra(graph, stations(4));
  moved.addSource(2, { offset });
  for (const paths of [moved, new RetroactiveDijkstra(graph, stations(offset)), dijkstra(graph, stations(offset))]) {
    expect([[...paths.distances()], paths.parent(2), paths.path(3)[0]]).toEqual([distances, parent, owner]);
    verify(graph, stations(offset), paths);
  }
  expect([moved.sources, moved.sourceOf(3)]).toEqual([[0, 2], owner]);
  expect(() => verify(graph, stations(0), moved)).toThrow(VerificationError);
});

test('a source waits in the queue from time 0 until its offset, and is no arc of the frontier', () => {
  const run = new RetroactiveDijkstra(sketch('s>a:2 a>b:2 b>c:1').graph, stations(4));
  expect([[...run.history.valuesAt(1)], run.frontier(1), run.within(0.5)]).toEqual([[1, 2], [0], []]);
});

test('forEach can add sources, which sets their offsets back to 0', () => {
  const run = new RetroactiveDijkstra(sketch('s>a:2 a>b:2').graph, stations(4));
  [0, 2].forEach(run.addSource, run);
  expect([...run.distances()]).toEqual([0, 2, 0]);
});

test('a new offset is an edit to an iterator, unless an impact has undone it', () => {
  const run = new RetroactiveDijkstra(sketch('s>a:2 a>b:2 b>c:1').graph, stations(4));
  const closures = run.closures();
  run.impact(() => run.addSource(2, { offset: 9 }));
  expect(closures.next().value.arc).toBe(0);
  run.addSource(2, { offset: 3 });
  expect(() => closures.next()).toThrow(ConcurrentEditError);
});
