import { show } from '../../common/errors.js';
import { ParseError } from '../../common/parse-error.js';
import {
  beginsWithC,
  DELIMITERS,
  filledWidth,
  isComment,
  isEmptyRow,
  type Line,
  LONGEST_TITLE,
  type Row,
  rowsOf,
  splitRow,
} from '../csv/cells.js';
import { isPlainHeader, type Layout, plainLayout } from '../csv/columns.js';
import { looksLikeNumber } from '../csv/decimal-marks.js';
import { beginsWithNumbers, endingRows, isHashComment, isOwnComment, type Split } from '../csv/first-lines.js';
import { findVertex } from '../names.js';
import { warner } from '../options.js';
import { decodeLine } from '../text/decode.js';
import type { LineParser } from '../text/lines.js';
import type { Fail } from '../text/numbers.js';
import { EXPECTED_UPDATE, UpdatesParser } from './update-lines.js';
import { isVertexCell, UpdateRows, type UpdatesOptions, updatesHeader } from './update-rows.js';
import type { NumberedUpdate } from './updates.js';

/** A line of our own form, or of a DIMACS file, which our own reader then names. */
const LETTER_AND_NUMBER = /^\s*(p\s+\w+\s|[a-z](\s+[-+.\d]|\s*$))/i;
/** As in "A 2024 survey". */
const TITLE_LIKE_AN_ARC = /^\s*a\s+\S+\s+\p{L}{2}/iu;

