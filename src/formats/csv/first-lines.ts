/** What the first lines of an update file may be, while its form and delimiter are unknown. */
import { isNumeral } from '../text/numbers.js';
import {
  beginsWithC,
  DELIMITERS,
  indentOf,
  isComment,
  isEmptyRow,
  type Line,
  LONGEST_TITLE,
  type Row,
  rowsOf,
} from './cells.js';

/** A row as one delimiter splits it. */
export interface Split {
  row: Row;
  delimiter: string;
}

/** The rows that may end with a line, the likeliest first. An odd quote in it may close a cell that began above. */
export function endingRows(lines: Line[], last: number): Split[] {
  const alone = [lines[last]];
  const joined = lines.slice(Math.max(0, last + 1 - LONGEST_TITLE), last + 1);
  const quotes = lines[last].text.split('"').length - 1;
  const readings = quotes === 0 ? [alone] : quotes % 2 === 1 ? [joined, alone] : [alone, joined];
  return readings.flatMap((each) =>
    DELIMITERS.map((delimiter) => ({ row: rowsOf(each, delimiter).at(-1) as Row, delimiter })),
  );
}

/** Whether our own form would pass over a line. */
export function isOwnComment({ text }: Line): boolean {
  return /^\s*c/i.test(text) || isEmptyRow(text) || isHashComment(text) || beginsWithC(text);
}

export function isHashComment(text: string): boolean {
  return isComment(text) && /^\s*"?#/.test(text);
}

export function beginsWithNumbers(cells: string[]): boolean {
  const first = indentOf(cells);
  return isNumeral(cells[first] ?? '') && isNumeral(cells[first + 1] ?? '');
}
