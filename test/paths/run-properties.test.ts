import assert from 'node:assert/strict';
import { describe, expect, test } from 'vitest';
import { Digraph, dijkstra, RetroactiveDijkstra, verify } from '../../src/index.js';
import { editAtRandom, grid, verticesOf, WEIGHTS } from '../support/graphs.js';
import { checkTree, treeLevels } from '../support/invariants.js';
import { naiveRun } from '../support/naive-run.js';
import { forSeeds } from '../support/random.js';

/** A run, and what its user knows: the sources and the distances last reported. */
class Subject {
  constructor(graph, roll, nextWeight, options) {
    Object.assign(this, { graph, roll, nextWeight, options, treeArcs: [], largeRepairs: 0 });
    this.sources = new Set([roll.pick(verticesOf(graph))]);
    this.run = new RetroactiveDijkstra(graph, [...this.sources], options);
    this.reported = this.run.distances();
  }

  step(depth = 0) {
    const { graph, roll, run, sources } = this;
    const choice = roll.random();
    if (choice < 0.55) {
      editAtRandom(graph, roll, this.nextWeight, this.treeArcs);
    } else if (choice < 0.6) {
      const removing = sources.size > 1 && roll.chance(0.7);
      const vertex = roll.pick(removing ? [...sources] : verticesOf(graph));
      run[removing ? 'removeSource' : 'addSource'](vertex);
      sources[removing ? 'delete' : 'add'](vertex);
    } else if (choice < 0.65 && depth < 3) {
      this.whatIf(depth);
    } else if (choice < 0.92) {
      this.readSome();
    } else {
      this.readAll();
    }
  }

  whatIf(depth) {
    const givingUp = new Error('giving up');
    try {
      this.graph.whatIf(() => {
        for (let steps = this.roll.below(8); steps > 0; steps--) this.step(depth + 1);
        if (this.roll.chance(0.3)) throw givingUp;
      });
    } catch (error) {
      if (error !== givingUp) throw error;
    }
  }

  /** One read, which may leave the replay unfinished. */
  readSome() {
    const { graph, roll, run } = this;
    const twin = naiveRun(graph, this.sources);
    this.treeArcs = twin.treeArcs;
    const near = twin.nth(roll.below(8));
    const vertex = near !== undefined && roll.chance(0.5) ? near : roll.pick(verticesOf(graph));
    const radius = twin.distance(vertex) - roll.pick([0, 0, 0.05]);
    const reads = ['distance', 'parent', 'parentArc', 'path', 'arcPath'].map((name) => (it) => it[name](vertex));
    const pastReads = [
      (it) => it.rank(vertex),
      (it) => it.nth((twin.rank(vertex) ?? graph.vertexCount) - 1),
      ...['countWithin', 'within', 'frontier'].map((name) => (it) => it[name](radius)),
      (it) => [it.history.getMin(radius), it.history.lastExtracted(radius), [...it.history.valuesAt(radius)]],
    ];
    const read = roll.pick(this.options.history ? [...reads, ...pastReads] : reads);
    assert.deepEqual(read(run), read(twin));
  }

  readAll() {
    const { graph, run, options } = this;
    this.largeRepairs += run.replay().rebuilt ? 1 : 0;
    const sources = [...this.sources].filter((source) => graph.hasVertex(source));
    const twin = naiveRun(graph, sources);
    const fresh = new RetroactiveDijkstra(graph, sources, options);
    const vertices = verticesOf(graph);
    assert.deepEqual(run.sources, sources);
    verify(graph, sources, run);
    verify(graph, sources, dijkstra(graph, sources));
    for (const other of [twin, fresh]) {
      assert.deepEqual(run.distances(), other.distances());
      assert.deepEqual(
        vertices.map((vertex) => run.parentArc(vertex)),
        vertices.map((vertex) => other.parentArc(vertex)),
      );
      if (options.history) assert.deepEqual(run.history.operations(), other.history.operations());
    }
    if (options.history) {
      checkTree(run.driver.scheduler.queue.elements);
      checkTree(run.driver.scheduler.queue.extractions);
    }

    const now = twin.distances();
    const changes = Array.from({ length: Math.max(now.length, this.reported.length) }, (_, vertex) => ({
      vertex,
      before: this.reported[vertex] ?? Infinity,
      after: now[vertex] ?? Infinity,
    }));
    assert.deepEqual(
      run.takeChanges(),
      changes.filter(({ before, after }) => before !== after),
    );
    this.reported = now;
  }
}

