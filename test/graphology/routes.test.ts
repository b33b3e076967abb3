import assert from 'node:assert/strict';
import { MultiGraph, UndirectedGraph } from 'graphology';
import { expect, test } from 'vitest';
import { KilledRunError, trackRoutes, trackShortestPaths } from '../../src/graphology/index.js';
import {
  AsyncCallbackError,
  ConcurrentEditError,
  InvalidArgumentError,
  InvalidWeightError,
  UnknownArcError,
  UnknownVertexError,
} from '../../src/index.js';
import { forSeeds } from '../support/random.js';

/** An undirected graph from text such as `a-b:3`. Each edge's key is its two ends. */
function town(text) {
  const graph = new UndirectedGraph();
  for (const [, a, b, weight] of text.matchAll(/(\w)-(\w):(\S+)/g))
    graph.mergeEdgeWithKey(a + b, a, b, { weight: Number(weight) });
  return graph;
}

/** Every route that repeats no node and meets one source, by target and shortest first, from graphology's reads alone. */
function allRoutes(graph, { sources, direction, maxDistance }) {
  const found = Object.fromEntries(graph.mapNodes((node) => [node, []]));
  const travelled = (items) => (direction === 'to' ? items.toReversed() : items);
  const extend = (path, edgePath, distance) => {
    if (distance > maxDistance || distance === Infinity) return;
    const end = path.at(-1);
    found[end].push({ distance, path: travelled(path), edgePath: travelled(edgePath) });
    for (const edge of graph[direction === 'to' ? 'inboundEdges' : 'outboundEdges'](end)) {
      const next = graph.opposite(end, edge);
      if (path.includes(next) || sources.includes(next)) continue;
      extend([...path, next], [...edgePath, edge], distance + graph.getEdgeAttribute(edge, 'weight'));
    }
  };
  for (const source of sources) if (graph.hasNode(source)) extend([source], [], 0);
  for (const routes of Object.values(found)) routes.sort((a, b) => a.distance - b.distance);
  return found;
}

const shortest = (routes = []) => routes[0]?.distance ?? Infinity;
const without = (edge, routes) => shortest(routes.filter(({ edgePath }) => !edgePath.includes(edge)));

function parentChanges(then, now) {
  return Object.keys({ ...then, ...now }).flatMap((vertex) => {
    const [[before, parentBefore], [after, parentAfter]] = [then, now].map((it) => it[vertex] ?? [Infinity, null]);
    return before === after && parentBefore === parentAfter ? [] : { vertex, before, after, parentBefore, parentAfter };
  });
}

/** Compares every read of `run` with what the list of all the routes in `graph` says. */
function checkReads(run, graph, settings) {
  const all = allRoutes(graph, settings);
  const lastEdge = ({ edgePath }) => edgePath.at(settings.direction === 'to' ? 0 : -1);
  for (const [node, routes] of Object.entries(all)) {
    const tied = routes.filter(({ distance }) => distance === shortest(routes));
    assert.equal(run.distance(node), shortest(routes));
    assert.deepEqual(new Set(run.routes(node)), new Set(routes));
    assert.equal(run.sourceOf(node), run.path(node)?.at(settings.direction === 'to' ? -1 : 0) ?? null);
    assert.equal(run.countPaths(node), BigInt(tied.length));
    assert.deepEqual(new Set(run.tiedEdges(node)), new Set(tied.flatMap((route) => lastEdge(route) ?? [])));
    assert.deepEqual(
      run.detours(node),
      (run.edgePath(node) ?? []).map((edge) => ({ edge, distance: without(edge, routes) })),
    );
    for (const route of run.alternatives(node)) expect(routes).toContainEqual(route);
  }
  const closures = graph.nodes().flatMap((node) => {
    const edge = run.parentEdge(node);
    const gains = Object.values(all).map((routes) => without(edge, routes) - shortest(routes));
    const delay = gains.filter(Number.isFinite).reduce((sum, gain) => sum + gain, 0);
    return edge === null ? [] : [{ edge, cutOff: gains.filter((gain) => gain === Infinity).length, delay }];
  });
  assert.deepEqual(new Set(run.closures()), new Set(closures));
  return all;
}

