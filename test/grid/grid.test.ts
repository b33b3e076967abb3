import { afterEach, describe, expect, test, vi } from 'vitest';
import { Grid } from '../../src/grid/index.js';
import { DIAGONAL } from '../../src/grid/terrain.js';
import { AsyncCallbackError, InvalidArgumentError, verify } from '../../src/index.js';

afterEach(() => vi.restoreAllMocks());

test('a step pays for the cell that it enters', () => {
  const grid = new Grid(3, 1, { cost: (x) => [1, 10, 100][x] });
  expect(grid.flowField([[2, 0]]).distance(0, 0)).toBe(110);
  expect(grid.flowField([[2, 0]], { direction: 'from' }).distance(0, 0)).toBe(11);
  expect([grid.route([0, 0], [2, 0]).distance, grid.route([2, 0], [0, 0]).distance]).toEqual([110, 11]);
});

test.each([
  [{}, [2, 2, Infinity]],
  [{ diagonals: true }, [DIAGONAL, 2, Infinity]],
  [{ diagonals: true, cutCorners: true }, [DIAGONAL, DIAGONAL, Infinity]],
])('with %o, crossing a square past no, one and two walls costs %o', (options, expected) => {
  const grid = new Grid(2, 2, options);
  const field = grid.flowField([1, 1]);
  const found = [field.distance(0, 0)];
  for (const x of [0, 1]) {
    grid.setCost(x, 1 - x, Infinity);
    found.push(field.distance(0, 0));
  }
  expect(found).toEqual(expected);
});

test('the diagonal is as near to the square root of 2 as the docs say', () => {
  expect(DIAGONAL - Math.SQRT2).toBeGreaterThan(0);
  expect(DIAGONAL - Math.SQRT2).toBeLessThan(1.2e-11);
  expect(Number.isInteger(DIAGONAL * 2 ** 30)).toBe(true);
});

test('a goal inside a wall counts for nothing until the wall goes', () => {
  const grid = new Grid(1, 1, { cost: Infinity });
  const field = grid.flowField([[0, 0]]);
  expect([field.distance(0, 0), field.within(9), field.goals, grid.route([0, 0], [0, 0])]).toEqual([
    Infinity,
    [],
    [[0, 0]],
    null,
  ]);
  grid.setCost(0, 0, 7);
  expect(field.takeChanges()).toEqual([{ x: 0, y: 0, before: Infinity, after: 0 }]);
  expect(grid.route([0, 0], [0, 0])).toEqual({ distance: 0, path: [[0, 0]] });
});

test('the graph of steps is a sound digraph, whose copy can be edited', () => {
  const grid = new Grid(4, 3, { diagonals: true, cost: (x, y) => 1 + x + 4 * y });
  const { graph } = grid.terrain;
  expect(graph.arcCount).toBe(58);
  for (let arc = 0; arc < graph.arcCount; arc++) {
    expect(graph.outArcs(graph.tail(arc))).toContain(arc);
    expect(graph.inArcs(graph.head(arc))).toContain(arc);
  }
  const copy = graph.copy();
  copy.removeVertex(5);
  expect([copy.arcCount, graph.arcCount]).toEqual([42, 58]);
  verify(graph, 0, grid.flowField([0, 0], { direction: 'from' }).run);
});

describe('work', () => {
  test('a new wall moves only the cells whose distance changes, and not all whose path it cuts', () => {
    const grid = new Grid(101, 101, { diagonals: true });
    const field = grid.flowField([50, 50]);
    grid.setCost(53, 50, Infinity);
    expect([field.run.replay().rewound, field.takeChanges().length]).toEqual([48, 48]);
  });

  test('when the goal moves one cell, hardly any cell is carried twice', () => {
    const field = new Grid(100, 100, { diagonals: true }).flowField([0, 0]);
    const scans = vi.spyOn(field.run.driver.relaxer, 'relaxCarried');
    field.setGoals([1, 0]);
    expect(field.run.replay().replayed).toBe(10_000);
    expect(scans.mock.calls.reduce((visits, [, count]) => visits + count, 0)).toBeLessThan(11_000);
  });

  test('moving the goal of a bounded field touches only the cells in range', () => {
    const field = new Grid(200, 200).flowField([[20, 20]], { maxDistance: 5 });
    field.setGoals([[150, 150]]);
    expect(field.run.replay()).toMatchObject({ rewound: 61, replayed: 61 });
  });

  test('a cheap cell that has gone does not weaken the estimate of later routes', () => {
    const grid = new Grid(10, 1, { cost: 3 });
    const estimate = () => grid.terrain.lowerBoundTo(9)(0);
    expect(estimate()).toBe(27);
    grid.whatIf(() => {
      grid.setCost(4, 0, 1);
      expect(estimate()).toBe(9);
    });
    expect(estimate()).toBe(27);
  });
});

