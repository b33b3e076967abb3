import { join } from 'node:path';
import { randomBelow, seededRandom } from '../src/common/random.js';
import { formatFigure } from '../src/common/units.js';
import { readGraph } from '../src/formats/node/files.js';
import { generateGrid } from '../src/generate/lattice.js';
import { generateRandom } from '../src/generate/random-graphs.js';
import type { Digraph } from '../src/graph/digraph.js';

export const NEW_YORK = 'USA-road-d.NY.gr.gz';

/** A suite's blocks from this heading on are printed, but stay out of the docs. */
export const DETAILS = 'Details';

export function dataFile(name: string): string {
  const folder = process.env.RETROPATH_DATA;
  if (!folder) throw new Error(`set RETROPATH_DATA to a folder with ${name}; datasets/README.md says where to get it`);
  return join(folder, name);
}

export const GRAPHS: Record<string, () => Promise<Digraph>> = {
  'New York, lengths': () => readGraph(dataFile(NEW_YORK)),
  'New York, times': () => readGraph(dataFile('USA-road-t.NY.gr.gz')),
  'The Bay, lengths': () => readGraph(dataFile('USA-road-d.BAY.gr.gz')),
  Rome: () => readGraph(dataFile('rome99.gr')),
  'Grid, 500 by 500': async () => generateGrid({ vertices: 250_000, seed: 1 }).graph,
  'Random, 100,000 vertices': async () => generateRandom({ vertices: 100_000, seed: 1 }).graph,
};

export function randomVertex(graph: Digraph, seed: number): number {
  return graph.firstVertex + randomBelow(seededRandom(1000 + seed), graph.vertexCount);
}

export function geometricMean(values: number[]): number {
  return Math.exp(values.reduce((total, value) => total + Math.log(value), 0) / values.length);
}

export const times = (ratio: number): string => `${formatFigure(ratio)}×`;
export const percent = (share: number): string => `${formatFigure(100 * share)}%`;

export function note(text: string): void {
  process.stderr.write(`${text}\n`);
}

/** Builds something, and says how many bytes of heap and typed arrays it holds on to. */
export function weigh<Built>(build: () => Built): { built: Built; bytes: number } {
  const used = (): number => {
    // The second collection finishes freeing the buffers that the first one found dead.
    globalThis.gc?.();
    globalThis.gc?.();
    const { heapUsed, arrayBuffers } = process.memoryUsage();
    return heapUsed + arrayBuffers;
  };
  const before = used();
  const built = build();
  return { built, bytes: used() - before };
}
