import { alignRow } from '../common/columns.js';
import { csvCell, visible } from '../common/markup.js';
import { plural } from '../common/units.js';
import { type Names, quoteName } from '../formats/names.js';
import { formatNumber } from '../formats/text/numbers.js';
import type { Format } from './arguments.js';
import { goesToTerminal } from './output.js';
import { warn } from './terminal.js';

/** Null is "none", and undefined leaves the column out. An array is a path. A string holds digits only. */
export type Cell = number | string | number[] | null | undefined;
export type Row = Record<string, Cell>;

/** Rows hold vertex numbers in these columns, which are written as the graph's file names them. */
const VERTEX_COLUMNS = new Set('vertex parent parentBefore path source target from to last next'.split(' '));

/** More rows than this are summarised at a terminal. */
const SCREENFUL = 40;

/** Rows go out as they come, so a column's width cannot wait for its longest cell. */
const COLUMN_WIDTH = 10;
const WIDEST_NAME = 30;

/** JSON in which vertices have their names, and Infinity is null. */
export function toJson(value: object, names: Names | undefined): string {
  if (names === undefined) return JSON.stringify(value);
  const named = (cell: Cell): unknown =>
    typeof cell === 'number' ? names.nodeKeys[cell] : Array.isArray(cell) ? cell.map(named) : cell;
  // JSON itself leaves some control characters as they are. Spelt out, they still read back the same.
  return visible(JSON.stringify(value, (key, cell) => (VERTEX_COLUMNS.has(key) ? named(cell) : cell)));
}

/** Writes rows as lines of a table, of CSV, or of JSON. */
export class RowFormat {
  private readonly widths: number[];

  constructor(
    private readonly format: Format,
    private readonly columns: string[],
    private readonly names: Names | undefined,
  ) {
    const longest = format === 'table' ? nameWidth(names) : 0;
    this.widths = columns.map((column) => Math.max(COLUMN_WIDTH, column.length, this.hasNames(column) ? longest : 0));
  }

  header(): string {
    return this.format === 'json' ? '' : this.join(this.columns);
  }

  line(row: Row): string {
    if (this.format !== 'json') return this.join(this.columns.map((column) => this.text(column, row[column])));
    const ordered: Row = {};
    for (const column of this.columns) ordered[column] = row[column];
    return `${toJson(ordered, this.names)}\n`;
  }

  /** All rows as one document. */
  *document(rows: Iterable<Row>): Generator<string> {
    if (this.format !== 'json') {
      yield this.header();
      for (const row of rows) yield this.line(row);
      return;
    }
    let before = '[\n';
    for (const row of rows) {
      yield before + this.line(row).trimEnd();
      before = ',\n';
    }
    yield before === ',\n' ? '\n]\n' : '[]\n';
  }

  private hasNames(column: string): boolean {
    return this.names !== undefined && VERTEX_COLUMNS.has(column);
  }

  private text(column: string, cell: Cell): string {
    if (cell === null || cell === undefined) return cell === null && this.format === 'table' ? '-' : '';
    if (typeof cell === 'string') return cell;
    if (!this.hasNames(column)) return Array.isArray(cell) ? cell.join(' ') : formatNumber(cell);
    const { nodeKeys } = this.names as Names;
    // Blanks part a path's names, so there a name with a blank is quoted.
    const text = Array.isArray(cell) ? cell.map((vertex) => quoteName(nodeKeys[vertex])).join(' ') : nodeKeys[cell];
    return this.format === 'csv' ? csvCell(text) : visible(text);
  }

  private join(cells: string[]): string {
    const { columns } = this;
    if (this.format === 'csv') return `${cells.join(',')}\n`;
    return alignRow(cells, this.widths, (index) => columns[index] === 'path' || this.hasNames(columns[index]));
  }
}

/** A matrix with a row for each source. In JSON a row's `distances` are in the order of the targets. */
export function* wideDocument(
  format: Format,
  names: Names | undefined,
  targets: number[],
  rows: Iterable<[source: number, distances: Float64Array]>,
): Generator<string> {
  if (format === 'json') {
    function* objects(): Generator<Row> {
      for (const [source, distances] of rows) yield { source, distances: Array.from(distances) };
    }
    return yield* new RowFormat(format, ['source', 'distances'], names).document(objects());
  }
  const spell = (vertex: number): string =>
    (format === 'csv' ? csvCell : visible)(names?.nodeKeys[vertex] ?? `${vertex}`);
  const header = ['source', ...targets.map(spell)];
  const widths = header.map((cell, column) => Math.max(COLUMN_WIDTH, column === 0 ? nameWidth(names) : cell.length));
  const join = (cells: string[]): string =>
    format === 'csv'
      ? `${cells.join(',')}\n`
      : alignRow(cells, widths, (column) => column === 0 && names !== undefined);
  yield join(header);
  for (const [source, distances] of rows)
    yield join([spell(source), ...Array.from(distances, (each) => formatNumber(each))]);
}

function nameWidth(names: Names | undefined): number {
  return Math.min(WIDEST_NAME, names?.nodeKeys.reduce((most, name) => Math.max(most, visible(name).length), 0) ?? 0);
}

/** The format that was asked for, or else a table. A file's name does not choose one, which may surprise. */
export function chooseFormat<Chosen>({ format, out = '' }: { format?: Chosen; out?: string }): Chosen | 'table' {
  const suggested = /\.(?:nd)?(csv|json|geojson|chk)l?(\.gz)?$/i.exec(out)?.[1].toLowerCase();
  if (format === undefined && suggested) warn(`${out} will hold an aligned table; did you mean --format ${suggested}?`);
  return format ?? 'table';
}

/** How many of `total` rows to write. Only a table that a person is watching is ever cut short. */
export function rowsToShow(total: number, format: Format, out: string | undefined): number {
  return format === 'table' && total > SCREENFUL && goesToTerminal(out) ? SCREENFUL / 2 : total;
}

/** Says what `rowsToShow` left out, and how to get it. */
export function moreRowsNote(shown: number, total: number): string {
  return shown === total
    ? ''
    : `… and ${plural(total - shown, 'more row')}. For all, use --format csv, --out FILE or a pipe.\n`;
}