describe.each([true, false])('with history: %s', (history) => {
  test.each(Object.entries(WEIGHTS))('every read equals a naive run, on small graphs with %s', (_, weights) => {
    let largeRepairs = 0;
    forSeeds(120, (roll) => {
      const graph = new Digraph(2 + roll.below(25), { firstVertex: roll.below(2) });
      const nextWeight = () => weights(roll);
      const vertices = verticesOf(graph);
      for (let arcs = 3 * vertices.length; arcs > 0; arcs--)
        graph.addArc(roll.pick(vertices), roll.pick(vertices), nextWeight());
      const limits = roll.pick([undefined, { largeShare: 0.1, restartShare: 0.5, alwaysSmall: 0 }]);
      const subject = new Subject(graph, roll, nextWeight, { history, limits });
      for (let step = 0; step < 100; step++) subject.step();
      subject.readAll();
      largeRepairs += subject.largeRepairs;
    });
    expect(largeRepairs).toBeGreaterThan(10);
  });

  test.each(['ties', 'zeros', 'rounding', 'spread'])('and on three tree levels with large repairs, with %s', (name) => {
    forSeeds(1, (roll) => {
      const nextWeight = () => WEIGHTS[name](roll);
      const subject = new Subject(grid(40, nextWeight), roll, nextWeight, { history });
      if (history) expect(treeLevels(subject.run.driver.scheduler.queue.elements)).toBe(3);
      for (let step = 0; step < 300; step++) subject.step();
      subject.run.addSource(subject.graph.addVertex());
      for (const source of subject.sources) subject.run.removeSource(source);
      subject.sources = new Set(subject.run.sources);
      subject.readAll();
      expect(subject.largeRepairs).toBeGreaterThan(0);
    });
  });

  test('runs that share a graph keep their own pace, and one that falls off the journal starts again', () => {
    forSeeds(4, (roll) => {
      const nextWeight = () => WEIGHTS.zeros(roll);
      const graph = grid(6, nextWeight);
      const [eager, idle] = [0, 1].map(() => new Subject(graph, roll, nextWeight, { history }));
      for (let step = 0; step < 100; step++) eager.step();
      idle.readAll();
      expect(idle.largeRepairs).toBe(0);
      graph.whatIf(() => {
        for (let edit = 0; edit < 3000; edit++) editAtRandom(graph, roll, nextWeight);
        eager.readAll();
      });
      idle.readAll();
      eager.readAll();
      expect(idle.largeRepairs).toBe(1);
    });
  });
});

test('the history is valid after each operation of a repair', () => {
  let operations = 0;
  forSeeds(30, (roll) => {
    const weights = roll.pick(Object.values(WEIGHTS));
    const nextWeight = () => weights(roll);
    const subject = new Subject(grid(7, nextWeight), roll, nextWeight, { history: true });
    const { scheduler, labels } = subject.run.driver;
    const { queue } = scheduler;
    for (const name of ['insert', 'deleteInsert', 'moveInsert', 'extractMin', 'deleteExtractMin']) {
      const operation = queue[name].bind(queue);
      queue[name] = (...args) => {
        operation(...args);
        operations++;
        const elements = checkTree(queue.elements, (a, b) => labels.breakTie(a, b));
        for (const [rank, { key }] of checkTree(queue.extractions).entries()) assert.ok(elements[rank].time <= key);
      };
    }
    for (let step = 0; step < 60; step++) subject.step();
  });
  expect(operations).toBeGreaterThan(10_000);
});
