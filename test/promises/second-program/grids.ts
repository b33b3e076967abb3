import assert from 'node:assert/strict';
import { InvalidArgumentError, ParseError } from 'retropath';
import {
  type Cell,
  type CellChange,
  type FlowField,
  type FlowFieldOptions,
  type Goals,
  Grid,
  type GridOptions,
  type GridRoute,
  type MapOptions,
  parseMap,
  type StepChange,
} from 'retropath/grid';
import { assertHas, storedText } from '../program/support.js';

const inRows = <Change extends CellChange>(changes: Change[]): Change[] =>
  changes.toSorted((a, b) => a.y - b.y || a.x - b.x);

// The top row is dearer than the bottom one, so that no two ways round the middle tie.
const terrain: GridOptions = { cost: (_, y) => (y === 0 ? 3 : 1) };
const grid = new Grid(4, 3, terrain);
const goals: Goals = [[3, 1]];
const field: FlowField = grid.flowField(goals);
assert.deepEqual([grid.width, grid.height, grid.cost(2, 0), field.goals], [4, 3, 3, [[3, 1]]]);
assert.deepEqual([field.distance(0, 1), field.next(0, 1), field.next(3, 1)], [3, [1, 1], null]);
assert.deepEqual(field.distances(), Float64Array.of(4, 3, 2, 1, 3, 2, 1, 0, 4, 3, 2, 1));

const harm: CellChange[] = field.impact(() => grid.setCost(1, 1, Infinity));
assertHas(inRows(harm), [
  { x: 0, y: 0, before: 4, after: 6 },
  { x: 1, y: 0, before: 3, after: 5 },
  { x: 0, y: 1, before: 3, after: 5 },
  { x: 1, y: 1, before: 2, after: Infinity },
]);
assert.deepEqual([field.takeChanges(), grid.cost(1, 1)], [[], 1]);

grid.setCost(1, 1, Infinity);
const steps: StepChange[] = field.takeChanges({ next: true });
assertHas(
  steps.find(({ x, y }) => x === 0 && y === 1),
  { before: 3, after: 5, nextBefore: [1, 1], nextAfter: [0, 2] },
);
assert.deepEqual([field.path(1, 1), field.goalOf(0, 0), field.goalOf(1, 1)], [null, [3, 1], null]);
const around: Cell[] = [
  [0, 1],
  [0, 2],
  [1, 2],
  [2, 2],
];
const route: GridRoute | null = grid.route([0, 1], [2, 2]);
assertHas(route, { distance: 3, path: around });
assert.equal(grid.route([0, 1], [1, 1]), null);
field.setGoals([2, 2]);
assert.deepEqual(field.path(0, 1), around);
const blocked = grid.whatIf(() => {
  grid.setCost(1, 0, Infinity);
  grid.setCost(1, 2, Infinity);
  return field.distance(0, 1);
});
assert.deepEqual([blocked, field.distance(0, 1)], [Infinity, 3]);
assert.equal(grid.flowField([]).distance(0, 0), Infinity);

const outwards: FlowFieldOptions = { direction: 'from', maxDistance: 2 };
const range = new Grid(100, 100, { cost: (x) => (x > 50 ? 2 : 1) }).flowField([[50, 50]], outwards);
assert.deepEqual([range.within(2).length, range.within(2)[0]], [10, [50, 50]]);
assert.deepEqual([range.distance(51, 50), range.distance(52, 50)], [2, Infinity]);
assert.deepEqual(range.path(48, 50), [
  [50, 50],
  [49, 50],
  [48, 50],
]);

const DIAGONAL = Math.round(Math.SQRT2 * 2 ** 30) / 2 ** 30;
const pastCorner = (cutCorners: boolean) =>
  new Grid(2, 2, { diagonals: true, cutCorners, cost: (x, y) => (x > y ? Infinity : 1) }).route([0, 0], [1, 1]);
assert.deepEqual([pastCorner(false)?.distance, pastCorner(true)?.distance], [2, DIAGONAL]);

assert.throws(() => grid.setCost(4, 0, 1), InvalidArgumentError);
assert.throws(() => grid.setCost(0, 0, -1), InvalidArgumentError);
assert.throws(() => parseMap('type octile\nheight 1\nwidth 2\nmap\n.\n', { name: 'short' }), ParseError);

// What the release answered on a small map.
const wading: MapOptions = { costs: { W: 5 } };
const pond = parseMap(storedText('second/pond.map'), wading).flowField([
  [0, 0],
  [7, 4],
]);
assert.deepEqual(
  [...pond.distances()],
  JSON.parse(storedText('second/pond.map.json'), (_, value) => value ?? Infinity),
);
