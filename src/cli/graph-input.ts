/** How every command takes its graph, in any form, and the vertices that its options name. */
import type { Argv, InferredOptionTypes } from 'yargs';
import { RetropathError, show } from '../common/errors.js';
import { locate } from '../common/parse-error.js';
import { plural } from '../common/units.js';
import type { GraphFile } from '../formats/graphs/graph-file.js';
import { type ChunkListener, type ReadUpdatesOptions, readGraphFile } from '../formats/node/files.js';
import { inputName } from '../formats/node/input.js';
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

/** The options of a command that bear on how it takes an update file. */
export type UpdateArguments = Pick<ReadUpdatesOptions, 'lenient' | 'onUnknown'>;

/** How to read an update file that speaks of this graph. */
export function updateOptions(
  { names, weight, columns }: GraphFile,
  { lenient, onUnknown }: UpdateArguments = {},
): ReadUpdatesOptions {
  return { names, weight, columns, lenient, onUnknown, onWarning: warn };
}

/** Applies such a file to the graph, and its changes of source to `run`. */
export function applierFor(
  { graph, names, undirected, zones }: GraphFile,
  run?: ApplierOptions['run'],
  { onUnknown }: UpdateArguments = {},
): UpdateApplier {
  return new UpdateApplier(graph, { names, undirected, zones, run, onUnknown });
}

/** Counts what `--skip-unknown` passes over, in the reader and in the applier. */
export class SkippedUpdates {
  private count = 0;
  private first = { line: Infinity, problem: '' };

  readonly onUnknown = ({ message }: Error, line = 0): void => {
    this.count++;
    // The reader runs ahead of the applier.
    if (line < this.first.line) this.first = { line, problem: message };
  };

  /** Gives the one warning, if anything was skipped. */
  report(path: string): void {
    const { line, problem } = this.first;
    const skipped = `skipped ${plural(this.count, 'update')} for an unknown vertex or arc`;
    if (this.count > 0) warn(locate(inputName(path), null, `${skipped}; the first is on line ${line}: ${problem}`));
  }
}
