import assert from 'node:assert/strict';
import { describe, expect, test } from 'vitest';
import { Grid } from '../../src/grid/index.js';
import { forSeeds } from '../support/random.js';
import { NaiveGrid } from './naive-grid.js';

const RULES = {
  'four neighbours': {},
  'four neighbours, where cutCorners means nothing': { cutCorners: true },
  diagonals: { diagonals: true },
  'diagonals that cut corners': { diagonals: true, cutCorners: true },
};

const PALETTES = [
  [1, 1, 1, Infinity],
  [1, 2, 5, Infinity],
  [0, 0, 1, 3, Infinity],
  [0.1, 0.7, 1 / 3, 2.5, Infinity],
  [4, 4, 4, 4, 4, 4, 0.5],
];

const assertClose = (actual, expected) =>
  assert.ok(actual === expected || Math.abs(actual - expected) < 1e-9, `${actual} is not ${expected}`);

/** A grid with two fields, beside its naive twin. */
class Subject {
  constructor(roll, rules) {
    const [width, height] = [1 + roll.below(8), 1 + roll.below(8)];
    const palette = roll.pick(PALETTES);
    const rows = Array.from({ length: height }, () => Array.from({ length: width }, () => roll.pick(palette)));
    Object.assign(this, { roll, palette, naive: new NaiveGrid(rows, rules) });
    this.grid = new Grid(width, height, { ...rules, cost: (x, y) => rows[y][x] });
    this.views = [{}, { maxDistance: roll.pick([0, 2, 5, Infinity]), direction: roll.pick(['to', 'from']) }].map(
      (options) => {
        const goals = this.someCells();
        const reported = this.naive.distances(goals, options);
        const field = this.grid.flowField(goals, options);
        return { options, goals, reported, field, steps: this.stepsOf(field) };
      },
    );
  }

  someCells() {
    return Array.from({ length: this.roll.pick([0, 1, 1, 1, 2, 4]) }, () => this.roll.pick(this.naive.cells));
  }

  step(depth = 0) {
    const { roll } = this;
    const view = roll.pick(this.views);
    const choice = roll.random();
    if (choice < 0.5) {
      this.editCost(view);
    } else if (choice < 0.6) {
      this.moveGoals(view);
    } else if (choice < 0.67 && depth < 3) {
      this.whatIf(depth);
    } else if (choice < 0.71) {
      this.impact(view);
    } else if (choice < 0.78) {
      this.readRoute();
    } else if (choice < 0.9) {
      this.readCell(view);
    } else {
      this.readAll(view);
    }
  }

  editCost({ goals }) {
    const { roll, naive } = this;
    const [x, y] = roll.pick(goals.length > 0 && roll.chance(0.25) ? goals : naive.cells);
    naive.rows[y][x] = roll.pick(this.palette);
    this.grid.setCost(x, y, naive.rows[y][x]);
  }

  moveGoals(view) {
    view.goals = this.someCells();
    view.field.setGoals(view.goals);
  }

  impact(view) {
    const { roll, naive } = this;
    const [rows, { goals }] = [structuredClone(naive.rows), view];
    const before = naive.distances(goals, view.options);
    const experiment = () => {
      for (let steps = roll.below(5); steps > 0; steps--) {
        if (roll.chance(0.7)) this.editCost(view);
        else if (roll.chance(0.5)) this.moveGoals(view);
        else this.readCell(roll.pick(this.views));
      }
    };
    if (roll.chance(0.2)) assert.throws(() => view.field.impact(() => [experiment(), JSON.parse('{')]), SyntaxError);
    else
      assert.deepEqual(view.field.impact(experiment), this.changes(before, naive.distances(view.goals, view.options)));
    naive.rows = rows;
    view.goals = goals;
  }

  changes(from, to) {
    const all = this.naive.cells.map(([x, y]) => ({ x, y, before: from[y][x], after: to[y][x] }));
    return all.filter(({ before, after }) => before !== after);
  }