/** No row of CSV: any delimiter is in a comment. */
const ONLY_BLANKS_BETWEEN = /^[^,;|]*(#|\sc\s|$)/i;

/** A header, or else the first row of a file that has none. */
interface Opening {
  row: Row;
  layout: Layout;
}

/** Reads either form of update file, telling them apart by the first line that can only belong to one. */
export class AnyUpdatesParser implements LineParser<void> {
  private form: UpdatesParser | UpdateRows | null = null;
  /** Lines that wait, since a plain header below would make a title of them, whatever they look like. */
  private held: Line[] = [];
  /** How many lines so far could be a title. */
  private titleLength = 0;
  /** The first lines that only a CSV header further down can excuse. */
  private readonly title: Line[] = [];
  /** A header behind a comment mark, as NumPy writes it. It counts if rows follow with no other. */
  private commentedHeader: Layout | null = null;

  /** Each update is pushed to `updates` as soon as its line is read. */
  constructor(
    private readonly file: string,
    private readonly updates: NumberedUpdate[],
    private readonly options: UpdatesOptions = {},
  ) {}

  line(bytes: Uint8Array, start: number, end: number, line: number): void {
    if (this.form instanceof UpdateRows) this.form.line(decodeLine(bytes, start, end), line);
    else if (this.form === null) this.holdOrRead({ text: decodeLine(bytes, start, end), line });
    if (this.form instanceof UpdatesParser) this.form.line(bytes, start, end, line);
  }

  finish(): void {
    if (this.form === null) this.readHeld();
    if (this.form === null) this.refuseTitle(true);
    this.form?.finish();
  }

  /** Warns of any number so far whose reading is still a guess. */
  reportGuess(): void {
    if (this.form instanceof UpdateRows) this.form.reportGuess();
  }

  private holdOrRead(last: Line): void {
    const { held } = this;
    const { text } = last;
    held.push(last);
    const isRemark = isEmptyRow(text) || isHashComment(text) || this.isLoneC(text);
    const header = isRemark ? null : this.findPlainHeader();
    if (!isRemark && this.isOwnForm(text, header)) {
      if (this.options.names || !ONLY_BLANKS_BETWEEN.test(text) || !held.slice(0, -1).every(isOwnComment))
        this.readHeld();
      else this.form = new UpdatesParser(this.file, this.options, this.updates);
    } else if (header) {
      this.beginCsv(header);
    } else if (isRemark && held.length === 1) {
      this.readHeld();
    } else if (this.isSurelyRow(text) || (!isRemark && ++this.titleLength > LONGEST_TITLE)) {
      this.readHeld();
    }
  }

  private readHeld(): void {
    for (const [index, last] of this.held.entries()) {
      if (this.form instanceof UpdateRows) this.form.line(last.text, last.line);
      else if (this.form === null) this.chooseForm(endingRows(this.held, index), last);
    }
    this.held = [];
  }

  private findPlainHeader(): Opening | null {
    const { weight } = this.options;
    for (const { row, delimiter } of endingRows(this.held, this.held.length - 1)) {
      const layout = isPlainHeader(row.cells, weight) && updatesHeader(row, delimiter, weight, this.failAt(row));
      if (layout) return { row, layout };
    }
    return null;
  }

  /** Whether a line has the name of a vertex or, where vertices go by numbers, begins with two. */
  private isSurelyRow(text: string): boolean {
    const { names } = this.options;
    return DELIMITERS.some((delimiter) => {
      const cells = splitRow(text, delimiter) ?? [];
      return names ? cells.some((cell) => isVertexCell(cell, names)) : beginsWithNumbers(cells);
    });
  }

  /** Where vertices go by names, one may be a lone c. */
  private isLoneC(text: string): boolean {
    return !this.options.names && /^\s*c(\s|$)/i.test(text);
  }

  private chooseForm(rows: Split[], last: Line): void {
    const { text } = last;
    if (isEmptyRow(text) || this.isLoneC(text)) return;
    if (isHashComment(text)) this.readComment(rows);
    const isRemark = isComment(text) || beginsWithC(text);
    if (isHashComment(text) && !this.options.names) return;
    const opening = this.findOpening(rows);
    if (!isRemark && this.isOwnForm(text, opening)) {
      this.refuseTitle(true);
      this.form = new UpdatesParser(this.file, this.options, this.updates);
    } else if (opening) {
      this.beginCsv(opening);
    } else if (!isRemark) {
      if (this.title.length < LONGEST_TITLE) this.title.push(last);
      else this.refuseTitle(true, last);
    }
  }

  /** Takes note of a header behind a comment mark. One that is not plain may be prose, so it yields and is never at fault. */
  private readComment(rows: Split[]): void {
    const { weight } = this.options;
    for (const { row, delimiter } of rows) {
      const isPlain = isPlainHeader(row.cells, weight);
      if (!isPlain && isPlainHeader(this.commentedHeader?.header ?? [], weight)) continue;
      try {
        this.commentedHeader = updatesHeader(row, delimiter, weight, this.failAt(row)) ?? this.commentedHeader;
      } catch (error) {
        if (isPlain || !(error instanceof ParseError)) throw error;
      }
    }
  }

  private isOwnForm(text: string, csv: Opening | null): boolean {
    const { names } = this.options;
    if (!names) return LETTER_AND_NUMBER.test(text) && !TITLE_LIKE_AN_ARC.test(text);
    // A name may be one of our letters, or begin with one.
    if (csv?.layout.header) return false;
    if (csv && csv.row.cells.length === csv.layout.width && isVertexCell(csv.row.cells[csv.layout.from], names)) {
      return false;
    }
    const [, letter, word] = /^\s*([uwadqsp])\s+(\S+)/i.exec(text) ?? [];
    // A title begins with a capital, as in "A list of closures".
    return (
      letter !== undefined && (letter >= 'a' || isVertexCell(word, names) || (/^"|^\d+$/.test(word) && letter !== 'A'))
    );
  }

  private findOpening(rows: Split[]): Opening | null {
    const { names, weight } = this.options;
    for (const { row, delimiter } of rows) {
      const header = !isHashComment(row.text) && updatesHeader(row, delimiter, weight, this.failAt(row));
      if (header) return { row, layout: header };
      const layout = plainLayout(row.cells, delimiter);
      const [from, to, value = ''] = row.cells.slice(layout.from);
      const known = [from, to].filter((cell) => isVertexCell(cell, names)).length;
      // One known name is enough for a row that is no comment, so that a slip in the other gets its suggestion.
      const isRow = names ? known >= (isComment(row.text) ? 2 : 1) && looksLikeNumber(value) : known === 2;
      if (isRow && (!isComment(row.text) || isVertexCell(from, names))) return { row, layout };
      const named = this.commentedHeader;
      if (named?.delimiter === delimiter && [named.from, named.to].every((end) => isVertexCell(row.cells[end], names)))
        return { row, layout };
    }
    return null;
  }

  /** The layout of a file whose first row has no header above it, unless in a comment. */
  private layoutBelowComments({ row, layout }: Opening): Layout {
    const named = this.commentedHeader;
    if (named?.delimiter !== layout.delimiter) return layout;
    const isComplete = !this.options.names && beginsWithNumbers(row.cells) && filledWidth(row.cells) === layout.width;
    if (!isComplete || isPlainHeader(named.header ?? [], this.options.weight)) return named;
    if (named.from === layout.from && named.to === layout.to && named.weight === layout.weight) return named;
    if (named.to !== named.from + 1 || named.weight !== named.from + 2) {
      const problem =
        'assumed that the columns are from, to and weight; if a comment above is the header, remove its #';
      warner(this.file, this.options)(row.line, problem);
    }
    return layout;
  }

  private beginCsv(opening: Opening): void {
    const { row, layout } = opening;
    this.form = new UpdateRows(
      this.file,
      layout.header ? layout : this.layoutBelowComments(opening),
      this.options,
      this.updates,
    );
    if (layout.header) return;
    while ((this.title.at(-1)?.line ?? 0) >= row.line) this.title.pop();
    this.refuseTitle(false);
    this.form.line(row.text, row.line);
  }

  /** In our own form, any line that begins with c is a comment. In CSV it may be a header that we cannot read. */
  private refuseTitle(isOwnForm: boolean, ...more: Line[]): void {
    const { names } = this.options;
    for (const stray of [...this.title, ...more]) {
      for (const delimiter of DELIMITERS) {
        const [from, , value = ''] = rowsOf([stray], delimiter)[0].cells;
        if (names && looksLikeNumber(value)) findVertex(names, from, this.failAt(stray));
      }
      if (isOwnForm && /^\s*c/i.test(stray.text)) continue;
      const expected = `${EXPECTED_UPDATE}, or CSV with the columns from, to and weight`;
      this.failAt(stray)(`expected ${expected}, but found ${show(stray.text)}`);
    }
  }

  private failAt({ line }: Line): Fail {
    return (problem) => {
      throw new ParseError(this.file, line, problem);
    };
  }
}
