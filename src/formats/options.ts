import { InvalidArgumentError, requireBoolean, requireFunction } from '../common/errors.js';
import { checkOptions } from '../common/options.js';
import { locate } from '../common/parse-error.js';
import { type Names, requireNames } from './names.js';

export interface ParseOptions {
  /** The name that messages give the input. */
  name?: string;
  /** Read a file that has fewer lines than its header promises, or an ambiguous number, with a warning. */
  lenient?: boolean;
  /** Hears what was assumed about an irregular file. By default, `console.warn`. */
  onWarning?: (message: string) => void;
  /** Hears each comment above a graph's first arc, where files give their origin and credit. */
  onComment?: (text: string) => void;
}

export interface FormatOptions {
  /** Written at the top of the file, as comment lines. */
  comment?: string;
}

/** For a file that speaks of the vertices of a graph. */
export interface NamesOption {
  /** What `readNamedGraph` or `fromGraphology` returned. The file then calls vertices by these names. */
  names?: Names;
}

/** The two ends of an edge, each by the name of its column or by its position from 1. */
export type Columns = readonly [from: string | number, to: string | number];

export interface GraphOptions extends ParseOptions {
  /** The column or attribute that holds the weights. With `false`, every edge weighs 1. */
  weight?: string | false;
  columns?: Columns;
  /** Read each edge as two arcs, one in each direction. */
  undirected?: boolean;
  /** Read a square table of distances. */
  adjacency?: boolean;
  /** Let no path pass through a zone of a TNTP network. Zone 7 becomes the two vertices `7 (from)` and `7 (to)`. */
  zones?: boolean;
}

export interface UnknownOption {
  /** Hears of each update that names no vertex or arc of the graph, which is then skipped and not refused. */
  onUnknown?: (error: Error, line?: number) => void;
}

export interface UpdatesOptions extends ParseOptions, NamesOption, UnknownOption {
  /** The column that holds the weights. */
  weight?: string;
  columns?: Columns;
}

type AnyOptions = GraphOptions &
  FormatOptions &
  NamesOption &
  UnknownOption &
  Partial<Record<'onProgress' | 'run', unknown>>;
export type OptionName = keyof AnyOptions;

export const PARSE_OPTIONS: OptionName[] = ['name', 'lenient', 'onWarning', 'onComment'];

/** `checkOptions`, and the types of the options that say how to understand a file. */
export function checkFileOptions(call: string, options: AnyOptions, known: OptionName[]): void {
  checkOptions(call, options, known);
  const given = (name: OptionName): boolean => known.includes(name) && options[name] !== undefined;
  const { names, weight, columns, onUnknown } = options;
  if (given('names')) requireNames(names as Names);
  if (given('onUnknown')) requireFunction('the onUnknown option', onUnknown);
  for (const flag of ['undirected', 'adjacency', 'zones'] as const) {
    if (given(flag)) requireBoolean(`the ${flag} option`, options[flag] as boolean);
  }
  const isGraph = known.includes('adjacency');
  if (given('weight') && typeof weight !== 'string' && !(isGraph && weight === false)) {
    const expected = `the name of a column or an attribute${isGraph ? ', or false' : ''}`;
    throw new InvalidArgumentError('the weight option', weight, expected);
  }
  const isColumn = (column: unknown): boolean => typeof column === 'string' || Number.isInteger(column);
  if (given('columns') && !(Array.isArray(columns) && columns.length === 2 && columns.every(isColumn))) {
    throw new InvalidArgumentError('the columns option', columns, '[from, to], each a name or a position from 1');
  }
}

/** An option as a message calls it, for the command and the library alike. */
export function bothNames(option: OptionName): string {
  return `--${option} (the ${option} option)`;
}

export const NO_WEIGHT = '--no-weight (weight: false)';

/** Says what was assumed about a line, or about the whole file where `line` is null. */
export type Warn = (line: number | null, text: string) => void;

export function warner(file: string, { onWarning }: ParseOptions): Warn {
  return (line, text) => (onWarning ?? console.warn)(locate(file, line, text));
}
