import { alignRow } from '../common/columns.js';
import { plural } from '../common/units.js';
import { formatNumber } from '../formats/numbers.js';
import type { Format } from './arguments.js';
import { goesToTerminal } from './output.js';

/** Null is "none", and undefined leaves the column out. An array is a path. A string holds digits only. */
export type Cell = number | string | number[] | null | undefined;
export type Row = Record<string, Cell>;

/** More rows than this are summarised at a terminal. */
const SCREENFUL = 40;

/** Rows go out as they come, so a column's width cannot wait for its longest cell. */
const COLUMN_WIDTH = 10;

function cellText(cell: Cell, none: string): string {
  if (cell === null || cell === undefined) return none;
  if (Array.isArray(cell)) return cell.join(' ');
  return typeof cell === 'number' ? formatNumber(cell) : cell;
}

/** Writes rows as lines of a table, of CSV, or of JSON, in which Infinity becomes null. */
export class RowFormat {
  constructor(
    private readonly format: Format,
    private readonly columns: string[],
  ) {}

  header(): string {
    return this.format === 'json' ? '' : this.join(this.columns);
  }

  line(row: Row): string {
    if (this.format === 'json') return `${JSON.stringify(row, this.columns)}\n`;
    return this.join(
      this.columns.map((column) => cellText(row[column], this.format === 'table' && row[column] === null ? '-' : '')),
    );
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

  private join(cells: string[]): string {
    if (this.format === 'csv') return `${cells.join(',')}\n`;
    return alignRow(
      cells,
      cells.map(() => COLUMN_WIDTH),
      (column) => this.columns[column] === 'path',
    );
  }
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
