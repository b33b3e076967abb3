import { ParseError } from '../../common/parse-error.js';
import { Digraph } from '../../graph/digraph.js';
import type { Coordinates } from '../dimacs/coordinates.js';
import type { GraphFile } from './graph-file.js';
import { MAX_NAMES } from './name-table.js';
import { Zones } from './zones.js';

/** A graph from a file, with the file's names for its vertices. Vertices and arcs count from 0. */
export interface NamedGraph {
  digraph: Digraph;
  /** By vertex. */
  nodeKeys: string[];
  vertexOf: Map<string, number>;
  /** Whether every edge goes both ways. Such an edge is two arcs in a row, unless it is a loop. */
  undirected: boolean;
  /** The positions of a map's cells, or of nodes that all have `x` and `y`; otherwise null. */
  coordinates: Coordinates | null;
  /** There with the option `zones`. No path leaves a zone until `zones.startAt` names it. */
  zones?: Zones;
}

/** Where a file only numbers its vertices, the numbers become their names. */
export function toNamedGraph(source: GraphFile, file: string): NamedGraph {
  const { graph, names, undirected, coordinates = null, zones } = source;
  const details = (digraph: Digraph): Pick<NamedGraph, 'digraph' | 'undirected' | 'coordinates' | 'zones'> => ({
    digraph,
    undirected,
    coordinates,
    ...(zones && { zones: digraph === graph ? zones : new Zones(digraph, zones.count) }),
  });
  if (names) return { ...details(graph), nodeKeys: names.nodeKeys, vertexOf: names.vertexOf };
  const { firstVertex, vertexCount, arcCount: length } = graph;
  if (vertexCount > MAX_NAMES) {
    const problem = `${vertexCount} vertices are more than the limit of ${MAX_NAMES} names; readGraph reads DIMACS without names`;
    throw new ParseError(file, null, problem);
  }
  const nodeKeys = Array.from({ length: vertexCount }, (_, vertex) => source.nameOf(firstVertex + vertex));
  const vertexOf = new Map<string, number>();
  for (const key of nodeKeys) vertexOf.set(key, vertexOf.size);
  const digraph = Digraph.fromArcs(vertexCount, {
    tails: Int32Array.from({ length }, (_, arc) => graph.tail(arc) - firstVertex),
    heads: Int32Array.from({ length }, (_, arc) => graph.head(arc) - firstVertex),
    weights: Float64Array.from({ length }, (_, arc) => (zones ?? graph).weight(arc)),
  });
  return { ...details(digraph), nodeKeys, vertexOf };
}
