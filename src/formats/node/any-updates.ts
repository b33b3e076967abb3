import { show } from '../../common/errors.js';
import { decodeLine } from '../decode.js';
import { ParseError } from '../errors.js';
import type { LineParser } from '../lines.js';
import type { NamesOption } from '../options.js';
import type { NumberedUpdate } from '../updates.js';
import { EXPECTED_UPDATE, UpdatesParser } from '../updates-file.js';
import { type CsvLayout, CsvRows, findCsvLayout, isComment, isEmptyRow } from './csv-updates.js';

/** How many lines of a title may stand above a CSV header. */
const LONGEST_TITLE = 20;
/** A line of our own form, or of a DIMACS file, which our own reader then names. */
const LETTER_AND_NUMBER = /^\s*(p\s+\w+\s|[a-z](\s+[-+.\d]|\s*$))/i;
/** As in "A 2024 survey". */
const TITLE_LIKE_AN_ARC = /^\s*a\s+\S+\s+\p{L}{2}/iu;

/** Reads either form of update file, telling them apart by the first line that can only belong to one. */
export class AnyUpdatesParser implements LineParser<void> {
  private form: UpdatesParser | CsvRows | null = null;
  /** The first lines that only a CSV header further down can excuse. */
  private readonly title: { text: string; line: number }[] = [];
  /** A header behind a comment mark, as NumPy writes it. It counts if rows follow with no other. */
  private commentedHeader: CsvLayout | null = null;

  /** Each update is pushed to `updates` as soon as its line is read. */
  constructor(
    private readonly file: string,
    private readonly updates: NumberedUpdate[],
    private readonly options: NamesOption = {},
  ) {}

  line(bytes: Uint8Array, start: number, end: number, line: number): void {
    if (this.form === null && !this.chooseForm(decodeLine(bytes, start, end), line)) return;
    if (this.form instanceof CsvRows) this.form.line(decodeLine(bytes, start, end), line);
    else this.form?.line(bytes, start, end, line);
  }

  finish(): void {
    if (this.form === null) this.refuseTitle(true);
    this.form?.finish();
  }

  /** Returns whether the line is data of the chosen form. */
  private chooseForm(text: string, line: number): boolean {
    if (isEmptyRow(text) || /^\s*(c(\s|$)|"?sep=.\W*$)/i.test(text)) return false;
    if (LETTER_AND_NUMBER.test(text) && !TITLE_LIKE_AN_ARC.test(text)) {
      this.refuseTitle(true);
      this.form = new UpdatesParser(this.file, this.options, this.updates);
      return true;
    }
    const layout = findCsvLayout(text, (problem) => {
      throw new ParseError(this.file, line, problem);
    });
    if (isComment(text)) {
      if (layout?.hasHeader) this.commentedHeader = layout;
      return false;
    }
    if (layout === null) {
      this.title.push({ text, line });
      if (this.title.length > LONGEST_TITLE) this.refuseTitle(true);
      this.title.length = Math.min(this.title.length, LONGEST_TITLE);
      return false;
    }
    if (!layout.hasHeader) this.refuseTitle(false);
    const named = !layout.hasHeader && this.commentedHeader?.delimiter === layout.delimiter && this.commentedHeader;
    this.form = new CsvRows(this.file, named || layout, this.updates);
    return !layout.hasHeader;
  }

  /** In our own form, any line that begins with c is a comment. In CSV it may be a header that we cannot read. */
  private refuseTitle(isOwnForm: boolean): void {
    const stray = this.title.find(({ text }) => !(isOwnForm && /^\s*c/i.test(text)));
    if (!stray) return;
    const expected = `${EXPECTED_UPDATE}, or CSV with the columns from, to and weight`;
    throw new ParseError(this.file, stray.line, `expected ${expected}, but found ${show(stray.text)}`);
  }
}
