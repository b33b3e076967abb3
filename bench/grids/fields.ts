import { Path } from 'rot-js';
import { type Random, randomBelow, seededRandom } from '../../src/common/random.js';
import type { Cell, FlowField, Grid } from '../../src/grid/index.js';
import { Digraph, dijkstra } from '../../src/index.js';
import { timeSteps } from '../../src/report/measure.js';
import { Yardstick } from '../paths/heap-run.js';

export const RANGE = 30;
const WALL_EDITS = 4000;
const WHOLE_MOVES = 30;
const BOUNDED_MOVES = 1000;

/** Mean milliseconds, with one goal. */
export type FieldTimes = Record<
  'heapRun' | 'first' | 'wall' | 'move' | 'boundedMove' | 'boundedMoveAndList' | 'rot',
  number
>;

export function measureFields(grid: Grid, goal: Cell, seed: number): FieldTimes {
  const { cells } = grid.terrain;
  const random = seededRandom(seed);
  const steps = openSteps(grid);
  const yardstick = new Yardstick(steps, cells.vertexAt(...goal));
  const check = ({ run }: FlowField): void => {
    // Every open cell costs the same, so the way from the goal is as long as the way to it.
    const expected = dijkstra(steps, run.sources).distances();
    const bounded = (distance: number): number => (distance > run.maxDistance ? Infinity : distance);
    if (run.distances().some((distance, vertex) => distance !== bounded(expected[vertex])))
      throw new Error('a field is wrong');
  };

  const field = grid.flowField([goal]);
  const sites = field.within(Infinity).slice(1);
  let site = goal;
  const wall = timeSteps(
    WALL_EDITS,
    (index) => {
      grid.setCost(...site, index % 2 === 0 ? Infinity : 1);
      field.run.finish();
    },
    {
      before: (index) => {
        if (index % 2 === 0) site = sites[randomBelow(random, sites.length)];
      },
    },
  ).mean;
  check(field);
  yardstick.sample();

  const timeWalk = (walker: FlowField, count: number, read: () => unknown): number => {
    const walk = randomWalk(steps, walker.run.sources[0], count, random).map((vertex) => cells.cellOf(vertex));
    return timeSteps(count, (index) => {
      walker.setGoals([walk[index]]);
      read();
    }).mean;
  };
  const move = timeWalk(field, WHOLE_MOVES, () => field.run.finish());
  check(field);
  const bounded = grid.flowField([goal], { maxDistance: RANGE });
  const boundedMove = timeWalk(bounded, BOUNDED_MOVES, () => bounded.run.finish());
  const boundedMoveAndList = timeWalk(bounded, BOUNDED_MOVES, () => bounded.within(RANGE));
  check(bounded);
  const first = timeSteps(3, () => grid.flowField([goal])).mean;
  yardstick.sample();
  const rot = timeRotMap(grid, goal);
  return { heapRun: yardstick.heapRun, first, wall, move, boundedMove, boundedMoveAndList, rot };
}

/** The grid as a search from scratch would want it, without the arcs that walls close. */
function openSteps({ terrain: { graph } }: Grid): Digraph {
  const open = Int32Array.from({ length: graph.arcCount }, (_, arc) => arc).filter(
    (arc) => graph.weight(arc) < Infinity,
  );
  return Digraph.fromArcs(graph.vertexCount, {
    tails: open.map((arc) => graph.tail(arc)),
    heads: open.map((arc) => graph.head(arc)),
    weights: Float64Array.from(open, (arc) => graph.weight(arc)),
  });
}

function randomWalk(steps: Digraph, start: number, count: number, random: Random): number[] {
  let vertex = start;
  return Array.from({ length: count }, () => {
    const arcs = steps.outArcs(vertex);
    vertex = steps.head(arcs[randomBelow(random, arcs.length)]);
    return vertex;
  });
}

/** rot-js fills its map only until it meets the cell asked for, so one outside the grid makes it fill the whole. */
function timeRotMap({ width, height, terrain: { costs } }: Grid, goal: Cell): number {
  const isOpen = (x: number, y: number): boolean =>
    x >= 0 && y >= 0 && x < width && y < height && costs[y * width + x] < Infinity;
  return timeSteps(1, () => new Path.Dijkstra(...goal, isOpen, { topology: 8 }).compute(-1, -1, () => undefined)).mean;
}
