/** Options that several commands share. Numbers arrive as text, because yargs would read "abc" as NaN. */
import type { Argv, Options } from 'yargs';
import { RetropathError } from '../common/errors.js';
import { parseNumber, parseWholeNumber } from '../formats/numbers.js';

export class UsageError extends RetropathError {
  override name = 'UsageError';
}

export function refuse(problem: string): never {
  throw new UsageError(problem);
}

type Given = string | string[];

interface Parsed<Value> {
  type: 'string';
  requiresArg: true;
  describe: string;
  coerce: (given: Given) => Value;
}

function single<Value>(name: string, describe: string, parse: (text: string) => Value): Parsed<Value> {
  const coerce = (given: Given): Value => {
    if (Array.isArray(given)) refuse(`--${name} can be given only once`);
    return typeof given === 'string' && given !== '' ? parse(given) : refuse(`--${name} needs a value`);
  };
  return { type: 'string', requiresArg: true, describe, coerce };
}

export function fileOption(name: string, describe: string): Parsed<string> {
  return single(name, describe, (text) => text);
}

export function countOption(
  name: string,
  describe: string,
  least: number,
  most = Number.MAX_SAFE_INTEGER,
): Parsed<number> {
  return single(name, describe, (text) => {
    const count = parseWholeNumber(text, `--${name}`, refuse);
    if (count < least) refuse(`--${name} must be at least ${least}, but is ${text}`);
    return count > most ? refuse(`--${name} must be at most ${most}, but is ${text}`) : count;
  });
}

export function distanceOption(name: string, describe: string): Parsed<number> {
  return single(name, describe, (text) => {
    const distance = /^inf(inity)?$/i.test(text) ? Infinity : parseNumber(text, `--${name}`, refuse);
    return distance < 0 ? refuse(`--${name} must not be negative, but is ${text}`) : distance;
  });
}

export function choiceOption<Choice extends string>(
  name: string,
  describe: string,
  choices: readonly Choice[],
): Parsed<Choice> {
  const pick = (text: string): Choice =>
    choices.find((choice) => choice === text.toLowerCase()) ??
    refuse(`--${name} must be one of ${choices.join(', ')}, but is "${text}"`);
  return single(name, `${describe}: ${choices.join(', ')}`, pick);
}

export function verticesOption(name: string, describe: string): Parsed<number[]> {
  const coerce = (given: Given): number[] =>
    [given].flat().map((text) => parseWholeNumber(String(text), `--${name}`, refuse));
  return { type: 'string', requiresArg: true, describe: `${describe}; repeat for several`, coerce };
}

export const FORMATS = ['table', 'csv', 'json'] as const;
export type Format = (typeof FORMATS)[number];

export const SOURCE = verticesOption('source', 'The vertex to measure from');
export const FORMAT = choiceOption('format', 'How to write the results, by default as a table', FORMATS);
export const OUT = fileOption('out', 'Write to this file, replacing it only once it is complete');
export const SEED = countOption('seed', 'The same seed gives the same result (default 1)', 0);
export const LENIENT = {
  type: 'boolean',
  describe: 'Read a file with fewer lines than its header promises',
} satisfies Options;

/** Without `nargs`, yargs drops a positional `-`. */
export function withFile<Known, Name extends string>(
  yargs: Argv<Known>,
  name: Name,
  describe: string,
): Argv<Omit<Known, Name> & Record<Name, string>> {
  return yargs.positional(name, { type: 'string', describe }).nargs(name, 1) as Argv<
    Omit<Known, Name> & Record<Name, string>
  >;
}

export const GRAPH_HELP = 'A DIMACS .gr file, plain or gzip; - for standard input';
