import { resized, roomFor } from '../../common/arrays.js';
import { InvalidArgumentError, show } from '../../common/errors.js';
import { NONE } from '../../common/none.js';
import { ParseError } from '../../common/parse-error.js';
import { MAX_VERTICES } from '../../graph/digraph.js';
import { lookUp, type Names } from '../names.js';
import type { FormatOptions, NamesOption, ParseOptions } from '../options.js';
import { Fields } from '../text/fields.js';
import type { LineParser } from '../text/lines.js';
import { commentLines, firstVertexComment, Header, Numbering, refuseLine } from './dimacs.js';

/** Positions by vertex number. NaN stands for none, as below `firstVertex`. */
export interface Coordinates {
  firstVertex: number;
  x: Float64Array;
  y: Float64Array;
}

const EXPECTED = 'DIMACS coordinates ("p aux sp co N", then "v ID X Y")';
/** A file may leave out this many vertices, and ten for each that it places. More would be memory for nothing. */
const MOST_LEFT_OUT = 1_000_000;

/** Reads a `.co` file. */
export class CoordinatesParser implements LineParser<Coordinates> {
  private readonly fields: Fields;
  private readonly header: Header;
  private readonly numbering: Numbering;
  private readonly names?: Names;
  /** Four numbers for each `v` line: its line number, vertex (NONE for an unknown name), x and y. */
  private rows: Float64Array = new Float64Array(0);
  private count = 0;
  private readonly warned = new Set<string>();

  constructor(file: string, options: ParseOptions & NamesOption) {
    this.names = options.names;
    this.fields = new Fields(file);
    this.header = new Header(this.fields, options);
    this.numbering = new Numbering(this.fields);
  }

  line(bytes: Uint8Array, start: number, end: number, number: number): void {
    const { fields, header, numbering } = this;
    const letter = fields.open(bytes, start, end, number);
    if (letter === 'v') {
      if (4 * this.count === this.rows.length) this.rows = resized(this.rows, 4 * roomFor(this.count));
      this.rows.set([number, this.readVertex(), fields.number('x'), fields.number('y')], 4 * this.count++);
      if (fields.hasMore()) {
        fields.number('the third coordinate');
        this.warnOnce('third', 'the file has a third coordinate; read x and y alone');
      }
      fields.close('v ID X Y');
    } else if (letter === 'p') {
      header.open(/^(aux )?sp co$/, EXPECTED);
      header.promised = header.count('vertices', MAX_VERTICES);
      fields.close('p aux sp co N');
    } else if (letter === '') {
      numbering.readComment();
    } else {
      refuseLine(fields, EXPECTED, this.count === 0 && header.line === null);
    }
  }

  finish(): Coordinates {
    const { rows, count, names } = this;
    this.header.settle(count, 'vertices', EXPECTED);
    const { firstVertex, vertexCount } = names ? { firstVertex: 0, vertexCount: names.nodeKeys.length } : this.range();
    const x = new Float64Array(firstVertex + vertexCount).fill(Number.NaN);
    const y = x.slice();
    for (let at = 0; at < 4 * count; at += 4) {
      const vertex = rows[at + 1];
      if (vertex === NONE) continue;
      if (!Number.isNaN(x[vertex]) && (x[vertex] !== rows[at + 2] || y[vertex] !== rows[at + 3])) {
        const name = show(names?.nodeKeys[vertex] ?? vertex);
        throw new ParseError(this.fields.file, rows[at], `vertex ${name} has other coordinates on an earlier line`);
      }
      x[vertex] = rows[at + 2];
      y[vertex] = rows[at + 3];
    }
    return { firstVertex, x, y };
  }

  private readVertex(): number {
    if (!this.names) return this.numbering.vertex('the vertex');
    // An edge list does not know the vertices that have no edge.
    const name = this.fields.name('the vertex');
    const vertex = lookUp(this.names, name);
    if (vertex === undefined) this.warnOnce('unknown', `the graph has no vertex ${show(name)}; skipped all such lines`);
    return vertex ?? NONE;
  }

  private range(): { firstVertex: number; vertexCount: number } {
    const { header, numbering, count } = this;
    // Here the count is also the range, so more lines than promised widen it.
    if (header.line !== null) numbering.setCount(Math.max(header.promised, count));
    const { vertexCount } = numbering;
    if (vertexCount > MOST_LEFT_OUT + 11 * count) {
      const problem = `the file speaks of ${vertexCount} vertices, but places only ${count}; is a number mistyped?`;
      throw new ParseError(this.fields.file, header.line ?? numbering.highestLine, problem);
    }
    return numbering.finish(header);
  }

  private warnOnce(kind: string, text: string): void {
    if (!this.warned.has(kind)) this.header.warn(this.fields.line, text);
    this.warned.add(kind);
  }
}

export function* coordinatesLines({ firstVertex, x, y }: Coordinates, options: FormatOptions): Generator<string> {
  yield* commentLines(options);
  yield* firstVertexComment(firstVertex);
  yield `p aux sp co ${x.length - firstVertex}\n`;
  for (let vertex = firstVertex; vertex < x.length; vertex++) {
    if (!Number.isFinite(x[vertex]) || !Number.isFinite(y[vertex])) {
      throw new InvalidArgumentError(
        `the position of vertex ${vertex}`,
        `${x[vertex]}, ${y[vertex]}`,
        'two finite numbers',
      );
    }
    yield `v ${vertex} ${x[vertex]} ${y[vertex]}\n`;
  }
}
