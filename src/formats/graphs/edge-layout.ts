/** Works out from the first lines of an edge list its delimiter, its header and the column of its weights. */
import { show } from '../../common/errors.js';
import { ParseError } from '../../common/parse-error.js';
import {
  BLANKS,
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
import {
  columnName,
  findColumn,
  findNamedColumn,
  hasPlainEnds,
  headerLayout,
  isPlainHeader,
  type Layout,
  plainLayout,
  WEIGHT,
} from '../csv/columns.js';
import { looksLikeNumber } from '../csv/decimal-marks.js';
import type { Warn } from '../options.js';
import type { Fail } from '../text/numbers.js';

/** A header that no one would take for the names of two vertices. */
const SURE_HEADER = /^\W*(from|source|src)/i;
/** Columns that hold weights even when their first cells are no numbers, which is then an error. */
const USUAL_WEIGHT = new RegExp(`^(${WEIGHT.join('|')}|dist|distance|time|traveltime|duration|km|miles|minutes)$`);
/** Columns that hold no weights even when they hold numbers. */
const IDENTIFIER = /^(#|no\.?|id|key|index|label|name|type|)$|[_ ]id$/i;
/** As in `1 2 3,5` and `0,0 0,1`, whose commas separate no cells. */
const NUMBERS_AND_BLANKS = /^\s*\d+([.,]\d+)? \s*\d+([.,]\d+)?(\s+\d+([.,]\d+)?)*\s*$/;

/** The layout, the rows below its header, and the lines that are neither rows nor comments. */
export interface EdgeLayout {
  layout: Layout;
  rows: Row[];
  isHeading(line: number): boolean;
}

export class EdgeLayoutFinder {
  /** The line of the header, or else of the first row. */
  private line = 0;

  constructor(
    private readonly file: string,
    private readonly sample: Line[],
    private readonly warn: Warn,
  ) {}

  private readonly fail: Fail = (problem) => {
    throw new ParseError(this.file, this.line, problem);
  };

  /** `weight` is the column that the user has named, if any. */
  find(weight: string | undefined): EdgeLayout {
    const found = this.findHeaderOrRow();
    const { layout, rows } = found;
    const ends = [layout.from, layout.to].map((end) => (layout.header ?? rows[0].cells)[end] ?? '');
    if (ends.some((end) => /^(from|to|source|target)$/i.test(end)) && ends.some((end) => /^weight$/i.test(end))) {
      this.fail('the header names only one end of an edge; expected from, to and weight');
    }
    layout.weight = weight === undefined ? this.likelyWeight(layout, rows) : this.chosenWeight(layout, weight);
    return found;
  }

  /** A title may use the rarer names of the ends, so a header with the usual ones comes first. */
  private findHeaderOrRow(): EdgeLayout {
    for (const onlyPlain of [true, false]) {
      for (const delimiter of [...DELIMITERS, BLANKS]) {
        const found = this.namedHeader(delimiter, onlyPlain);
        if (found) return found;
      }
    }
    const delimiter = this.commonDelimiter();
    return this.assumedHeader(delimiter) ?? this.firstRow(delimiter);
  }

  private rows(delimiter: string): Row[] {
    const isRemark = ({ text, cells }: Row): boolean =>
      isComment(text) ? !(/^\s*"/.test(text) && cells[1]) : beginsWithC(text) && filledWidth(cells) < 2;
    return rowsOf(this.sample, delimiter).filter((row) => !isEmptyRow(row.text) && !isRemark(row));
  }

  /** The delimiter that makes edges of most lines, preferring one that also gives them a number. */
  private commonDelimiter(): string {
    const words = this.rows(BLANKS);
    if (words.length > 0 && words.every(({ text }) => NUMBERS_AND_BLANKS.test(text))) return BLANKS;
    const wordsLineUp = words.every(({ cells }) => cells.length > 1 && cells.length === words[0].cells.length);
    let [best, bestScore] = [BLANKS, 0];
    for (const delimiter of DELIMITERS) {
      const rows = this.rows(delimiter).filter(({ cells }) => cells.length > 0);
      if (delimiter === '\t' && tabsAreBlanks(rows, words)) continue;
      const edges = rows.filter(isWideEnough);
      // A title may be longer than the list below it.
      const isCommon =
        2 * edges.length > rows.length || (!wordsLineUp && edges.length > 0 && edges.at(-1) === rows.at(-1));
      const score = edges.length + edges.filter(({ cells }) => cells.slice(2).some(looksLikeNumber)).length;
      if (isCommon && score > bestScore) [best, bestScore] = [delimiter, score];
    }
    return best;
  }

  /** A header whose names for the two ends we know. */
  private namedHeader(delimiter: string, onlyPlain: boolean): EdgeLayout | null {
    const rows = this.rows(delimiter);
    for (const [index, { cells, text, line }] of rows.slice(0, LONGEST_TITLE + 1).entries()) {
      if (onlyPlain && !isSurelyHeader(cells, rows[index + 1])) continue;
      this.line = line;
      const layout = headerLayout(cells, delimiter, this.fail);
      if (layout === null || (layout.width === 3 && looksLikeNumber(cells[2]))) continue;
      // "From Paris to Lyon" is a title, and "u,v" among rows like it is an edge.
      if (delimiter === BLANKS && (/[,;|]/.test(text) || rows[index + 1]?.cells.length !== cells.length)) continue;
      const followsEdges = index > 0 && rows.slice(0, index).every((row) => filledWidth(row.cells) === layout.width);
      if (followsEdges && !SURE_HEADER.test(cells[layout.from]) && !(onlyPlain && isPlainHeader(cells))) continue;
      return below(rows, index, layout);
    }
    return null;
  }

  /** A row of words above rows with numbers, with nothing as wide above it. */
  private assumedHeader(delimiter: string): EdgeLayout | null {
    const rows = this.rows(delimiter);
    let widest = 1;
    for (const [index, { cells, line }] of rows.slice(0, LONGEST_TITLE + 1).entries()) {
      const width = filledWidth(cells);
      const isWidest = width > widest;
      widest = Math.max(widest, width);
      const next = rows[index + 1]?.cells ?? [];
      if (!isWidest || filledWidth(next) > width || cells.some(looksLikeNumber)) continue;
      const hasNumberedEnds = rows.slice(index + 1).every((row) => row.cells.slice(0, 2).every(looksLikeNumber));
      if (!next.slice(2).some(looksLikeNumber) && !(next.length > 1 && hasNumberedEnds)) continue;
      const [from, to] = [...cells.keys()].filter(
        (column) => cells[column] && (width < 4 || !/^id$/i.test(cells[column])),
      );
      if (to === undefined) continue;
      this.line = line;
      this.warn(
        line,
        `assumed that this is a header, and that edges lead from ${show(cells[from])} to ${show(cells[to])}`,
      );
      return below(rows, index, { delimiter, header: cells, from, to, weight: null, width });
    }
    return null;
  }

  private firstRow(delimiter: string): EdgeLayout {
    const all = this.rows(delimiter);
    const titles = delimiter === BLANKS ? [] : all.slice(0, all.findIndex(isWideEnough));
    if (titles.length > 0) this.warn(titles[0].line, `assumed that ${show(titles[0].text)} is a title`);
    const rows = all.slice(titles.length);
    if (rows.length === 0) throw new ParseError(this.file, null, 'the file has no edges');
    const { cells, text, line } = rows[0];
    this.line = line;
    const commented = this.commentedHeader(rows[0], delimiter);
    const isHeading = (number: number): boolean => [...titles, commented].some((each) => each?.line === number);
    if (commented) return { layout: commented.layout, rows, isHeading };
    const plain = plainLayout(cells, delimiter);
    const layout = { ...plain, width: Math.max(plain.to + 1, filledWidth(cells)) };
    if (
      cells.length > 1 &&
      (!cells.some(looksLikeNumber) || (SURE_HEADER.test(text) && headerLayout(cells, delimiter, this.fail)))
    ) {
      this.warn(line, `assumed that ${show(text)} is an edge and not a header; a header would be "from,to"`);
    }
    return { layout, rows, isHeading };
  }

  /** A header behind a comment mark, as SNAP and NumPy write it. It must fit the first row. */
  private commentedHeader(first: Row, delimiter: string): { layout: Layout; line: number } | null {
    for (const { text, line } of this.sample.filter((each) => each.line < first.line).reverse()) {
      for (const cells of [
        delimiter !== BLANKS && splitRow(text, delimiter),
        splitRow(text.replace(/^\s*[#%]+/, ''), BLANKS),
      ]) {
        const layout = cells && cells.length === first.cells.length && headerLayout(cells, delimiter, this.fail);
        // Among words, "edges from to" is prose.
        if (layout && (layout.from + layout.to === 1 || (delimiter !== BLANKS && text.includes(delimiter))))
          return { layout, line };
      }
    }
    return null;
  }

  private likelyWeight(layout: Layout, rows: Row[]): number | null {
    const { header, to, width } = layout;
    const hasNumbers = (column: number): boolean => rows.some(({ cells }) => looksLikeNumber(cells[column] ?? ''));
    const isUsual = (column: number): boolean => header !== null && USUAL_WEIGHT.test(columnName(header[column]));
    const named = header && findColumn(header, ['weight'], this.fail);
    if (named !== null) return named;
    const candidates = otherColumns(layout).filter(
      (column) => isUsual(column) || (hasNumbers(column) && !(header && IDENTIFIER.test(header[column]))),
    );
    if (candidates.length > 1) {
      this.fail(
        `several columns could be the weight: ${listed(layout, candidates)}; choose one with --weight (the weight option)`,
      );
    }
    if (header === null) return width > to + 1 ? to + 1 : null;
    const [column = null] = candidates;
    if (column !== null && !isUsual(column)) this.warn(this.line, `assumed that ${show(header[column])} is the weight`);
    return column;
  }

  /** By its name, or by its position counted from 1. */
  private chosenWeight(layout: Layout, name: string): number {
    const others = otherColumns(layout);
    const column = (layout.header && findNamedColumn(layout.header, name, this.fail)) ?? Number(name) - 1;
    if (others.includes(column)) return column;
    const choices = others.length === 0 ? 'the file has only the two ends' : `choose from ${listed(layout, others)}`;
    return this.fail(`there is no column ${show(name)} to be the weight; ${choices}`);
  }
}

/** Whether tabs only pad the cells after another delimiter, or take turns with blanks between the same few words. */
function tabsAreBlanks(byTabs: Row[], byBlanks: Row[]): boolean {
  if (!byTabs.some(({ text }) => /[^\s,;|] *\t/.test(text))) return true;
  const width = byBlanks[0]?.cells.length;
  const areEdges = byBlanks.every(
    ({ cells }) => cells.length === width && (width === 2 || (width === 3 && looksLikeNumber(cells[2]))),
  );
  return areEdges && byTabs.some(({ cells }) => cells.filter(Boolean).length < width);
}

/** Vertices may be called source and target, so these names need a row with numbers below them. */
function isSurelyHeader(cells: string[], next?: Row): boolean {
  if (!hasPlainEnds(cells) || cells.some(looksLikeNumber)) return false;
  return cells.some((cell) => /^from$/i.test(cell)) || (next?.cells.some(looksLikeNumber) ?? false);
}

function isWideEnough({ cells }: Row): boolean {
  return cells.filter(Boolean).length >= 2;
}

function below(rows: Row[], index: number, layout: Layout): EdgeLayout {
  const { text, line } = rows[index];
  const lastLine = line + text.split('\n').length - 1;
  return { layout, rows: rows.slice(index + 1), isHeading: (number) => number <= lastLine };
}

function otherColumns({ header, from, to, width }: Layout): number[] {
  return [...Array(width).keys()].filter((column) =>
    header ? header[column] && column !== from && column !== to : column > to,
  );
}

function listed({ header }: Layout, columns: number[]): string {
  return columns.map((column) => (header ? show(header[column]) : column + 1)).join(', ');
}
