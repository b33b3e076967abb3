/** The formats, from and to memory. `retropath/node` has the same for files, with gzip and CSV. */
import { InvalidArgumentError } from '../common/errors.js';
import type { Digraph } from '../graph/digraph.js';
import { type Coordinates, CoordinatesParser, coordinatesLines } from './coordinates-file.js';
import type { FormatOptions, ParseOptions } from './dimacs.js';
import { GraphParser, graphLines } from './graph-file.js';
import { type LineParser, LineSplitter } from './lines.js';
import { type Queries, QueriesParser } from './queries-file.js';
import type { NumberedUpdate, Update } from './updates.js';
import { UpdatesParser, updatesLines } from './updates-file.js';

export type TextOrBytes = string | Uint8Array | ArrayBuffer;

const UNNAMED = 'input';

function parse<Result>(input: TextOrBytes, name: string, parser: LineParser<Result>): Result {
  const splitter = new LineSplitter(name, parser);
  if (typeof input === 'string') splitter.push(new TextEncoder().encode(input));
  else if (ArrayBuffer.isView(input)) splitter.push(new Uint8Array(input.buffer, input.byteOffset, input.byteLength));
  else if (input instanceof ArrayBuffer) splitter.push(new Uint8Array(input));
  else throw new InvalidArgumentError('the input', input, 'a string or bytes');
  return splitter.finish();
}

/** Parses a `.gr` file. The graph has the file's own vertex numbers, and arc ids in the file's order. */
export function parseGraph(input: TextOrBytes, { name = UNNAMED, ...options }: ParseOptions = {}): Digraph {
  return parse(input, name, new GraphParser(name, options));
}

/** Parses a `.co` file. */
export function parseCoordinates(input: TextOrBytes, { name = UNNAMED, ...options }: ParseOptions = {}): Coordinates {
  return parse(input, name, new CoordinatesParser(name, options));
}

/** Parses a `.ss` or `.p2p` file. */
export function parseQueries(input: TextOrBytes, { name = UNNAMED, ...options }: ParseOptions = {}): Queries {
  return parse(input, name, new QueriesParser(name, options));
}

/** Parses an update file in our own form. For CSV, see `readUpdates` in `retropath/node`. */
export function parseUpdates(input: TextOrBytes, { name = UNNAMED }: ParseOptions = {}): NumberedUpdate[] {
  return parse(input, name, new UpdatesParser(name));
}

export function formatGraph(graph: Digraph, options: FormatOptions = {}): string {
  return [...graphLines(graph, options)].join('');
}

export function formatCoordinates(coordinates: Coordinates, options: FormatOptions = {}): string {
  return [...coordinatesLines(coordinates, options)].join('');
}

export function formatUpdates(updates: Iterable<Update>, options: FormatOptions = {}): string {
  return [...updatesLines(updates, options)].join('');
}
