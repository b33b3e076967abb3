import { InvalidArgumentError, requireBoolean } from '../common/errors.js';
import { checkOptions } from '../common/options.js';
import { locate } from '../common/parse-error.js';
import { type Names, requireNames } from './names.js';

export interface ParseOptions {
  /** The name that messages give the input. */
  name?: string;
  /** Read a file that has fewer lines than its header promises, with a warning. */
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

export interface WeightOption {
  /** The column or attribute that holds the weights. */
  weight?: string;
}

export interface GraphOptions extends ParseOptions, WeightOption {
  /** Read each edge as two arcs, one in each direction. */
  undirected?: boolean;
}

type AnyOptions = GraphOptions & FormatOptions & NamesOption & { onProgress?: unknown; run?: unknown };
export type OptionName = keyof AnyOptions;

export const PARSE_OPTIONS: OptionName[] = ['name', 'lenient', 'onWarning', 'onComment'];

/** `checkOptions`, and the types of the options that say how to understand a file. */
export function checkFileOptions(call: string, options: AnyOptions, known: OptionName[]): void {
  checkOptions(call, options, known);
  const { names, weight, undirected } = options;
  if (known.includes('names') && names !== undefined) requireNames(names);
  if (known.includes('undirected') && undirected !== undefined) requireBoolean('the undirected option', undirected);
  if (known.includes('weight') && weight !== undefined && typeof weight !== 'string') {
    throw new InvalidArgumentError('the weight option', weight, 'the name of a column or an attribute');
  }
}

/** Says what was assumed about a line, or about the whole file where `line` is null. */
export type Warn = (line: number | null, text: string) => void;

export function warner(file: string, { onWarning }: ParseOptions): Warn {
  return (line, text) => (onWarning ?? console.warn)(locate(file, line, text));
}
