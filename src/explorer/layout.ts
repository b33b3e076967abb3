/** Positions for a graph that has none. The build bundles graphology's packages into this module. */
import { UndirectedGraph } from 'graphology';
import { random } from 'graphology-layout';
import forceAtlas2Module from 'graphology-layout-forceatlas2';
import { seededRandom } from '../common/random.js';
import type { Coordinates } from '../formats/dimacs/coordinates.js';
import { Digraph } from '../graph/digraph.js';
import { dijkstra } from '../paths/dijkstra.js';
import { extent } from './extent.js';

// The package's types describe an ES default export, but it is CommonJS.
const forceAtlas2 = forceAtlas2Module as unknown as typeof forceAtlas2Module.default;

const ROUNDS = 10;
const STEPS_IN_A_ROUND = 15;

export function forceLayout(graph: Digraph, onProgress: (done: number, total: number) => void): Coordinates {
  const { firstVertex, vertexLimit } = graph;
  const shape = new UndirectedGraph();
  const hops = new Digraph(graph.vertexCount, { firstVertex });
  for (let vertex = firstVertex; vertex < vertexLimit; vertex++) shape.addNode(vertex);
  for (let arc = 0; arc < graph.arcCount; arc++) {
    const [tail, head] = [graph.tail(arc), graph.head(arc)];
    if (tail === head || shape.hasEdge(tail, head)) continue;
    shape.addEdge(tail, head);
    hops.addArc(tail, head, 1);
    hops.addArc(head, tail, 1);
  }

  // Forces cannot untangle a random start on a large sparse graph, so start from hop counts, with a little noise.
  random.assign(shape, { rng: seededRandom(1) });
  const [across, down] = hopAxes(hops);
  shape.updateEachNodeAttributes((key, { x, y }) => ({
    x: 10 * (x + across[Number(key)]),
    y: 10 * (y + down[Number(key)]),
  }));
  const settings = { barnesHutOptimize: shape.order > 500, scalingRatio: 1, gravity: 0.05, slowDown: 4 };
  for (let round = 1; round <= ROUNDS; round++) {
    forceAtlas2.assign(shape, { iterations: STEPS_IN_A_ROUND, settings });
    onProgress(round, ROUNDS);
  }

  const x = new Float64Array(vertexLimit).fill(Number.NaN);
  const y = x.slice();
  shape.forEachNode((key, position) => {
    x[Number(key)] = position.x;
    y[Number(key)] = position.y;
  });
  // Forces often leave a small graph long and thin, with no room for its names.
  return { firstVertex, x: stretched(x, 4), y: stretched(y, 3) };
}

function stretched(values: Float64Array, length: number): Float64Array {
  const [low, high] = extent(values);
  return values.map((value) => (length * (value - low)) / (high - low || 1));
}

/** Two axes, each the difference in hops to two far-apart landmarks. A vertex that reaches none stays at 0. */
function hopAxes(hops: Digraph): Float64Array[] {
  const farthest = (distances: Float64Array): number =>
    distances.reduce(
      (best, distance, vertex) =>
        distance < Infinity && !(distances[best] >= distance && distances[best] < Infinity) ? vertex : best,
      0,
    );
  const from = (sources: number | number[]): Float64Array => dijkstra(hops, sources).distances();
  const west = farthest(from(hops.arcCount > 0 ? hops.tail(hops.arcCount >> 1) : hops.firstVertex));
  const east = farthest(from(west));
  const north = farthest(from([west, east]));
  const [fromWest, fromEast, fromNorth] = [west, east, north].map(from);
  // South is far from all three.
  const fromSouth = from(
    farthest(fromNorth.map((distance, vertex) => distance + Math.min(fromWest[vertex], fromEast[vertex]))),
  );
  return [
    fromWest.map((distance, vertex) => distance - fromEast[vertex] || 0),
    fromNorth.map((distance, vertex) => distance - fromSouth[vertex] || 0),
  ];
}
