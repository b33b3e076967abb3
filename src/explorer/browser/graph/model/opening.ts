/** What the page shows before the user has done anything. */
import { type Digraph, dijkstra, type RetroactiveDijkstra } from '../../../../index.js';
import type { Geometry } from '../../parts/geometry.js';

const MOST_TRIALS = 12;
/** A source that reaches this share of what another does is as good. */
const NEARLY = 0.9;
/** A vertex with this many ways out is a crossing. */
const CROSSING = 3;
/** The share of the reached vertices that are nearer than the target: far, but not in the last corner. */
const TARGET_SHARE = 0.85;

/** The crossing nearest to the middle that reaches nearly all of the graph; failing that, the best of a few trials. */
export function chooseSource(graph: Digraph, geometry: Geometry, isWall: (vertex: number) => boolean): number {
  const candidates = new Uint8Array(graph.vertexLimit);
  for (let vertex = graph.firstVertex; vertex < graph.vertexLimit; vertex++) candidates[vertex] = +!isWall(vertex);
  const all = candidates.reduce((sum, flag) => sum + flag, 0);
  const nearMiddle = (waysOut: number): number | null =>
    geometry.nearestPoint(
      geometry.width / 2,
      geometry.height / 2,
      (vertex) => candidates[vertex] === 1 && countWaysOut(graph, vertex) >= waysOut,
    );

  let best = { source: graph.firstVertex, reach: 0 };
  for (let trial = 0; trial < MOST_TRIALS && best.reach < NEARLY * all; trial++) {
    const source = nearMiddle(CROSSING) ?? nearMiddle(2) ?? nearMiddle(1) ?? nearMiddle(0);
    if (source === null) break;
    let reach = 0;
    dijkstra(graph, source)
      .distances()
      .forEach((distance, vertex) => {
        if (distance === Infinity) return;
        reach++;
        // What this source reaches can reach no more than it does.
        candidates[vertex] = 0;
      });
    if (best.reach < NEARLY * reach) best = { source, reach };
  }
  return best.source;
}

function countWaysOut(graph: Digraph, vertex: number): number {
  const open = graph.outArcs(vertex).filter((arc) => graph.weight(arc) < Infinity && graph.head(arc) !== vertex);
  return new Set(open.map((arc) => graph.head(arc))).size;
}

/** Null when the source reaches nothing. */
export function chooseTarget(run: RetroactiveDijkstra): number | null {
  const others = run.countWithin(Infinity) - 1;
  return others === 0 ? null : (run.nth(Math.ceil(TARGET_SHARE * others)) as number);
}
