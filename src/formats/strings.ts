/** The formats, from and to memory. `retropath/node` has the same for files, with gzip, CSV updates and every form of graph. */
import { InvalidArgumentError } from '../common/errors.js';
import type { Digraph } from '../graph/digraph.js';
import { type Coordinates, CoordinatesParser, coordinatesLines } from './dimacs/coordinates.js';
import { GraphParser, graphLines } from './dimacs/graph.js';
import { type Queries, QueriesParser } from './dimacs/queries.js';
import {
  checkFileOptions,
  type FormatOptions,
  type NamesOption,
  PARSE_OPTIONS,
  type ParseOptions,
  type UnknownOption,
} from './options.js';
import { LineSplitter, type ParserClass } from './text/lines.js';
import { UpdatesParser, updatesLines } from './updates/update-lines.js';
import type { NumberedUpdate, Update } from './updates/updates.js';

export type TextOrBytes = string | Uint8Array | ArrayBuffer;

function parse<Result>(input: TextOrBytes, options: ParseOptions, Parser: ParserClass<Result>): Result {
  const { name = 'input' } = options;
  const splitter = new LineSplitter(name, new Parser(name, options));
  if (typeof input === 'string') splitter.push(new TextEncoder().encode(input));
  else if (ArrayBuffer.isView(input)) splitter.push(new Uint8Array(input.buffer, input.byteOffset, input.byteLength));
  else if (input instanceof ArrayBuffer) splitter.push(new Uint8Array(input));
  else throw new InvalidArgumentError('the input', input, 'a string or bytes');
  return splitter.finish();
}

/** Parses a `.gr` file. The graph has the file's own vertex numbers, and arc ids in the file's order. */
export function parseGraph(input: TextOrBytes, options: ParseOptions = {}): Digraph {
  checkFileOptions('parseGraph', options, PARSE_OPTIONS);
  return parse(input, options, GraphParser);
}

/** Parses a `.co` file. */
export function parseCoordinates(input: TextOrBytes, options: ParseOptions & NamesOption = {}): Coordinates {
  checkFileOptions('parseCoordinates', options, [...PARSE_OPTIONS, 'names']);
  return parse(input, options, CoordinatesParser);
}

/** Parses a `.ss` or `.p2p` file. */
export function parseQueries(input: TextOrBytes, options: ParseOptions & NamesOption = {}): Queries {
  checkFileOptions('parseQueries', options, [...PARSE_OPTIONS, 'names']);
  return parse(input, options, QueriesParser);
}

/** Parses an update file in our own form. For CSV, see `readUpdates` in `retropath/node`. */
export function parseUpdates(
  input: TextOrBytes,
  options: ParseOptions & NamesOption & UnknownOption = {},
): NumberedUpdate[] {
  checkFileOptions('parseUpdates', options, [...PARSE_OPTIONS, 'names', 'onUnknown']);
  return parse(input, options, UpdatesParser);
}

export function formatGraph(graph: Digraph, options: FormatOptions = {}): string {
  checkFileOptions('formatGraph', options, ['comment']);
  return [...graphLines(graph, options)].join('');
}

export function formatCoordinates(coordinates: Coordinates, options: FormatOptions = {}): string {
  checkFileOptions('formatCoordinates', options, ['comment']);
  return [...coordinatesLines(coordinates, options)].join('');
}

export function formatUpdates(updates: Iterable<Update>, options: FormatOptions & NamesOption = {}): string {
  checkFileOptions('formatUpdates', options, ['comment', 'names']);
  return [...updatesLines(updates, options)].join('');
}
