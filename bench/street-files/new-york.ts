/** New York's graph, dressed as OpenStreetMap's objects. */
import type { Coordinates } from '../../src/formats/dimacs/coordinates.js';
import type { Digraph } from '../../src/graph/digraph.js';
import type { OsmElement } from './pbf-writer.js';

const MOST_NODES_IN_A_WAY = 10;
/** The graph is one degree wide. */
const COPY_SHIFT_DEGREES = 1.1;

/** Walks the graph's edges into ways, each edge once. */
export function waysOf(graph: Digraph): number[][] {
  const neighbours = Array.from({ length: graph.vertexCount + 1 }, () => new Set<number>());
  for (let arc = 0; arc < graph.arcCount; arc++) {
    if (graph.tail(arc) !== graph.head(arc)) neighbours[graph.tail(arc)].add(graph.head(arc));
  }
  const ways: number[][] = [];
  for (const [start, left] of neighbours.entries()) {
    while (left.size > 0) {
      const way = [start];
      for (let at = start; neighbours[at].size > 0 && way.length < MOST_NODES_IN_A_WAY; way.push(at)) {
        const [next] = neighbours[at];
        neighbours[at].delete(next);
        neighbours[next].delete(at);
        at = next;
      }
      ways.push(way);
    }
  }
  return ways;
}

export interface Extent {
  /** Copies lie side by side, and a road joins each to the next. */
  copies: number;
  /** How many buildings of four nodes stand at each node of the streets. */
  buildings: number;
}

export function* elementsOf(ways: number[][], { x, y }: Coordinates, extent: Extent): Generator<OsmElement> {
  const { copies, buildings } = extent;
  const count = x.length - 1;
  const nodesPerVertex = 1 + 4 * buildings;
  const nodeId = (copy: number, vertex: number): number => (copy * count + vertex) * nodesPerVertex;
  for (let copy = 0; copy < copies; copy++) {
    for (let vertex = 1; vertex <= count; vertex++) {
      const [lon, lat] = [x[vertex] / 1e6 + copy * COPY_SHIFT_DEGREES, y[vertex] / 1e6];
      for (let at = 0; at < nodesPerVertex; at++) {
        yield { type: 'node', id: nodeId(copy, vertex) + at, lon: lon + 1e-4 * (at >> 1), lat: lat + 1e-4 * (at & 1) };
      }
    }
  }
  let id = 0;
  for (let copy = 0; copy < copies; copy++) {
    for (const way of ways) {
      const tags = { highway: 'residential', name: `Street ${id >> 2}` };
      yield { type: 'way', id: ++id, nodes: way.map((vertex) => nodeId(copy, vertex)), tags };
    }
    if (copy > 0)
      yield { type: 'way', id: ++id, nodes: [nodeId(copy - 1, 1), nodeId(copy, 1)], tags: { highway: 'trunk' } };
    for (let building = 0; building < count * buildings; building++) {
      const first = nodeId(copy, 1 + Math.floor(building / buildings)) + 1 + 4 * (building % buildings);
      yield {
        type: 'way',
        id: ++id,
        nodes: [0, 1, 3, 2, 0].map((corner) => first + corner),
        tags: { building: 'yes' },
      };
    }
  }
}