describe('bad input', () => {
  test.each([
    [() => new Grid(0, 3), 'the width must be a whole number from 1, but is 0'],
    [() => new Grid(3, 2.5), 'the height must be a whole number from 1, but is 2.5'],
    [() => new Grid([[1, 1]]), 'the width must be a whole number from 1, but is [[1,1]]'],
    [() => new Grid(4097, 4096), 'the number of cells (4097 by 4096) must be at most 16777216'],
    [() => new Grid(2, 2, true), 'the options of Grid must be an object'],
    [() => new Grid(2, 2, { diagonals: 'yes' }), 'the diagonals option must be true or false'],
    [() => new Grid(2, 2, { cutCorners: 1 }), 'the cutCorners option must be true or false'],
    [() => new Grid(2, 2, { cost: [[1]] }), 'or a function of x and y'],
    [() => new Grid(2, 2, { cost: (x, y) => [[1, 1], [1]][y][x] }), 'the cost of the cell (1, 1) must be a number'],
  ])('grid %# is refused', (make, message) => {
    expect(make).toThrow(InvalidArgumentError);
    expect(make).toThrow(message);
  });

  test.each([
    [(grid) => grid.cost(4, 0), 'the column x must be a whole number from 0 to 3, but is 4'],
    [(grid) => grid.setCost(0, -1, 2), 'the row y must be a whole number from 0 to 2, but is -1'],
    [(grid) => grid.setCost(1.5, 1, 2), 'the column x must be a whole number from 0 to 3, but is 1.5'],
    [(grid) => grid.setCost('1', 1, 2), 'but is "1"'],
    [(grid) => grid.setCost(1, 1, -1), 'the cost of the cell (1, 1) must be a number from 0 to Infinity (a wall)'],
    [(grid) => grid.setCost(1, 1, Number.NaN), 'but is NaN'],
    [(grid) => grid.setCost(1, 1, null), 'but is null'],
    [(grid) => grid.route(0, 0, 1, 1), 'the start must be a cell such as [3, 4], but is 0'],
    [(grid) => grid.route([0, 0], { x: 1, y: 1 }), 'the end must be a cell such as [3, 4]'],
    [(grid) => grid.route([0, 0], [1, 3]), 'the row y must be'],
    [(grid) => grid.flowField(1, 1), 'the goals must be a list of cells'],
    [(grid) => grid.flowField([[0, 0]], 5), 'the options of flowField must be an object'],
    [(grid) => grid.flowField([[0, 0]], { maxDistance: -1 }), 'the maxDistance option must be'],
    [(grid) => grid.flowField([[0, 0]], { direction: 'up' }), 'the direction option must be'],
    [(grid) => grid.whatIf(), 'the argument of whatIf must be a function'],
    [(_, field) => field.setGoals([[1, 1], [9]]), 'a goal must be a cell such as [3, 4], but is [9]'],
    [(_, field) => field.distance([1, 1]), 'the column x must be'],
    [(_, field) => field.next(0, 0.5), 'the row y must be'],
    [(_, field) => field.path(-1, 0), 'the column x must be'],
    [(_, field) => field.goalOf(0, 3), 'the row y must be'],
    [(_, field) => field.takeChanges({ next: 1 }), 'the next option must be true or false'],
    [(_, field) => field.impact(), 'the argument of impact must be a function'],
    [(_, field) => field.within(), 'the radius must be a number'],
  ])('call %# is refused, and changes nothing', (call, message) => {
    const grid = new Grid(4, 3);
    const field = grid.flowField([[0, 0]]);
    expect(() => call(grid, field)).toThrow(InvalidArgumentError);
    expect(() => call(grid, field)).toThrow(message);
    expect([grid.cost(1, 1), field.goals, field.takeChanges()]).toEqual([1, [[0, 0]], []]);
  });

  test('an asynchronous what-if is refused and undone', () => {
    const grid = new Grid(2, 2);
    expect(() => grid.whatIf(async () => grid.setCost(0, 0, 5))).toThrow(AsyncCallbackError);
    expect(grid.cost(0, 0)).toBe(1);
  });

  test('an unknown option gets one warning, which names the nearest', () => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => undefined);
    new Grid(2, 2, { diagonal: true }).flowField([], { maxDist: 3 });
    expect(warn.mock.calls.flat()).toEqual([
      expect.stringMatching(/Grid .*"diagonal".*"diagonals"/),
      expect.stringMatching(/flowField .*"maxDist".*"maxDistance"/),
    ]);
  });
});
