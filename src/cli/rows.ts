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
    const aligned = format === 'table' ? (names?.nodeKeys ?? []) : [];
    const longest = aligned.reduce((most, name) => Math.max(most, visible(name).length), 0);
    const nameWidth = Math.min(longest, WIDEST_NAME);
    this.widths = columns.map((column) => Math.max(COLUMN_WIDTH, column.length, this.hasNames(column) ? nameWidth : 0));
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

/** The format that was asked for, or else a table. A file's name does not choose one, which may surprise. */
export function chooseFormat<Chosen>({ format, out = '' }: { format?: Chosen; out?: string }): Chosen | 'table' {
  const suggested = /\.(?:nd)?(csv|json|chk)l?(\.gz)?$/i.exec(out)?.[1].toLowerCase();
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
