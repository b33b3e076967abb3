/** Writes results on a street map, where a cell may be a name from the user's files, and a row has a shape. */
import type { Geometry } from 'geojson';
import { alignRow } from '../../common/columns.js';
import { csvCell, visible } from '../../common/markup.js';
import { formatNumber } from '../../formats/text/numbers.js';
import { deliver, promptly } from '../output.js';
import type { StreetFormat } from './options.js';

/** Null is "none", and a list holds ids or costs. */
export type Cell = number | string | null | readonly (number | string)[];

export interface Result {
  cells: Cell[];
  geometry?: Geometry;
}

export function writeResults(
  out: string | undefined,
  format: StreetFormat,
  columns: string[],
  results: Iterable<Result>,
): Promise<void> {
  return deliver(out, promptly(WRITERS[format](columns, results)));
}

type Writer = (columns: string[], results: Iterable<Result>) => Generator<string>;

const WRITERS: Record<StreetFormat, Writer> = {
  table,
  *csv(columns, results) {
    const text = (cell: Cell): string => (typeof cell === 'number' ? formatNumber(cell) : csvCell(spell(cell)));
    yield `${columns.map(csvCell).join(',')}\n`;
    for (const { cells } of results) yield `${cells.map(text).join(',')}\n`;
  },
  json: (columns, results) => jsonList('[', ']', results, ({ cells }) => toObject(columns, cells)),
  geojson: (columns, results) =>
    jsonList('{"type":"FeatureCollection","features":[', ']}', results, ({ cells, geometry = null }) => ({
      type: 'Feature',
      properties: toObject(columns, cells),
      geometry,
    })),
};

const spell = (cell: Exclude<Cell, number>): string => (typeof cell === 'string' ? cell : (cell ?? []).join(' '));

const toObject = (columns: string[], cells: Cell[]): object =>
  Object.fromEntries(columns.map((column, at) => [column, cells[at]]));

function* jsonList(
  start: string,
  end: string,
  results: Iterable<Result>,
  toItem: (result: Result) => object,
): Generator<string> {
  let before = '\n';
  yield start;
  for (const result of results) {
    // Infinity becomes null. Control characters are spelt out, and read back the same.
    yield before + visible(JSON.stringify(toItem(result)));
    before = ',\n';
  }
  yield `\n${end}\n`;
}

/** A matrix may have millions of rows, so only the first decide the widths of the columns. */
const MEASURED_ROWS = 2000;
const WIDEST_COLUMN = 40;
/** A table is for reading, so it has a tenth of a second or a metre. These columns are not rounded. */
const EXACT_COLUMNS = ['rank', 'way', 'lon', 'lat'];

function* table(columns: string[], results: Iterable<Result>): Generator<string> {
  const textOf = (cell: Cell, at: number): string => {
    if (typeof cell !== 'number') return cell === null ? '-' : visible(spell(cell));
    const isExact = cell === Infinity || EXACT_COLUMNS.includes(columns[at]);
    return isExact ? formatNumber(cell) : cell.toFixed(1);
  };
  const rest = results[Symbol.iterator]();
  const first: Cell[][] = [];
  let next = rest.next();
  for (; !next.done && first.length < MEASURED_ROWS; next = rest.next()) first.push(next.value.cells);
  const lines = [columns, ...first].map((cells) => cells.map(textOf));
  const widths = columns.map((_, at) => Math.min(WIDEST_COLUMN, Math.max(...lines.map((line) => line[at].length))));
  const isText = columns.map((_, at) => first.every((cells) => typeof cells[at] !== 'number'));
  for (const line of lines) yield alignRow(line, widths, (at) => isText[at]);
  for (; !next.done; next = rest.next()) yield alignRow(next.value.cells.map(textOf), widths, (at) => isText[at]);
}
