/** The results of `retropath bench`, as its JSON stores them. All times are milliseconds. */
import { show } from '../common/errors.js';
import { oneLine } from '../common/markup.js';
import { ParseError } from '../formats/errors.js';
import { detectEncoding } from '../formats/lines.js';
import { QUEUE_OPERATIONS, type QueueCosts } from './queue-costs.js';

export const FORMAT_NAME = 'retropath-bench';
export const FORMAT_VERSION = 1;

export interface BenchResults {
  format: typeof FORMAT_NAME;
  formatVersion: typeof FORMAT_VERSION;
  graph: { name: string; vertices: number; arcs: number; comments: string[] };
  method: {
    source: number;
    seed: number;
    edits: string;
    retropath: string;
    node: string;
    machine: string;
    date: string;
  };
  /** By edit, in order. `resettled` is how many vertices it replayed, and `large` 1 for a large repair. */
  edits: { driver: number[]; withoutHistory: number[]; resettled: number[]; large: number[] };
  /** One run from scratch after each checked edit. */
  baseline: number[];
  /** How many times both drivers' every distance and parent were checked against that run. */
  checks: number;
  firstRun: { driver: number; withoutHistory: number };
  /** Medians. Each includes making the edits. */
  batches: { size: number; driver: number; withoutHistory: number; baseline: number }[];
  queue: ({ size: number } & QueueCosts)[];
}

type Shape = 'string' | 'number' | [Shape] | { [name: string]: Shape };

const NUMBERS: Shape = ['number'];
const all = (type: Shape, ...names: string[]): Record<string, Shape> =>
  Object.fromEntries(names.map((name) => [name, type]));

const SHAPE: Shape = {
  graph: { name: 'string', comments: ['string'], ...all('number', 'vertices', 'arcs') },
  method: { ...all('number', 'source', 'seed'), ...all('string', 'edits', 'retropath', 'node', 'machine', 'date') },
  edits: all(NUMBERS, 'driver', 'withoutHistory', 'resettled', 'large'),
  baseline: NUMBERS,
  checks: 'number',
  firstRun: all('number', 'driver', 'withoutHistory'),
  batches: [all('number', 'size', 'driver', 'withoutHistory', 'baseline')],
  queue: [all('number', 'size', ...QUEUE_OPERATIONS)],
};

/** The path of the first part of `value` that does not fit. Only a list of strings may be empty. */
function misfit(value: unknown, shape: Shape, path: string): string | undefined {
  if (shape === 'string') return typeof value === 'string' ? undefined : path;
  if (shape === 'number') return Number.isFinite(value) && (value as number) >= 0 ? undefined : path;
  if (Array.isArray(shape)) {
    if (!Array.isArray(value) || (value.length === 0 && shape[0] !== 'string')) return path;
    return value.map((item, index) => misfit(item, shape[0], `${path}[${index}]`)).find(Boolean);
  }
  return Object.entries(shape)
    .map(([name, part]) => misfit((value as Record<string, unknown> | null)?.[name], part, `${path}.${name}`))
    .find(Boolean);
}

export function parseResults(bytes: Uint8Array, file: string): BenchResults {
  const fail = (problem: string): never => {
    throw new ParseError(file, null, problem);
  };
  let results: BenchResults | null = null;
  try {
    results = JSON.parse(new TextDecoder(detectEncoding(bytes), { fatal: true }).decode(bytes));
  } catch (error) {
    fail(
      `expected the JSON of retropath bench, but it is not JSON in UTF-8 or UTF-16: ${oneLine((error as Error).message)}`,
    );
  }
  if (results?.format !== FORMAT_NAME)
    return fail(`expected the JSON of retropath bench, whose "format" is "${FORMAT_NAME}"`);
  if (results.formatVersion !== FORMAT_VERSION) {
    fail(`its format version is ${show(results.formatVersion)}, and this retropath reads version ${FORMAT_VERSION}`);
  }
  const path = misfit(results, SHAPE, '');
  if (path !== undefined) fail(`${path.slice(1)} is missing or has the wrong type`);
  if (new Set(Object.values(results.edits).map((list) => list?.length)).size > 1)
    fail('the lists under "edits" differ in length');
  return results;
}
