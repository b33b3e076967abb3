import { MultiDirectedGraph } from 'graphology';
import { singleSource } from 'graphology-shortest-path/dijkstra.js';
import { formatDuration } from '../../src/common/units.js';
import { type TrackedRun, toGraphology, trackShortestPaths } from '../../src/graphology/index.js';
import { dijkstra } from '../../src/index.js';
import type { Block } from '../../src/report/document.js';
import { timeOnce, timeSteps } from '../../src/report/measure.js';
import { drawEdits } from '../paths/race.js';
import { GRAPHS, note, randomVertex, times } from '../support.js';

/** New York as a live graphology graph, edited through `setEdgeAttribute`. */
export async function graphology(): Promise<Block[]> {
  const original = await GRAPHS['New York, lengths']();
  const rows = [1, 2, 3].map((seed) => {
    const source = randomVertex(original, seed);
    note(`source ${source}`);
    const graph = toGraphology(original, MultiDirectedGraph);
    const again = timeOnce(() => singleSource(graph, String(source)));
    globalThis.gc?.();
    const runs: TrackedRun[] = [];
    const first = timeOnce(() => runs.push(trackShortestPaths(graph, source)));
    const edits = drawEdits(original, 'random', 20_000, seed, source);
    const { mean } = timeSteps(edits.length, (step) => {
      graph.setEdgeAttribute(edits[step].arc, 'weight', edits[step].weight);
      runs[0].replay();
    });

    const judged = original.copy();
    for (const { arc, weight } of edits) judged.setArcWeight(arc, weight);
    const expected = dijkstra(judged, source);
    if (graph.someNode((node) => runs[0].distance(node) !== expected.distance(Number(node))))
      throw new Error('a distance is wrong');
    return [
      String(source),
      formatDuration(again),
      formatDuration(first),
      times(again / first),
      formatDuration(mean),
      times(again / mean),
    ];
  });
  return [
    {
      table: { header: ['Source', 'singleSource', 'First tracking call', 'Faster by', 'Mean edit', 'Faster by'], rows },
    },
  ];
}
