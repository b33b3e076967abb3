export { AsyncCallbackError, InvalidArgumentError, RetropathError } from './common/errors.js';
export { type ArcColumns, Digraph, type DigraphOptions } from './graph/digraph.js';
export { InvalidWeightError, UnknownArcError, UnknownVertexError } from './graph/errors.js';
export { type DijkstraOptions, dijkstra } from './paths/dijkstra.js';
export type { ShortestPaths, Sources } from './paths/shortest-paths.js';
export { VerificationError, verify } from './paths/verify.js';
