import { expect, test, vi } from 'vitest';
import { Digraph, RetroactiveDijkstra } from '../../src/index.js';
import { Buckets } from '../../src/paths/buckets.js';
import { grid, verticesOf } from '../support/graphs.js';
import { naiveRun } from '../support/naive-run.js';
import { forSeeds } from '../support/random.js';
import { checkHistory } from '../support/run-subject.js';

const WEIGHTS = {
  'from 1e-17 to 1e17': (roll) => 10 ** (34 * roll.random() - 17),
  'all equal': () => 0.1,
  'all zero': () => 0,
  'all but zero': () => Number.MIN_VALUE,
  'mostly heavy': (roll) => (roll.chance(0.45) ? roll.below(20) : 1e6),
  'mostly light': (roll) => (roll.chance(0.45) ? 1e3 * roll.random() : 1),
};

function anyGraph(roll, nextWeight) {
  if (roll.chance(0.5)) return grid(12, nextWeight);
  const graph = new Digraph(150);
  for (let arc = 0; arc < 600; arc++) graph.addArc(roll.below(150), roll.below(150), nextWeight());
  return graph;
}

test.each(Object.entries(WEIGHTS))('a search on buckets is canonical, with weights %s', (_, weights) => {
  forSeeds(25, (roll) => {
    const nextWeight = () => weights(roll);
    const graph = anyGraph(roll, nextWeight);
    const vertices = verticesOf(graph);
    // The larger starts are where bucket numbers pass 32 bits, and where they are no longer exact.
    const start = roll.pick([0, 0, 1e12, 2 ** 50, 1e300]);
    const draw = (first) => new Map([first, first + 50].map((source) => [source, start + nextWeight()]));
    const options = { direction: roll.pick(['from', 'to']), limits: { alwaysSmall: 0 } };
    const run = new RetroactiveDijkstra(graph, draw(0), options);
    const sources = draw(1 + roll.below(40));
    const twin = naiveRun(graph, sources, options);
    run.setSources(sources);
    // This read may stop the search part of the way.
    const target = roll.pick(vertices);
    expect(run.path(target)).toEqual(twin.path(target));
    for (const each of [run, new RetroactiveDijkstra(graph, sources, options)]) {
      expect(each.distances()).toEqual(twin.distances());
      expect(vertices.map((vertex) => each.parentArc(vertex))).toEqual(vertices.map(twin.parentArc));
      expect(each.history.operations()).toEqual(twin.history.operations());
      checkHistory(each);
    }
  });
});

test.each(Object.entries(WEIGHTS))('it takes no vertex more than twice, with weights %s', (_, weights) => {
  forSeeds(5, (roll) => {
    const graph = grid(30, () => weights(roll));
    const turns = new Int32Array(graph.vertexLimit);
    const { take } = Buckets.prototype;
    const spy = vi.spyOn(Buckets.prototype, 'take').mockImplementation(function () {
      const count = take.call(this);
      for (const vertex of new Set(this.taken.subarray(0, count))) turns[vertex] += this.labels.isOpen[vertex];
      return count;
    });
    new RetroactiveDijkstra(graph, [0, 450], { history: false });
    spy.mockRestore();
    expect(Math.min(...turns)).toBe(1);
    expect(Math.max(...turns)).toBeLessThanOrEqual(2);
  });
});

test('starting again goes only as far as the read needs', () => {
  const graph = grid(60, () => 1);
  const run = new RetroactiveDijkstra(graph, 0);
  run.setSources(3599);
  expect(run.distance(3598)).toBe(1);
  expect(run.replay().replayed).toBeGreaterThan(3590);
});
