/** How every command takes its graph, in any form, and the vertices that its options name. */
import type { Argv, InferredOptionTypes } from 'yargs';
import { RetropathError, show } from '../common/errors.js';
import type { GraphFile } from '../formats/graphs/graph-file.js';
import { type ChunkListener, type ReadUpdatesOptions, readGraphFile } from '../formats/node/files.js';
import { type ApplierOptions, UpdateApplier } from '../formats/updates/updates.js';
import { flagOption, refuse, textOption, withFile } from './arguments.js';
import { readOptions } from './inputs.js';
import { hideProgress, warn } from './terminal.js';

export const GRAPH_HELP = 'DIMACS, an edge list or CSV, Matrix Market, TNTP, graphology JSON or a .map';

export const GRAPH_OPTIONS = {
  undirected: flagOption('Let every edge of the graph go both ways'),
  weight: textOption('weight', 'The column or attribute that holds the weights'),
  lenient: flagOption('Read a file with fewer lines than its header promises'),
};

export type GraphArguments = Partial<InferredOptionTypes<typeof GRAPH_OPTIONS>>;

/** Adds the argument `graph`, and the options on how to read it. */
export function withGraph(yargs: Argv): Argv<GraphArguments & { graph: string }> {
  return withFile(yargs, 'graph', `${GRAPH_HELP}; - for standard input`)
    .options(GRAPH_OPTIONS)
    .group(Object.keys(GRAPH_OPTIONS), 'Reading the graph:');
}

const MOST_COMMENTS = 15;

/** The file's first comments go to `comments`, so that a page can pass on its credits. */
export async function loadGraph(
  path: string,
  args: GraphArguments = {},
  comments: string[] = [],
  onChunk?: ChunkListener,
): Promise<GraphFile> {
  const { undirected, weight, lenient } = args;
  const onComment = (text: string): void => {
    if (comments.length < MOST_COMMENTS && /[\p{L}\d]/u.test(text)) comments.push(text.slice(0, 200));
  };
  const file = await readGraphFile(path, { ...readOptions(path, lenient), onComment, undirected, weight }, onChunk);
  hideProgress();
  return file;
}

/** The vertex that the option names. */
export function vertexFor(file: GraphFile, option: string, name: string): number {
  return findOrRefuse(file, option, name, `--${option} takes one vertex`);
}

/** The vertices of an option that may be repeated. */
export function verticesFor(file: GraphFile, option: string, names: string[]): number[] {
  return names.map((name) => findOrRefuse(file, option, name, 'for several vertices, repeat the option'));
}

function findOrRefuse(file: GraphFile, option: string, name: string, adviceForList: string): number {
  const found = find(file, name);
  if (typeof found === 'number') return found;
  if (file.map && /^\d+,\d+$/.test(name)) {
    refuse(
      `--${option}: the cell ${name} is a wall, or lies outside the map of ${file.map.width} by ${file.map.height}`,
    );
  }
  // A name may hold a comma, so a list is suspected only once the whole has failed.
  const parts = name.split(/\s*[,;]\s*/);
  const isVertex = (part: string): boolean => (file.names ? file.names.vertexOf.has(part) : /^\d+$/.test(part));
  if (parts.length === 1 || !parts.every(isVertex)) refuse(`--${option}: ${found.message}`);
  return refuse(`--${option}: the graph has no vertex ${show(name)}; ${adviceForList}`);
}

function find(file: GraphFile, name: string): number | RetropathError {
  try {
    return file.vertexNamed(name);
  } catch (error) {
    if (error instanceof RetropathError) return error;
    throw error;
  }
}

/** How to read an update file that speaks of this graph. */
export function updateOptions({ names, weight }: GraphFile): ReadUpdatesOptions {
  return { names, weight, onWarning: warn };
}

/** Applies such a file to the graph, and its changes of source to `run`. */
export function applierFor({ graph, names, undirected }: GraphFile, run?: ApplierOptions['run']): UpdateApplier {
  return new UpdateApplier(graph, { names, undirected, run });
}
