/** What the DIMACS files have in common: a `p` line that promises a count, and vertex numbers that may start at 0. */
import { show } from '../../common/errors.js';
import { ParseError } from '../../common/parse-error.js';
import { MAX_VERTICES } from '../../graph/digraph.js';
import { describeLookalike } from '../forms.js';
import { bothNames, type FormatOptions, type ParseOptions, type Warn, warner } from '../options.js';
import { hasControls } from '../text/encoding.js';
import type { Fields } from '../text/fields.js';
import { isNumeral } from '../text/numbers.js';

/** Refuses the present line, saying what the file looks like if that is known. */
export function refuseLine(fields: Fields, expected: string, isFirst = true): never {
  const { text } = fields;
  if (hasControls(text)) fields.fail(`expected ${expected}, but this looks like binary data`);
  const lookalike = isFirst && describeLookalike(text);
  return fields.fail(
    `expected ${expected}, but found ${show(text)}${lookalike ? `: this looks like ${lookalike}` : ''}`,
  );
}

/** The promise of a `p` line, held against the lines that follow. It never allocates anything. */
export class Header {
  /** The line number of the `p` line; null until there is one. */
  line: number | null = null;
  promised = 0;
  readonly warn: Warn;

  constructor(
    private readonly fields: Fields,
    private readonly options: ParseOptions,
  ) {
    this.warn = warner(fields.file, options);
  }

  /** Reads a `p` line's words, up to its first number, and refuses it unless `pattern` matches them. */
  open(pattern: RegExp, expected: string): string {
    const { fields } = this;
    if (this.line !== null) fields.fail(`a second "p" line; the first is line ${this.line}`);
    const words = fields.text.toLowerCase().split(/\s+/).slice(1);
    const firstNumber = words.findIndex(isNumeral);
    const kind = firstNumber === -1 ? words : words.slice(0, firstNumber);
    const named = kind.join(' ');
    if (!pattern.test(named)) {
      if (!pattern.test(named.replace(/[-_]\S+$/, ''))) refuseLine(fields, expected);
      const meaning = named.endsWith('-zero') ? ', whose vertices count from 0,' : '';
      fields.fail(`the variant ${show(kind.at(-1))}${meaning} is not read; expected ${expected}`);
    }
    for (const _ of kind) fields.word();
    this.line = fields.line;
    return kind[kind.length - 1];
  }

  count(things: string, limit: number): number {
    const count = this.fields.wholeNumber(`the number of ${things}`);
    if (count > limit) this.fields.fail(`the header claims ${count} ${things}, but the limit is ${limit}`);
    return count;
  }

  /** At the end of the input, holds the number of `things` found against the promise. */
  settle(found: number, things: string, expected: string): void {
    const { fields, line, promised } = this;
    if (line === null && found === 0) {
      throw new ParseError(fields.file, null, `the file is empty, or has only comments; expected ${expected}`);
    }
    const mismatch = `the header promises ${promised} ${things}, but the file has ${found}`;
    if (line === null) this.warn(null, `no "p" line; assumed that the ${found} ${things} found are all`);
    else if (found > promised || (found < promised && this.options.lenient))
      this.warn(line, `${mismatch}; read those ${found}`);
    else if (found < promised) {
      throw new ParseError(
        fields.file,
        line,
        `${mismatch}: it was probably cut short. ${bothNames('lenient')} reads it as it is`,
      );
    }
  }
}

/** Works out whether a file's vertices count from 0 or 1, and refuses those out of range. */
export class Numbering {
  /** The number of vertices, once a header has given it. */
  private count: number | null = null;
  /** The first vertex, where the file states it. */
  private stated: number | null = null;
  private lowest = MAX_VERTICES + 1;
  private lowestLine = 0;
  private highest = -1;
  highestLine = 0;

  constructor(private readonly fields: Fields) {}

  setCount(count: number): void {
    this.count = count;
    this.checkRange();
  }

  /** Heeds the comment by which our writers mark vertices that do not count from 1. */
  readComment(): void {
    const match = this.highest === -1 && /^c retropath: first vertex (\d{1,8})$/i.exec(this.fields.text);
    if (match) this.stated = Number(match[1]);
  }

  vertex(name: string): number {
    const vertex = this.fields.wholeNumber(name);
    if (vertex < this.lowest || vertex > this.highest) this.widen(vertex);
    return vertex;
  }

  finish(header: Header): { firstVertex: number; vertexCount: number } {
    const { first, vertexCount } = this;
    const range = `${first} to ${first + vertexCount - 1}`;
    if (first + vertexCount - 1 > MAX_VERTICES || vertexCount > MAX_VERTICES) {
      throw new ParseError(this.fields.file, null, `the vertices ${range} are past the limit of ${MAX_VERTICES}`);
    }
    if (first === 0 && this.stated === null)
      header.warn(this.lowestLine, `found vertex 0; assumed that the vertices are numbered from 0: ${range}`);
    else if (this.count === null) header.warn(null, `no "p" line; assumed that the vertices are ${range}`);
    return { firstVertex: first, vertexCount };
  }

  get vertexCount(): number {
    return this.count ?? this.highest + 1 - this.first;
  }

  private get first(): number {
    return this.stated ?? Math.min(1, this.lowest);
  }

  private widen(vertex: number): void {
    const { fields } = this;
    if (vertex > MAX_VERTICES && this.count === null)
      fields.fail(`vertex ${vertex} is past the limit of ${MAX_VERTICES}`);
    if (vertex < this.lowest) [this.lowest, this.lowestLine] = [vertex, fields.line];
    if (vertex > this.highest) [this.highest, this.highestLine] = [vertex, fields.line];
    this.checkRange();
  }

  private checkRange(): void {
    const { fields, first, count, lowest, highest } = this;
    if (lowest < first) fields.fail(`vertex ${lowest} is out of range: the first vertex is ${first}`);
    if (count === null || highest < first + count) return;
    const range = `the header has ${count} vertices`;
    if (first === 0 && highest === count) {
      fields.fail(
        `a vertex is out of range: ${range}, but line ${this.lowestLine} has vertex 0 and line ${this.highestLine} vertex ${highest}`,
      );
    }
    throw new ParseError(fields.file, this.highestLine, `vertex ${highest} is out of range: ${range}`);
  }
}

/** The comment that `Numbering` reads back; nothing for the usual numbering. */
export function firstVertexComment(firstVertex: number): string[] {
  return firstVertex === 1 ? [] : [`c retropath: first vertex ${firstVertex}\n`];
}

export function commentLines({ comment }: FormatOptions): string[] {
  // The bar keeps a comment from ever reading as the first-vertex mark.
  return comment === undefined
    ? []
    : comment.split(/\r\n?|\n/).map((line) => `c ${line.replace(/^retropath:/i, '| $&')}\n`);
}