test('routes, closures and what-ifs equal a list of all paths, on mixed multigraphs that change', () => {
  let routesFound = 0;
  forSeeds(120, (roll) => {
    const graph = new MultiGraph();
    const weight = () => roll.pick([1, 1, 2, 3, 5, Infinity]);
    const someNodes = () => Array.from({ length: roll.pick([1, 1, 2]) }, () => roll.pick(graph.nodes()));
    const addEdge = () => {
      const ends = [0, 1].map(() => graph.mergeNode(roll.pick([...'abcdefg']))[0]);
      graph[roll.pick(['addDirectedEdge', 'addUndirectedEdge'])](...ends, { weight: weight() });
    };
    for (let edges = 0; edges < 10; edges++) addEdge();
    const options = { direction: roll.pick(['from', 'to']), maxDistance: roll.pick([Infinity, 4]) };
    let sources = [...new Set(someNodes())];
    const run = trackShortestPaths(graph, sources, options);
    const router = trackRoutes(graph, { landmarks: roll.below(3) });
    const labels = () => Object.fromEntries(graph.mapNodes((node) => [node, [run.distance(node), run.parent(node)]]));
    let reported = labels();

    for (let step = 0; step < 5; step++) {
      if (roll.chance(0.3)) graph.dropNode(roll.pick(graph.nodes()));
      addEdge();
      graph.setEdgeAttribute(roll.pick(graph.edges()), 'weight', weight());
      if (roll.chance(0.3)) {
        sources = [...new Set(someNodes())];
        run.setSources(sources);
      }
      const all = checkReads(run, graph, { sources, ...options });

      const tried = graph.copy();
      const [edge, newWeight, closed] = [roll.pick(graph.edges()), weight(), roll.pick([...graph.nodes(), null, null])];
      const edits = roll.shuffled([
        (editor) => editor.setEdgeWeight(edge, newWeight),
        (editor) => closed && editor.closeNode(closed),
      ]);
      const experiment = (editor) => edits.map((edit) => edit(editor));
      tried.setEdgeAttribute(edge, 'weight', newWeight);
      if (closed) tried.dropNode(closed);
      const exported = structuredClone(graph.export());
      const allTried = allRoutes(tried, { sources, ...options });
      const impact = graph
        .mapNodes((vertex) => ({ vertex, before: shortest(all[vertex]), after: shortest(allTried[vertex]) }))
        .filter(({ before, after }) => before !== after);
      assert.deepEqual(new Set(run.impact(experiment)), new Set(impact));
      const now = labels();
      assert.deepEqual(new Set(run.takeChanges({ parents: true })), new Set(parentChanges(reported, now)));
      reported = now;
      run.whatIf((editor) => {
        experiment(editor);
        checkReads(run, tried, { sources, ...options });
        if (closed) assert.equal(run.distance(closed), Infinity);
      });
      assert.deepEqual(graph.export(), exported);
      checkReads(run, graph, { sources, ...options });

      const from = roll.pick(graph.nodes());
      for (const [to, routes] of Object.entries(allRoutes(graph, { sources: [from] }))) {
        const route = router.route(from, to);
        expect(routes.length === 0 ? [null] : routes.filter((it) => it.distance === shortest(routes))).toContainEqual(
          route,
        );
        routesFound += routes.length;
      }
    }
  });
  expect(routesFound).toBeGreaterThan(3000);
});

test('alternatives count an undirected edge as shared, whichever way it is crossed', () => {
  const graph = town('s-t:19 s-x:10 s-y:10 x-y:30 x-t:10 y-t:10');
  const distances = (maxOverlap) =>
    trackShortestPaths(graph, 's')
      .alternatives('t', { count: 9, maxStretch: 3, maxOverlap })
      .map(({ distance }) => distance);
  expect(distances(0.6)).toEqual([19, 20, 20, 50, 50]);
  expect(distances(0.5)).toEqual([19, 20, 20, 50]);
});

test('a cycle that adds nothing is named by a node key', () => {
  expect(() => trackShortestPaths(town('s-a:1 a-b:0'), 's').countPaths('b')).toThrow(/"[ab]" is on a cycle/);
});

test('the iterators throw after an edit that matters, and after kill', () => {
  const graph = town('s-a:1 a-t:1 s-t:5');
  const run = trackShortestPaths(graph, 's');
  const [routes, closures, unread] = [run.routes('t'), run.closures(), run.routes('t')];
  graph.setEdgeAttribute('st', 'colour', 'red');
  run.whatIf((editor) => editor.closeNode('s'));
  expect([routes.next().value.edgePath, closures.next().value.edge]).toEqual([['sa', 'at'], 'sa']);
  graph.dropEdge('st');
  expect(() => routes.next()).toThrow(ConcurrentEditError);
  expect(() => closures.next()).toThrow(ConcurrentEditError);
  run.kill();
  expect(() => unread.next()).toThrow(KilledRunError);
});

