import type { Digraph } from '../../graph/digraph.js';
import { type Coordinates, CoordinatesParser, coordinatesLines } from '../coordinates-file.js';
import type { FormatOptions, ParseOptions } from '../dimacs.js';
import { GraphParser, graphLines } from '../graph-file.js';
import { type LineParser, LineSplitter } from '../lines.js';
import { type Queries, QueriesParser } from '../queries-file.js';
import type { NumberedUpdate, Update } from '../updates.js';
import { updatesLines } from '../updates-file.js';
import { AnyUpdatesParser } from './any-updates.js';
import { inputName, type Path, type ProgressListener, readChunks } from './input.js';
import { inBlocks, replaceFile } from './output.js';

export interface ReadOptions extends ParseOptions {
  onProgress?: ProgressListener;
}

type ParserClass<Result> = new (file: string, options: ParseOptions) => LineParser<Result>;

async function read<Result>(path: Path, options: ReadOptions, Parser: ParserClass<Result>): Promise<Result> {
  const name = options.name ?? inputName(path);
  const splitter = new LineSplitter(name, new Parser(name, options));
  for await (const chunk of readChunks(path, name, options.onProgress)) splitter.push(chunk);
  return splitter.finish();
}

/** Reads a `.gr` file, plain or gzip. The graph has the file's own vertex numbers, and arc ids in the file's order. */
export function readGraph(path: Path, options: ReadOptions = {}): Promise<Digraph> {
  return read(path, options, GraphParser);
}

/** Reads a `.co` file. */
export function readCoordinates(path: Path, options: ReadOptions = {}): Promise<Coordinates> {
  return read(path, options, CoordinatesParser);
}

/** Reads a `.ss` or `.p2p` file. */
export function readQueries(path: Path, options: ReadOptions = {}): Promise<Queries> {
  return read(path, options, QueriesParser);
}

/** The updates of each chunk of input. Those above a bad line come out before it throws. */
export async function* streamUpdateChunks(path: Path, options: ReadOptions = {}): AsyncGenerator<NumberedUpdate[]> {
  const name = options.name ?? inputName(path);
  const updates: NumberedUpdate[] = [];
  const splitter = new LineSplitter(name, new AnyUpdatesParser(name, updates));
  try {
    for await (const chunk of readChunks(path, name, options.onProgress)) {
      splitter.push(chunk);
      yield updates.splice(0);
    }
    splitter.finish();
  } catch (error) {
    yield updates;
    throw error;
  }
  yield updates;
}

/** Gives each update of a file, in our own form or CSV, as soon as its line has arrived. */
export async function* streamUpdates(path: Path, options: ReadOptions = {}): AsyncGenerator<NumberedUpdate> {
  for await (const updates of streamUpdateChunks(path, options)) yield* updates;
}

/** Reads a whole update file, in our own form or CSV. */
export async function readUpdates(path: Path, options: ReadOptions = {}): Promise<NumberedUpdate[]> {
  const chunks: NumberedUpdate[][] = [];
  for await (const updates of streamUpdateChunks(path, options)) chunks.push(updates);
  return chunks.flat();
}

/** Like the other writers, it replaces the file only once it is complete, and compresses it if its name ends in `.gz`. */
export function writeGraph(path: Path, graph: Digraph, options: FormatOptions = {}): Promise<void> {
  return replaceFile(path, inBlocks(graphLines(graph, options)));
}

export function writeCoordinates(path: Path, coordinates: Coordinates, options: FormatOptions = {}): Promise<void> {
  return replaceFile(path, inBlocks(coordinatesLines(coordinates, options)));
}

export function writeUpdates(path: Path, updates: Iterable<Update>, options: FormatOptions = {}): Promise<void> {
  return replaceFile(path, inBlocks(updatesLines(updates, options)));
}
