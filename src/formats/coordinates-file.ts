import { resized, roomFor } from '../common/arrays.js';
import { InvalidArgumentError } from '../common/errors.js';
import { MAX_VERTICES } from '../graph/digraph.js';
import {
  commentLines,
  type FormatOptions,
  firstVertexComment,
  Header,
  Numbering,
  type ParseOptions,
  refuseLine,
} from './dimacs.js';
import { ParseError } from './errors.js';
import { Fields } from './fields.js';
import type { LineParser } from './lines.js';

/** Positions by vertex number. NaN stands for none, as below `firstVertex`. */
export interface Coordinates {
  firstVertex: number;
  x: Float64Array;
  y: Float64Array;
}

const EXPECTED = 'DIMACS coordinates ("p aux sp co N", then "v ID X Y")';

/** Reads a `.co` file. */
export class CoordinatesParser implements LineParser<Coordinates> {
  private readonly fields: Fields;
  private readonly header: Header;
  private readonly numbering: Numbering;
  /** Four numbers for each `v` line: its line number, vertex, x and y. */
  private rows: Float64Array = new Float64Array(0);
  private count = 0;

  constructor(file: string, options: ParseOptions) {
    this.fields = new Fields(file);
    this.header = new Header(this.fields, options);
    this.numbering = new Numbering(this.fields);
  }

  line(bytes: Uint8Array, start: number, end: number, number: number): void {
    const { fields, header, numbering } = this;
    const letter = fields.open(bytes, start, end, number);
    if (letter === 'v') {
      if (4 * this.count === this.rows.length) this.rows = resized(this.rows, 4 * roomFor(this.count));
      this.rows.set([number, numbering.vertex('the vertex'), fields.number('x'), fields.number('y')], 4 * this.count++);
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
    const { header, numbering, rows, count } = this;
    header.settle(count, 'vertices', EXPECTED);
    // Here the count is also the range, so more lines than promised widen it.
    if (header.line !== null) numbering.setCount(Math.max(header.promised, count));
    const { firstVertex, vertexCount } = numbering.finish(header);
    const x = new Float64Array(firstVertex + vertexCount).fill(Number.NaN);
    const y = x.slice();
    for (let at = 0; at < 4 * count; at += 4) {
      const vertex = rows[at + 1];
      if (!Number.isNaN(x[vertex]) && (x[vertex] !== rows[at + 2] || y[vertex] !== rows[at + 3])) {
        throw new ParseError(this.fields.file, rows[at], `vertex ${vertex} has other coordinates on an earlier line`);
      }
      x[vertex] = rows[at + 2];
      y[vertex] = rows[at + 3];
    }
    return { firstVertex, x, y };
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
