import { resized } from '../common/arrays.js';
import { Digraph, MAX_ARCS, MAX_VERTICES } from '../graph/digraph.js';
import {
  commentLines,
  type FormatOptions,
  firstVertexComment,
  Header,
  Numbering,
  type ParseOptions,
  refuseLine,
} from './dimacs.js';
import { Fields } from './fields.js';
import type { LineParser } from './lines.js';
import { formatNumber } from './numbers.js';

const EXPECTED = 'a DIMACS shortest-path graph ("p sp N M", then "a U V W")';

/** Reads a `.gr` file. */
export class GraphParser implements LineParser<Digraph> {
  private readonly fields: Fields;
  private readonly header: Header;
  private readonly numbering: Numbering;
  private tails: Int32Array = new Int32Array(0);
  private heads: Int32Array = new Int32Array(0);
  private weights: Float64Array = new Float64Array(0);
  private count = 0;

  constructor(
    file: string,
    private readonly options: ParseOptions,
  ) {
    this.fields = new Fields(file);
    this.header = new Header(this.fields, options);
    this.numbering = new Numbering(this.fields);
  }

  line(bytes: Uint8Array, start: number, end: number, number: number): void {
    const letter = this.fields.open(bytes, start, end, number);
    if (letter === 'a') this.readArc();
    else if (letter === 'p') this.readHeader();
    else if (letter === '') this.readComment();
    else refuseLine(this.fields, EXPECTED, this.count === 0 && this.header.line === null);
  }

  finish(): Digraph {
    const { count } = this;
    this.header.settle(count, 'arcs', EXPECTED);
    const { firstVertex, vertexCount } = this.numbering.finish(this.header);
    const arcs = {
      tails: this.tails.subarray(0, count),
      heads: this.heads.subarray(0, count),
      weights: this.weights.subarray(0, count),
    };
    return Digraph.fromArcs(vertexCount, arcs, { firstVertex });
  }

  private readComment(): void {
    if (this.count > 0) return;
    this.numbering.readComment();
    const text = this.fields.text.replace(/^(c(\s+|$)|#\s*)/i, '');
    if (text !== '') this.options.onComment?.(text);
  }

  private readHeader(): void {
    const { header } = this;
    header.open(/^sp$/, EXPECTED);
    const vertexCount = header.count('vertices', MAX_VERTICES);
    header.promised = header.count('arcs', MAX_ARCS);
    this.fields.close('p sp N M');
    this.numbering.setCount(vertexCount);
  }

  private readArc(): void {
    const { fields, numbering, count } = this;
    if (count === this.tails.length) this.makeRoom();
    this.tails[count] = numbering.vertex('the tail');
    this.heads[count] = numbering.vertex('the head');
    this.weights[count] = fields.weight();
    fields.close('a U V W');
    this.count++;
  }

  /** Room follows the arcs that have come. The header's promise can only lower it. */
  private makeRoom(): void {
    const { count, header } = this;
    if (count === MAX_ARCS) this.fields.fail(`the file has more arcs than the limit of ${MAX_ARCS}`);
    const length = Math.min(Math.max(1024, 4 * count), count < header.promised ? header.promised : MAX_ARCS);
    this.tails = resized(this.tails, length);
    this.heads = resized(this.heads, length);
    this.weights = resized(this.weights, length);
  }
}

/** The lines of a `.gr` file, arcs by id. The format cannot leave numbers out, so a removed vertex is written isolated. */
export function* graphLines(graph: Digraph, options: FormatOptions): Generator<string> {
  yield* commentLines(options);
  yield* firstVertexComment(graph.firstVertex);
  yield `p sp ${graph.vertexLimit - graph.firstVertex} ${graph.arcCount}\n`;
  for (let arc = 0; arc < graph.arcLimit; arc++) {
    if (graph.hasArc(arc)) yield `a ${graph.tail(arc)} ${graph.head(arc)} ${formatNumber(graph.weight(arc))}\n`;
  }
}
