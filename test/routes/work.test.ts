import { afterEach, expect, test, vi } from 'vitest';
import { Digraph, RetroactiveDijkstra, Router } from '../../src/index.js';
import { Search } from '../../src/routes/search.js';
import { grid } from '../support/graphs.js';
import { dice } from '../support/random.js';
import { meterWork } from '../support/work.js';

afterEach(() => {
  vi.restoreAllMocks();
});

const SIDE = 80;

function town() {
  const roll = dice(1);
  return grid(SIDE, () => 10 + roll.below(10));
}

/** How many vertices the searches of `action` take from their heaps. */
function taken(action) {
  const take = vi.spyOn(Search.prototype, 'take');
  action();
  const { length } = take.mock.calls;
  take.mockRestore();
  return length;
}

test('the first pair on five million vertices reads few of them, and fills no array', () => {
  const graph = new Digraph(5_000_000);
  graph.addArc(1, 2, 7);
  const work = meterWork(graph);
  const fill = vi.spyOn(Object.getPrototypeOf(Int32Array.prototype), 'fill');
  expect(work(() => expect(new Router(graph).route(1, 2).distance).toBe(7))).toBeLessThan(100);
  expect(fill).not.toHaveBeenCalled();
});

test('a destination that is walled in is given up without a search of the graph', () => {
  const graph = town();
  for (const arc of graph.inArcs(3000)) graph.setArcWeight(arc, Infinity);
  for (const router of [new Router(graph), new Router(graph, { landmarks: 4 })])
    expect(taken(() => expect(router.route(0, 3000)).toBeNull())).toBeLessThan(200);
});

test('landmarks shorten the searches, also after weights fall', () => {
  const graph = town();
  const routers = [new Router(graph), new Router(graph, { landmarks: 8 })];
  const roll = dice(2);
  for (let edit = 0; edit < 3000; edit++) graph.setArcWeight(roll.below(graph.arcCount), 5 + roll.below(25));
  const pairs = Array.from({ length: 20 }, () => [roll.below(SIDE * SIDE), roll.below(SIDE * SIDE)]);
  const [plain, guided] = routers.map((router) => taken(() => pairs.map(([from, to]) => router.route(from, to))));
  expect(guided).toBeLessThan(plain / 4);
});

test('an exact heuristic runs straight across a plain of ties', () => {
  const last = SIDE * SIDE - 1;
  const heuristic = (vertex) => 2 * (SIDE - 1) - (vertex % SIDE) - Math.floor(vertex / SIDE);
  expect(taken(() => new Router(grid(SIDE, () => 1)).route(0, last, { heuristic }))).toBe(2 * SIDE - 1);
});

test('ten routes search little more than their own length, also from a dead end', () => {
  const graph = town();
  const source = graph.addVertex();
  graph.addArc(source, 40 * SIDE + 30, 1);
  const routes = new RetroactiveDijkstra(graph, source).routes(50 * SIDE + 50);
  expect(taken(() => routes.next())).toBe(0);
  expect(taken(() => Array.from({ length: 9 }, () => routes.next().value.distance))).toBeLessThan(1000);
});

test.each([1, 0.1])('among countless ties of weight %d, a route costs about its length', (weight) => {
  const routes = new RetroactiveDijkstra(
    grid(SIDE, () => weight),
    0,
  ).routes(SIDE * SIDE - 1);
  expect(taken(() => Array.from({ length: 20 }, () => routes.next().value.distance))).toBeLessThan(20 * 2 * SIDE);
});

test('the closures of a run with a bound read only what is within it', () => {
  const graph = town();
  const run = new RetroactiveDijkstra(graph, 0, { maxDistance: 60 });
  const work = meterWork(graph);
  expect(work(() => expect([...run.closures()].length).toBe(run.countWithin(60) - 1))).toBeLessThan(SIDE * SIDE);
});
