import { generateUpdates, type UpdateKind } from '../../src/generate/updates.js';
import { type Digraph, dijkstra } from '../../src/index.js';
import { type Timing, timeSteps } from '../../src/report/measure.js';
import type { Edit, Solver } from './contenders.js';

/** Steps of edits; each step is followed by one update. */
export type Workload = Edit[][];

export function drawEdits(
  graph: Digraph,
  kind: Exclude<UpdateKind, 'mixed'>,
  count: number,
  seed: number,
  source: number,
): Edit[] {
  return [...generateUpdates(graph, { kind, count, seed, source })] as Edit[];
}

export const oneByOne = (edits: Edit[]): Workload => edits.map((edit) => [edit]);

/** Raises every arc out of the source by 1 and lowers it again, in turn, which moves every vertex that it reaches. */
export function worstCase(graph: Digraph, source: number, steps: number): Workload {
  return Array.from({ length: steps }, (_, step) =>
    graph.outArcs(source).map((arc) => ({ arc, weight: graph.weight(arc) + ((step + 1) % 2) })),
  );
}

export interface Outcome extends Timing {
  resettled: number;
  largeRepairs: number;
  resettledInLarge: number;
  /** How many of its distances differ from the baseline's after the last step. */
  wrong: number;
}

/** Judges solvers on one graph. It follows their edits, so use one for each solver. */
export class Referee {
  private readonly graph: Digraph;

  constructor(
    graph: Digraph,
    private readonly source: number,
    private readonly solver: Solver,
  ) {
    this.graph = graph.copy();
  }

  /** Times each step once, in sequence, and then checks the answer. */
  race(workload: Workload): Outcome {
    const { graph, solver } = this;
    const work = { resettled: 0, largeRepairs: 0, resettledInLarge: 0 };
    const timing = timeSteps(workload.length, (step) => {
      const report = solver.update(workload[step]);
      if (report === undefined) return;
      work.resettled += report.replayed;
      work.largeRepairs += +report.rebuilt;
      work.resettledInLarge += report.rebuilt ? report.replayed : 0;
    });
    for (const { arc, weight } of workload.flat()) graph.setArcWeight(arc, weight);
    const expected = dijkstra(graph, this.source).distances();
    const wrong = expected.filter(
      (distance, vertex) => vertex >= graph.firstVertex && (solver.distance(vertex) ?? distance) !== distance,
    ).length;
    return { ...timing, ...work, wrong };
  }

  /** For our own solvers, whose wrong answer would make every figure worthless. */
  raceStrictly(workload: Workload): Outcome {
    const outcome = this.race(workload);
    if (outcome.wrong > 0) throw new Error(`${outcome.wrong} distances differ from the baseline's`);
    return outcome;
  }
}
