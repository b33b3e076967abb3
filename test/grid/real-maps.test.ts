import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { BERLIN, parseScenarios } from '../../bench/grids/scenarios.js';
import { Grid, parseMap } from '../../src/grid/index.js';
import { DATA } from '../support/command.js';

const read = (name) => readFileSync(join(DATA, name), 'utf8');
const agree = (found, length) => found === length || Math.abs(found - length) < 1e-5;
const routeLength = (grid, from, to) => grid.route(from, to)?.distance ?? Infinity;

describe.skipIf(!DATA)('published lengths (need RETROPATH_DATA)', () => {
  test("Berlin's scenarios match by route, and a sample by a field whose goal moves", () => {
    const grid = parseMap(read(BERLIN));
    const scenarios = parseScenarios(read(`${BERLIN}.scen`));
    expect(scenarios).toHaveLength(1870);
    expect(scenarios.filter(({ from, to, length }) => !agree(routeLength(grid, from, to), length))).toEqual([]);

    const field = grid.flowField([]);
    for (const { from, to, length } of scenarios.filter((_, index) => index % 60 === 0)) {
      field.setGoals([to]);
      expect(field.distance(...from)).toBeCloseTo(length, 5);
    }
  });

  test('the 2,000 lengths of a map that changes match by route, and a sample by fields that lived through it', () => {
    const patches = read('grids/dao_arena2.patch')
      .split(/^patch \d+\s*$/m)
      .slice(1)
      .map((text) => parseMap(text));
    const commands = read('grids/dao_arena2.scen')
      .split('\n')
      .map((line) => line.trim().split(' '))
      .map(([kind, _bucket, ...numbers]) => [kind, ...numbers.map(Number)]);
    const queries = commands.filter(([kind]) => kind === 'Q');
    const grid = new Grid(281, 209, { diagonals: true });
    const sample = queries.filter((_, index) => index % 100 === 99);
    const fields = new Map(sample.map((query) => [query, grid.flowField([query.slice(3, 5)])]));

    const wrong = [];
    for (const command of commands) {
      const [kind, ...numbers] = command;
      if (kind === 'P') {
        const [patch, left, top] = [patches[numbers[0]], numbers[1], numbers[2]];
        for (let y = 0; y < patch.height; y++) {
          for (let x = 0; x < patch.width; x++) grid.setCost(left + x, top + y, patch.cost(x, y));
        }
        // A read makes each field repair after this patch, and not once after them all.
        for (const [[, x, y], field] of fields) field.distance(x, y);
      } else if (kind === 'Q') {
        const [x1, y1, x2, y2, length] = numbers;
        const found = [routeLength(grid, [x1, y1], [x2, y2])];
        if (fields.has(command)) found.push(fields.get(command).distance(x1, y1));
        fields.delete(command);
        if (!found.every((each) => agree(each, length === -1 ? Infinity : length))) wrong.push([command, found]);
      }
    }
    expect([queries.length, fields.size, wrong]).toEqual([2000, 0, []]);
  });
});
