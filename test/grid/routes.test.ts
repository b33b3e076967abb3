import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import { expect, test } from 'vitest';
import { Grid } from '../../src/grid/index.js';
import { forSeeds } from '../support/random.js';

const RULES = [{}, { diagonals: true }, { diagonals: true, cutCorners: true }];

/** A digest of the routes on seeded grids of up to `side` by `side`, with edits in between. */
function digestOfRoutes(side, palette) {
  const hash = createHash('sha256');
  forSeeds(30, (roll) => {
    const [width, height] = [side - roll.below(side / 2), side - roll.below(side / 2)];
    const grid = new Grid(width, height, { ...roll.pick(RULES), cost: () => roll.pick(palette) });
    const cell = () => [roll.below(width), roll.below(height)];
    for (let round = 0; round < 10; round++) {
      grid.setCost(...cell(), roll.pick(palette));
      hash.update(JSON.stringify(grid.route(cell(), cell())));
    }
  });
  return hash.digest('hex').slice(0, 12);
}

// The digests are those of the first release with grids.
test.each([
  ['walls', 130, [1, 1, 1, 1, Infinity], '940c35b191dc'],
  ['whole costs', 130, [1, 2, 2, 5, Infinity], '42ae967be1fa'],
  ['costs whose sums are rounded', 130, [0.1, 0.1, 0.7, 1 / 3, Infinity], '9f7b505ce88e'],
  ['many cells that cost nothing', 130, [0, 1, 3, Infinity], '1f9659d656e6'],
  ['a few cheap cells, on a small grid', 64, [1, ...Array(200).fill(3)], '435a45db3d7f'],
])('with %s, routes and their lengths are the released ones, also where they tie', (_, side, palette, digest) => {
  expect(digestOfRoutes(side, palette)).toBe(digest);
});

test('a grid that was all walls chooses among tied routes as one that was made open', () => {
  const options = { diagonals: true, cost: 2 };
  const [carved, open] = [new Grid(5, 4, { ...options, cost: Infinity }), new Grid(5, 4, options)];
  const cells = open.flowField([0, 0]).within(Infinity);
  for (const cell of cells) carved.setCost(...cell, 2);
  for (const cell of cells) expect(carved.route([0, 0], cell)).toEqual(open.route([0, 0], cell));
});

test('on a large grid where a few cheap cells come and go, a route is as long as a field says', () => {
  forSeeds(40, (roll) => {
    const rules = roll.pick([...RULES, { diagonals: true, diagonalCost: 1 }, { hex: 'odd-r' }, { hex: 'even-q' }]);
    const grid = new Grid(70, 60, { ...rules, cost: () => roll.pick([4, 4, 4, 4, 4, Infinity]) });
    // One corner, so that the cheap cells lie on the routes and beside each other.
    const cell = () => [roll.below(9), roll.below(9)];
    for (let round = 0; round < 40; round++) {
      grid.setCost(...cell(), roll.pick([0, 0.5, 3, 4, Infinity]));
      const [from, to, solidEnds] = [cell(), cell(), roll.chance(0.5)];
      const expected = grid.flowField(from, { direction: 'from', solidEnds, maxDistance: 99 }).distance(...to);
      const found = grid.route(from, to, { solidEnds, maxDistance: 99 })?.distance ?? Infinity;
      assert.ok(found === expected || Math.abs(found - expected) < 1e-9, `${found} is not ${expected}`);
    }
  });
});
