import type { Update } from '../formats/updates/updates.js';
import { generateUpdates } from '../generate/updates.js';
import type { Digraph } from '../graph/digraph.js';

/** What `retropath bench` measures on. */
export interface GraphTrial {
  graph: Digraph;
  /** The graph has each edge as two arcs, and an edit changes both. */
  undirected?: boolean;
  source: number;
  seed: number;
  /** Hears which part is under way, and how far it is. */
  onProgress?: (part: string, done: number, total: number) => void;
}

export const WARM_UP = { mostSteps: 20_000, milliseconds: 150 };

/** How often to repeat something that costs a run from scratch: less often on a larger graph. */
export function repeats(graph: Digraph, least: number, most: number): number {
  return Math.max(least, Math.min(most, Math.round((most * 1e6) / (graph.vertexCount + graph.arcCount))));
}

export function randomEdits({ graph, source }: GraphTrial, count: number, seed: number): Update[] {
  return [...generateUpdates(graph, { kind: 'random', count, seed, source })];
}

/** Repeats a step until its code is compiled. Every side of a comparison gets this, or a ratio would measure the compiler. */
export function warmUp(step: (index: number) => unknown): void {
  const end = performance.now() + WARM_UP.milliseconds;
  for (let index = 0; index < WARM_UP.mostSteps && performance.now() < end; index++) step(index);
}
