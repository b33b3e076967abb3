// Small inputs on which other shortest-path libraries have given wrong answers.
import { describe, expect, test } from 'vitest';
import { InvalidWeightError, RetroactiveDijkstra, UnknownVertexError } from '../../src/index.js';
import { chain, describeGraph, sketch } from '../support/graphs.js';

describe.each([true, false])('with history: %s', (history) => {
  const start = (text) => {
    const { graph, at } = sketch(text);
    return { graph, run: new RetroactiveDijkstra(graph, 0, { history }), ...at };
  };

  test('stale parent', () => {
    const { graph, run, s, t } = start('s>a:1 a>t:1 s>t:5');
    graph.setWeight(s, t, 1);
    expect(run.path(t)).toEqual([s, t]);
  });

  test('stale path', () => {
    const { graph, run, s, a, b } = start('s>a:1 a-b:1');
    graph.removeArc(s, a);
    expect([run.path(a), run.path(b), run.arcPath(b), run.parent(b)]).toEqual([null, null, null, null]);
    expect(run.takeChanges()).toEqual([
      { vertex: a, before: 1, after: Infinity },
      { vertex: b, before: 2, after: Infinity },
    ]);
  });

  test('reached twice in one repair', () => {
    const { graph, run, s, a, b, t } = start('s>a:9 s>b:9 b>a:1 a>t:1');
    graph.setWeight(s, a, 5);
    graph.setWeight(s, b, 1);
    expect(run.replay()).toEqual({ rewound: 3, replayed: 3, carried: 2, rebuilt: false });
    expect(run.distance(t)).toBe(3);
  });

  test('arc into the source', () => {
    const { graph, run, s, a, b } = start('s>a:8 b>a:8 s>b:9 a>b:1');
    graph.addArc(b, s, 6);
    graph.addArc(a, s, 3);
    expect([run.distance(a), run.distance(b), run.distance(s), run.parent(s)]).toEqual([8, 9, 0, null]);
  });

  test('raise, lower, raise', () => {
    const { graph, run, s, a, b } = start('s>a:4 s>b:9 a>b:1');
    const distanceAfter = (from, to, weight) => {
      graph.setWeight(from, to, weight);
      return run.distance(b);
    };
    expect([distanceAfter(s, a, 6), distanceAfter(s, a, 2), distanceAfter(a, b, 20)]).toEqual([7, 3, 9]);
  });

  test('zero cycle', () => {
    const { graph, run, s, a } = start('s>a:1 a-b:0');
    graph.setWeight(s, a, 5);
    expect([...run.distances()]).toEqual([0, 5, 5]);
    graph.removeArc(s, a);
    expect([...run.distances()]).toEqual([0, Infinity, Infinity]);
  });

  test('zero arc raised', () => {
    const { graph, run, a, b } = start('s>a:1 a>b:0');
    graph.setWeight(a, b, 5);
    expect(run.distance(b)).toBe(6);
  });

  test('weight lost to rounding', () => {
    const { graph, run, s, a } = start('s>a:1e16 a-b:1');
    expect([...run.distances()]).toEqual([0, 1e16, 1e16]);
    graph.removeArc(s, a);
    expect([...run.distances()]).toEqual([0, Infinity, Infinity]);
  });

  test('near tie', () => {
    const { run, s, t } = start('s>a:0.1 a>t:0.2 s>t:0.3');
    expect([run.distance(t), run.path(t)]).toEqual([0.3, [s, t]]);
  });

  test('stable ties', () => {
    const { graph, run, s, a, b, t } = start('s>a:1 s>b:1 a>t:1 b>t:1');
    graph.setWeight(s, a, 2);
    expect(run.path(t)).toEqual([s, b, t]);
    graph.setWeight(s, a, 1);
    expect(run.path(t)).toEqual([s, a, t]);
    expect(new RetroactiveDijkstra(graph, s).path(t)).toEqual([s, a, t]);
  });

  test('closure', () => {
    const { graph, run, s, t } = start('s>t:1');
    graph.setWeight(s, t, Infinity);
    expect(run.path(t)).toBeNull();
    graph.setWeight(s, t, 1);
    expect(run.path(t)).toEqual([s, t]);
  });

  test('one old closure lifted', () => {
    const { graph, run, s, a, t } = start('s>a:1 a>t:1 s>t:9');
    graph.setWeight(s, a, Infinity);
    expect(run.distance(t)).toBe(9);
    graph.setWeight(a, t, 3);
    expect(run.distance(t)).toBe(9);
    graph.setWeight(s, a, 1);
    expect(run.distance(t)).toBe(4);
  });

  test('parallel arcs', () => {
    const { graph, run, t } = start('s>t:1 s>t:9');
    expect(run.arcPath(t)).toEqual([0]);
    graph.removeArcById(0);
    expect([run.arcPath(t), run.distance(t)]).toEqual([[1], 9]);
  });

  test('an arc id reused before the run has caught up', () => {
    const { graph, run, s, a, b } = start('s>a:1 b');
    graph.removeArcById(0);
    expect(graph.addArc(s, b, 1)).toBe(0);
    expect([run.distance(a), run.arcPath(b)]).toEqual([Infinity, [0]]);
  });

  test('all weights sent again, one changed', () => {
    const graph = chain(50_000);
    const run = new RetroactiveDijkstra(graph, 0, { history });
    for (let arc = 0; arc < graph.arcCount; arc++) graph.setArcWeight(arc, arc === 49_989 ? 2 : 1);
    expect(run.replay()).toEqual({ rewound: 10, replayed: 10, carried: 10, rebuilt: false });
  });

  test('two sources', () => {
    const { graph, at } = sketch('p>x:1 q>x:2');
    const run = new RetroactiveDijkstra(graph, [at.p, at.q], { history });
    expect(run.distance(at.x)).toBe(1);
    run.removeSource(at.p);
    expect([run.distance(at.x), run.distance(at.p)]).toEqual([2, Infinity]);
  });

  test('source removed', () => {
    const { graph, run, s, a } = start('s>a:1');
    expect(graph.whatIf(() => [graph.removeVertex(s), run.distance(a)][1])).toBe(Infinity);
    expect(run.distance(a)).toBe(1);
    graph.removeVertex(s);
    expect([...run.distances()]).toEqual([Infinity, Infinity]);
  });

  test('source is target', () => {
    const { run, s, t } = start('s>s:5 s>t:1');
    expect([run.path(s), run.arcPath(s), run.distance(s), run.distance(t)]).toEqual([[s], [], 0, 1]);
  });

  test('falsy names', () => {
    const { run, t } = start('s>t:1');
    expect([run.parent(t), run.parentArc(t), run.path(t), run.arcPath(t)]).toEqual([0, 0, [0, 1], [0]]);
  });

  test('unknown or unreachable', () => {
    const { run, x } = start('s>t:1 x');
    expect(run.distance(x)).toBe(Infinity);
    expect(() => run.distance(77)).toThrow(UnknownVertexError);
    expect(() => run.path(77)).toThrow('no vertex 77');
  });

  test.each([Number.NaN, -1, '7'])('bad weight %s', (weight) => {
    const { graph, run, s, t } = start('s>t:1');
    const before = describeGraph(graph);
    expect(() => graph.setWeight(s, t, weight)).toThrow(InvalidWeightError);
    expect(() => graph.setArcWeight(0, weight)).toThrow(String(weight));
    expect(() => graph.addArc(s, t, weight)).toThrow(InvalidWeightError);
    expect([describeGraph(graph), run.distance(t)]).toEqual([before, 1]);
  });

  test('depth', () => {
    const graph = chain(200_000);
    const run = new RetroactiveDijkstra(graph, 0, { history });
    graph.setArcWeight(0, 5);
    expect([run.path(199_999).length, run.distance(199_999)]).toEqual([200_000, 200_003]);
  });
});

test('inclusive radius', () => {
  const { graph, at } = sketch('s>a:0 a>b:2 b>c:1');
  const run = new RetroactiveDijkstra(graph, at.s);
  expect([run.within(0), run.within(2)]).toEqual([
    [at.s, at.a],
    [at.s, at.a, at.b],
  ]);
});
