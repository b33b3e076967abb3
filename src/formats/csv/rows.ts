import { show } from '../../common/errors.js';
import { ParseError } from '../../common/parse-error.js';
import type { Warn } from '../options.js';
import { type Fail, isNumeral } from '../text/numbers.js';
import { BLANKS, beginsWithC, filledWidth, indentOf, isComment, isEmptyRow, splitRow } from './cells.js';
import type { Layout } from './columns.js';
import { DecimalMarks, looksLikeNumber } from './decimal-marks.js';

/** A quoted cell may hold line breaks. Past this many, the quote is taken to be unclosed. */
const MOST_LINES_IN_A_ROW = 100;

export const FROM_CELL = 'the tail (from)';
export const TO_CELL = 'the head (to)';

/** The rules for the rows of edge lists and of CSV updates. It takes a line at a time, so that no row waits for the next. */
export abstract class CsvRows {
  /** The line on which the present row began. */
  protected rowLine = 0;
  protected readonly marks: DecimalMarks;
  /** Whether vertices go by names, which may begin as comments do. */
  protected abstract readonly hasNames: boolean;
  /** The lines so far of a row whose quote is still open. */
  private pending: string[] = [];
  /** By how many tabs the header or the first row is indented, unless a row has shown these to be columns. */
  private indent: number;
  private hasWarnedOfComment = false;

  constructor(
    protected readonly file: string,
    protected readonly layout: Layout,
    protected readonly warn: Warn,
  ) {
    this.marks = new DecimalMarks(layout.delimiter, this.fail);
    this.indent = layout.header ? indentOf(layout.header) : layout.from;
  }

  protected readonly fail: Fail = (problem) => {
    throw new ParseError(this.file, this.rowLine, problem);
  };

  /** Whether a cell stands for a vertex, as far as is known. */
  protected abstract isVertex(cell: string): boolean;

  /** Takes a row's two ends, neither of them empty, and all its cells. */
  protected abstract take(from: string, to: string, cells: string[]): void;

  line(text: string, line: number): void {
    const { pending } = this;
    if (pending.length === 0) {
      this.rowLine = line;
      if (isEmptyRow(text) || this.isRemark(text)) return;
    }
    const cells = splitRow(pending.length === 0 ? text : [...pending, text].join('\n'), this.layout.delimiter);
    if (cells !== null) {
      if (pending.length > 0) this.pending = [];
      this.readRow(this.layout.delimiter === '\t' ? this.aligned(cells) : cells);
    } else if (pending.push(text) > MOST_LINES_IN_A_ROW) {
      this.finish();
    }
  }

  finish(): void {
    if (this.pending.length > 0) this.fail('a quote is opened and never closed');
    this.reportGuess();
  }

  /** Warns of any number so far whose reading is still a guess. */
  reportGuess(): void {
    this.marks.reportGuess(this.warn);
  }

  protected get isQuoteOpen(): boolean {
    return this.pending.length > 0;
  }

  protected weight(cells: string[]): number {
    const { weight } = this.layout;
    return weight === null ? 1 : this.marks.weight(cells[weight] ?? '', this.rowLine);
  }

  /** A name, or a note in the first column, may begin like a comment. */
  private isRemark(text: string): boolean {
    const { delimiter, from, to, weight, width } = this.layout;
    const isMarked = isComment(text);
    if (!isMarked && (!beginsWithC(text) || delimiter === BLANKS)) return false;
    const cells = splitRow(text, delimiter) ?? [];
    if (!this.hasNames) {
      if (!/^\s*"?%/.test(text)) return !isNumeral(cells[from] ?? '');
      // A note is likelier to begin with % than with #, and its row may go on in the next line.
      return cells.length > 0 && !this.isVertex(cells[from] ?? '');
    }
    if (filledWidth(cells) < 2 || cells.length <= (weight ?? to)) return true;
    if (!isMarked || this.isVertex(cells[from] ?? '')) return false;
    if (/^\s*"?[#%]+\s/.test(text)) return true;
    if (from > 0 || /^\s*"/.test(text)) return false;
    if (filledWidth(cells) === width && !this.hasWarnedOfComment) {
      this.warn(this.rowLine, `assumed that ${show(text)} is a comment; a name that begins with # or % needs quotes`);
      this.hasWarnedOfComment = true;
    }
    return true;
  }

  /** Between tabs, a row that is indented more or less than the first has its cells in other columns. */
  private aligned(cells: string[]): string[] {
    const { from, to, weight, width } = this.layout;
    const excess = filledWidth(cells) - width;
    if (excess > 0 && excess <= indentOf(cells)) return cells.slice(excess);
    if (cells.length < width && indentOf(cells) - excess === this.indent) {
      // A row that has its numbers in place only lacks its last cells.
      const isInPlace = !this.hasNames && [from, to, weight ?? to].every((at) => looksLikeNumber(cells[at] ?? ''));
      if (!isInPlace) return [...Array(-excess).fill(''), ...cells];
    }
    if (excess === 0) this.indent = Math.min(this.indent, indentOf(cells));
    return cells;
  }

  private readRow(cells: string[]): void {
    const { header, from, to, weight, width } = this.layout;
    if (filledWidth(cells) > width) this.refuseExtra(cells[filledWidth(cells) - 1]);
    // Files that were joined end to end repeat their header.
    if (header && weight !== null && cells[weight] === header[weight] && cells[from] === header[from]) return;
    if (!cells[from] || !cells[to]) {
      this.fail(
        `${cells[from] ? TO_CELL : FROM_CELL} is missing in the row ${show(cells.join(this.layout.delimiter))}`,
      );
    }
    this.take(cells[from], cells[to], cells);
  }

  private refuseExtra(cell: string): never {
    const { delimiter, header, width } = this.layout;
    const hints = [
      delimiter === ',' && 'a decimal comma needs semicolons between the columns',
      delimiter === BLANKS && 'a name that holds blanks needs quotes',
      header === null && 'more columns need a header row, such as from,to,weight,time',
    ];
    return this.fail([`extra field ${show(cell)}: expected ${width} columns`, ...hints.filter(Boolean)].join('; '));
  }
}