  whatIf(depth) {
    const rows = structuredClone(this.naive.rows);
    const givingUp = new Error('giving up');
    try {
      this.grid.whatIf(() => {
        for (let steps = this.roll.below(8); steps > 0; steps--) this.step(depth + 1);
        if (this.roll.chance(0.3)) throw givingUp;
      });
    } catch (error) {
      if (error !== givingUp) throw error;
    }
    this.naive.rows = rows;
    for (const [x, y] of this.naive.cells) assert.equal(this.grid.cost(x, y), rows[y][x]);
  }

  readRoute() {
    const [from, to] = [this.roll.pick(this.naive.cells), this.roll.pick(this.naive.cells)];
    const expected = this.naive.distances([to])[from[1]][from[0]];
    const route = this.grid.route(from, to);
    if (expected === Infinity) return assert.equal(route, null);
    assertClose(route.distance, expected);
    assertClose(this.naive.lengthOf(route.path), expected);
    assert.deepEqual([route.path[0], route.path.at(-1)], [from, to]);
  }

  readCell({ field, goals, options }) {
    const [x, y] = this.roll.pick(this.naive.cells);
    const expected = this.naive.distances(goals, options)[y][x];
    // Any read may be the first after an edit.
    const reads = this.roll.shuffled(['distance', 'next', 'path', 'goalOf']);
    const { distance, next, path, goalOf } = Object.fromEntries(reads.map((read) => [read, field[read](x, y)]));
    assert.equal(distance, expected);
    if (expected === Infinity) return assert.deepEqual([next, path, goalOf], [null, null, null]);
    assertClose(this.naive.lengthOf(path), expected);
    const towardGoal = options.direction === 'from' ? path.toReversed() : path;
    assert.deepEqual([towardGoal[0], towardGoal[1] ?? null, towardGoal.at(-1)], [[x, y], next, goalOf]);
    assert.ok(goals.map(String).includes(String(goalOf)));
  }

  readAll(view) {
    const { field, reported } = view;
    const { cells } = this.naive;
    const expected = this.naive.distances(view.goals, view.options);
    const at = ([x, y]) => expected[y][x];
    // Where paths tie, a field that lived through edits must choose as a new one does.
    const steps = this.stepsOf(this.grid.flowField(view.goals, view.options));
    const radius = this.roll.pick([0, 1, 3, 100]);
    const checks = [
      () => assert.deepEqual([...field.distances()], expected.flat()),
      () => {
        const inside = cells.filter((cell) => at(cell) <= radius);
        const found = field.within(radius);
        assert.deepEqual(found.map(String).sort(), inside.map(String).sort());
        assert.deepEqual(
          found.map(at),
          inside.map(at).sort((a, b) => a - b),
        );
      },
      () => {
        if (this.roll.chance(0.5)) return assert.deepEqual(field.takeChanges(), this.changes(reported, expected));
        const all = cells.map(([x, y], index) => {
          const [before, after] = [reported[y][x], expected[y][x]];
          return { x, y, before, after, nextBefore: view.steps[index], nextAfter: steps[index] };
        });
        assert.deepEqual(
          field.takeChanges({ next: true }),
          all.filter((row) => row.before !== row.after || String(row.nextBefore) !== String(row.nextAfter)),
        );
      },
    ];
    for (const check of this.roll.shuffled(checks)) check();
    Object.assign(view, { reported: expected, steps });
  }

  stepsOf(field) {
    return this.naive.cells.map((cell) => field.next(...cell));
  }
}

describe.each(Object.entries(RULES))('with %s', (_, rules) => {
  test('a grid agrees with a naive search through costs, walls, goals and what-ifs', () => {
    forSeeds(120, (roll) => {
      const subject = new Subject(roll, rules);
      for (let steps = 0; steps < 60; steps++) subject.step();
    });
  });
});

test('a field that slept through more edits than the grid remembers still sees which goals are walls', () => {
  const grid = new Grid(5, 1, { cost: (x) => (x === 4 ? Infinity : 1) });
  const field = grid.flowField([
    [0, 0],
    [4, 0],
  ]);
  grid.setCost(0, 0, Infinity);
  grid.setCost(4, 0, 1);
  for (let edit = 1; edit <= 10_000; edit++) grid.setCost(2, 0, edit % 2 ? Infinity : 1);
  expect(grid.terrain.wallEdits.start).toBeGreaterThan(2);
  expect([...field.distances()]).toEqual([Infinity, 3, 2, 1, 0]);
});
