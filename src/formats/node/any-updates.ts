import { show } from '../../common/errors.js';
import { ParseError } from '../../common/parse-error.js';
import {
  beginsWithC,
  DELIMITERS,
  isComment,
  isEmptyRow,
  type Line,
  LONGEST_TITLE,
  type Row,
  rowsOf,
} from '../csv/cells.js';
import { type Layout, plainLayout } from '../csv/columns.js';
import { looksLikeNumber } from '../csv/decimal-marks.js';
import { isVertexCell, UpdateRows, type UpdatesOptions, updatesHeader } from '../csv/update-rows.js';
import { decodeLine } from '../decode.js';
import type { LineParser } from '../lines.js';
import { findVertex } from '../names.js';
import type { Fail } from '../numbers.js';
import type { NumberedUpdate } from '../updates.js';
import { EXPECTED_UPDATE, UpdatesParser } from '../updates-file.js';

/** A line of our own form, or of a DIMACS file, which our own reader then names. */
const LETTER_AND_NUMBER = /^\s*(p\s+\w+\s|[a-z](\s+[-+.\d]|\s*$))/i;
/** As in "A 2024 survey". */
const TITLE_LIKE_AN_ARC = /^\s*a\s+\S+\s+\p{L}{2}/iu;

/** A header, or else the first row of a file that has none. */
interface Opening {
  row: Row;
  layout: Layout;
}

/** Reads either form of update file, telling them apart by the first line that can only belong to one. */
export class AnyUpdatesParser implements LineParser<void> {
  private form: UpdatesParser | UpdateRows | null = null;
  /** The last lines, since a quoted cell may join several. */
  private readonly recent: Line[] = [];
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
    else if (this.form === null) this.chooseForm({ text: decodeLine(bytes, start, end), line });
    if (this.form instanceof UpdatesParser) this.form.line(bytes, start, end, line);
  }

  finish(): void {
    if (this.form === null) this.refuseTitle(true);
    this.form?.finish();
  }

  /** Warns of any number so far whose reading is still a guess. */
  reportGuess(): void {
    if (this.form instanceof UpdateRows) this.form.reportGuess();
  }

  private chooseForm(last: Line): void {
    const { text } = last;
    if (this.recent.push(last) > LONGEST_TITLE) this.recent.shift();
    if (isEmptyRow(text) || (/^\s*c(\s|$)/i.test(text) && !this.options.names)) return;
    const opening = this.findOpening(last);
    const isRemark = isComment(text) || beginsWithC(text);
    if (!isRemark && this.isOwnForm(text, opening)) {
      this.refuseTitle(true);
      this.form = new UpdatesParser(this.file, this.options, this.updates);
    } else if (opening?.layout.header && /^\s*"?#/.test(opening.row.text)) {
      this.commentedHeader = opening.layout;
    } else if (opening) {
      this.beginCsv(opening);
    } else if (!isRemark) {
      if (this.title.length < LONGEST_TITLE) this.title.push(last);
      else this.refuseTitle(true, last);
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

  private findOpening(last: Line): Opening | null {
    const { names, weight } = this.options;
    for (const lines of [this.recent, [last]]) {
      for (const delimiter of DELIMITERS) {
        const row = rowsOf(lines, delimiter).at(-1) as Row;
        const header = updatesHeader(row, delimiter, weight, this.failAt(row));
        if (header) return { row, layout: header };
        const layout = plainLayout(row.cells, delimiter);
        const [from, to, value = ''] = row.cells.slice(layout.from);
        const known = [from, to].filter((cell) => isVertexCell(cell, names)).length;
        // One known name is enough for a row that is no comment, so that a slip in the other gets its suggestion.
        const isRow = names ? known >= (isComment(row.text) ? 2 : 1) && looksLikeNumber(value) : known === 2;
        if (isRow && (!isComment(row.text) || isVertexCell(from, names))) return { row, layout };
        const named = this.commentedHeader;
        if (
          named?.delimiter === delimiter &&
          [named.from, named.to].every((end) => isVertexCell(row.cells[end], names))
        )
          return { row, layout };
      }
    }
    return null;
  }

  private beginCsv({ row, layout }: Opening): void {
    const named = !layout.header && this.commentedHeader?.delimiter === layout.delimiter && this.commentedHeader;
    this.form = new UpdateRows(this.file, named || layout, this.options, this.updates);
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
