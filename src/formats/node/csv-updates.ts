import { CsvError, parse } from 'csv-parse/sync';
import { show } from '../../common/errors.js';
import { ParseError } from '../errors.js';
import { type Fail, isNumeral, parseWeight, parseWholeNumber } from '../numbers.js';
import type { NumberedUpdate } from '../updates.js';

/** The names that each column goes by. The first one wins where a header has several. */
const COLUMN_NAMES = [
  ['from', 'source', 'src', 'tail', 'u'],
  ['to', 'target', 'dst', 'head', 'v'],
  ['weight', 'cost', 'length', 'w'],
];
/** A spreadsheet's error values, such as #N/A and #REF!, are no comments. */
const COMMENT = /^\s*"?([cC](\s|$)|#(?!N\/A|[A-Z/0]+[!?]))/;
const DELIMITERS = [';', '\t', ',', '|'];
/** A quoted cell may hold line breaks. Past this many, the quote is taken to be unclosed. */
const MOST_LINES_IN_A_ROW = 100;

export interface CsvLayout {
  delimiter: string;
  /** The positions of from, to and weight. */
  columns: number[];
  /** How many cells a row may fill. */
  width: number;
  hasHeader: boolean;
}

/** A row's cells, or null while a quote is open. */
function splitRow(text: string, delimiter: string): string[] | null {
  try {
    // csv-parse's own trimming would eat tabs that separate cells.
    const rows = parse(text, { delimiter, record_delimiter: '\r', relax_quotes: true, ltrim: delimiter !== '\t' });
    return (rows[0] ?? []).map((cell) => cell.trim().replace(/^"(.*)"$/, '$1'));
  } catch (error) {
    if (error instanceof CsvError) return null;
    throw error;
  }
}

function filledWidth(cells: string[]): number {
  return cells.findLastIndex((cell) => cell !== '') + 1;
}

/** The layout that a line shows if it is a header or a row of numbers; otherwise null. */
export function findCsvLayout(text: string, fail: Fail): CsvLayout | null {
  for (const delimiter of DELIMITERS.filter((each) => text.includes(each))) {
    const cells = splitRow(text, delimiter) ?? [];
    // A header may carry a comment mark, as NumPy writes it, or units in brackets.
    const names = cells.map((cell) =>
      cell
        .toLowerCase()
        .replace(/^#|[([].*/g, '')
        .trim(),
    );
    const found = COLUMN_NAMES.map((aliases) => aliases.find((alias) => names.includes(alias)) ?? null);
    if (found.every((name) => name !== null)) {
      const repeated = found.find((name) => names.indexOf(name) !== names.lastIndexOf(name));
      if (repeated) fail(`the header has two columns named ${show(repeated)}`);
      return {
        delimiter,
        columns: found.map((name) => names.indexOf(name)),
        width: filledWidth(cells),
        hasHeader: true,
      };
    }
    const first = cells.findIndex((cell) => cell !== '');
    if (cells.length > first + 1 && isNumeral(cells[first] ?? '') && isNumeral(cells[first + 1])) {
      return { delimiter, columns: [first, first + 1, first + 2], width: first + 3, hasHeader: false };
    }
  }
  return null;
}

export function isComment(text: string): boolean {
  return COMMENT.test(text);
}

export function isEmptyRow(text: string): boolean {
  return /^[\s,;|"]*$/.test(text);
}

/** Reads rows of `from,to,weight`. It takes one line at a time, so that an answer never waits for the next. */
export class CsvRows {
  /** The lines so far of a row whose quote is still open. */
  private pending: string[] = [];
  /** The line on which the present row began. */
  private rowLine = 0;
  /** Whether an earlier weight, such as 2.5, has shown that a point marks decimals in this file. */
  private pointIsDecimal = false;

  constructor(
    private readonly file: string,
    private readonly layout: CsvLayout,
    private readonly updates: NumberedUpdate[],
  ) {}

  private readonly fail: Fail = (problem) => {
    throw new ParseError(this.file, this.rowLine, problem);
  };

  line(text: string, line: number): void {
    const { delimiter, columns } = this.layout;
    if (this.pending.length === 0) {
      this.rowLine = line;
      // A note in the first column may begin like a comment, but its row has a vertex in place.
      const isRemark = isComment(text) && !isNumeral(splitRow(text, delimiter)?.[columns[0]] ?? '');
      if (isRemark || isEmptyRow(text)) return;
    }
    this.pending.push(text);
    const cells = splitRow(this.pending.join('\n'), delimiter);
    if (cells !== null) {
      this.pending = [];
      this.readRow(cells);
    } else if (this.pending.length > MOST_LINES_IN_A_ROW) {
      this.finish();
    }
  }

  finish(): void {
    if (this.pending.length > 0) this.fail('a quote is opened and never closed');
  }

  private readRow(cells: string[]): void {
    const { fail, layout } = this;
    if (filledWidth(cells) > layout.width) {
      const hint = layout.delimiter === ',' ? '; a decimal comma needs semicolons between the columns' : '';
      fail(`extra field ${show(cells[filledWidth(cells) - 1])}: expected ${layout.width} columns${hint}`);
    }
    const [from, to, weight] = layout.columns.map((column) => cells[column] ?? '');
    this.updates.push({
      line: this.rowLine,
      type: 'setWeight',
      from: this.vertex(from, 'the tail (from)'),
      to: this.vertex(to, 'the head (to)'),
      weight: parseWeight(this.withDecimalPoint(weight, 'the weight'), fail),
    });
  }

  private vertex(text: string, name: string): number {
    return parseWholeNumber(this.withDecimalPoint(text, name), name, this.fail);
  }

  /** Spreadsheets that put semicolons between columns write 1,5 for one and a half, and may write 1.500 for 1500. */
  private withDecimalPoint(text: string, name: string): string {
    if (this.layout.delimiter !== ';') return text;
    if (/^[1-9]\d{0,2}\.\d{3}$/.test(text) && !this.pointIsDecimal) {
      this.fail(
        `${name} ${text} is ambiguous between semicolons; write ${text.replace('.', '')} or ${text.replace('.', ',')}`,
      );
    }
    if (/^[1-9]\d{0,2}(\.\d{3})+,\d+$/.test(text)) return text.replaceAll('.', '').replace(',', '.');
    this.pointIsDecimal ||= text.includes('.');
    return isNumeral(text.replace(',', '.')) ? text.replace(',', '.') : text;
  }
}