test('a what-if nests, is undone after a throw, and refuses bad edits', () => {
  const graph = town('s-a:1 a-t:1 s-t:5');
  const [run, other] = [trackShortestPaths(graph, 's'), trackShortestPaths(graph, 's')];
  const ended = run.whatIf((editor) => {
    editor.closeNode('a');
    run.whatIf((inner) => {
      inner.closeNode('a');
      inner.closeNode('s');
      expect([run.sources, run.distance('t')]).toEqual([[], Infinity]);
    });
    editor.setEdgeWeight('sa', 1);
    expect([run.distances(), other.distance('t')]).toEqual([{ s: 0, a: Infinity, t: 5 }, 2]);
    return editor;
  });
  expect(() => ended.closeNode('a')).toThrow('has ended');
  expect(() => ended.setEdgeWeight('sa', 9)).toThrow('has ended');
  for (const [edit, error] of [
    [(editor) => editor.setEdgeWeight('moon', 1), UnknownArcError],
    [(editor) => editor.setEdgeWeight('sa', -1), InvalidWeightError],
    [(editor) => editor.closeNode('moon'), UnknownVertexError],
    [async () => {}, AsyncCallbackError],
  ])
    expect(() => run.whatIf((editor) => editor.closeNode('s') ?? edit(editor))).toThrow(error);
  expect(() => run.whatIf()).toThrow(InvalidArgumentError);
  expect(() => run.setSources(['t', 'moon'])).toThrow(UnknownVertexError);
  expect([run.sources, run.distance('t'), run.takeChanges()]).toEqual([['s'], 2, []]);
});

test('an edit of the graph itself inside a what-if is refused by the next read, and followed afterwards', () => {
  const graph = town('s-a:1 a-t:1 s-t:5');
  const run = trackShortestPaths(graph, 's');
  expect(() => run.whatIf(() => run.distance(graph.dropEdge('sa') && 't'))).toThrow(ConcurrentEditError);
  expect(run.distance('t')).toBe(5);
  expect(() => run.impact(() => graph.dropEdge('st'))).toThrow(ConcurrentEditError);
  expect(run.distance('t')).toBe(Infinity);
});

test.each([true, false])('changes keep their keys when vertices are recycled, with parents: %s', (parents) => {
  const graph = town('s-a:1 a-t:1 s-b:1 b-t:1');
  const run = trackShortestPaths(graph, 's');
  graph.dropNode('a');
  for (let taxi = 0; taxi < 300; taxi++) {
    graph.mergeEdge('t', taxi);
    run.replay();
    graph.dropNode(taxi);
  }
  const closing = [{ vertex: 't', before: 2, after: Infinity }];
  const failure = new Error('giving up');
  const giveUp = (editor) => {
    editor.setEdgeWeight('bt', Infinity);
    expect(run.takeChanges()).toEqual(closing);
    run.setSources('t');
    editor.closeNode('s');
    throw failure;
  };
  expect(() => run.impact(giveUp)).toThrow(failure);
  expect(() => run.impact(async () => {})).toThrow(AsyncCallbackError);
  expect(run.sources).toEqual(['s']);
  const dropped = { vertex: 'a', before: 1, after: Infinity };
  expect(run.takeChanges({ parents })).toStrictEqual(
    parents
      ? [
          { ...dropped, parentBefore: 's', parentAfter: null },
          { vertex: 't', before: 2, after: 2, parentBefore: 'a', parentAfter: 'b' },
        ]
      : [dropped],
  );
});

test("a router's heuristic gets node keys, and the router can be resynced and killed", () => {
  const graph = town('s-a:1 a-t:1 s-t:5');
  const router = trackRoutes(graph);
  const route = router.route('s', 't', { heuristic: (node) => ({ s: 2, a: 1, t: 0 })[node] });
  expect(route).toEqual({ distance: 2, path: ['s', 'a', 't'], edgePath: ['sa', 'at'] });
  expect(() => router.route('s', 't', { heuristic: () => {} })).toThrow('heuristic("s")');
  expect(() => router.route('s', 'moon')).toThrow('no vertex "moon"');
  graph.getEdgeAttributes('st').weight = 1;
  router.resync();
  expect(router.route('t', 's').edgePath).toEqual(['st']);
  router.kill();
  expect(graph.eventNames()).toEqual([]);
  expect(() => router.route('s', 't')).toThrow(KilledRunError);
});
