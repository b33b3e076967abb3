import { show } from '../../common/errors.js';
import { NONE } from '../../common/none.js';
import { ParseError } from '../../common/parse-error.js';
import { CellMemo } from '../csv/cell-memo.js';
import { beginsWithC, ERROR_VALUE, isComment, type Row, splitRow } from '../csv/cells.js';
import { columnName, type Layout } from '../csv/columns.js';
import { PlainRow } from '../csv/plain-row.js';
import { CsvRows } from '../csv/rows.js';
import { type GraphOptions, warner } from '../options.js';
import { ArcList } from './arc-list.js';
import { GraphFile } from './graph-file.js';
import { NameTable } from './name-table.js';

/** What Gephi's column Type says of an edge that goes both ways. */
const BOTH_WAYS = /^(undirected|mutual)$/i;

/** Makes a graph of the rows of an edge list. */
export class EdgeRows extends CsvRows {
  protected readonly hasNames = true;
  private readonly names = new NameTable(this.fail);
  private readonly arcs = new ArcList(this.fail);
  private readonly plain = new PlainRow(this.layout);
  private readonly vertices = this.memo((cell) =>
    cell === '' || isComment(cell) || beginsWithC(cell) ? NONE : this.vertex(cell),
  );
  private readonly types = this.memo((cell) => Number(BOTH_WAYS.test(cell)));
  /** The column Type, or NONE. */
  private readonly type = this.layout.header?.map(columnName).indexOf('type') ?? NONE;

  constructor(
    file: string,
    layout: Layout,
    private readonly options: GraphOptions,
    private readonly decode: (bytes: Uint8Array, start: number, end: number, line: number) => string,
  ) {
    super(file, layout, warner(file, options));
  }

  /** Lets the weights of the first rows show the decimal mark before any is read. */
  preview(rows: Row[]): void {
    const { weight } = this.layout;
    if (weight !== null) for (const { cells } of rows) this.marks.learn(cells[weight] ?? '');
  }

  /** The same as `line`, but faster. */
  lineOfBytes(bytes: Uint8Array, start: number, end: number, line: number): void {
    const isTaken = !this.isQuoteOpen && this.plain.open(bytes, start, end) && this.takePlain(line);
    if (!isTaken) this.line(this.decode(bytes, start, end, line), line);
  }

  toGraphFile(): GraphFile {
    const { arcs, names, warn } = this;
    const { header, from, to, weight } = this.layout;
    this.finish();
    if (arcs.count === 0) throw new ParseError(this.file, null, 'the file has a header, but no edges');
    if (weight === null) warn(null, 'no column holds weights; assumed that every edge weighs 1');
    if (header && this.isVertex(header[from]) && this.isVertex(header[to])) {
      const cells = `${show(header[from])} and ${show(header[to])}`;
      warn(null, `assumed that ${cells} are a header, though vertices have these names too`);
    }
    names.sortNumbers(arcs, warn);
    return new GraphFile(arcs.toDigraph(names.nodeKeys.length), {
      undirected: arcs.isUndirected,
      names,
      weight: weight === null ? undefined : header?.[weight],
    });
  }

  protected isVertex(cell: string): boolean {
    return this.names.vertexOf.has(cell);
  }

  protected take(from: string, to: string, cells: string[]): void {
    const bothWays = this.options.undirected || (this.type !== NONE && BOTH_WAYS.test(cells[this.type]));
    // A new name is copied, since a piece of a string may keep its whole line in memory.
    const [tail, head] = [from, to].map((name) => this.names.vertexOf.get(name) ?? this.vertex(structuredClone(name)));
    this.arcs.addEdge(tail, head, this.weight(cells), bothWays);
  }

  /** Takes the row that `plain` has open, unless one of its cells needs the general rules. */
  private takePlain(line: number): boolean {
    const { plain, layout, vertices, type } = this;
    this.rowLine = line;
    const weight = layout.weight === null ? 1 : plain.number(layout.weight, this.marks.settledMark);
    const from = weight === NONE ? NONE : plain.meaning(layout.from, vertices);
    const to = from === NONE ? NONE : plain.meaning(layout.to, vertices);
    if (to === NONE) return false;
    this.arcs.addEdge(
      from,
      to,
      weight,
      this.options.undirected || (type !== NONE && plain.meaning(type, this.types) === 1),
    );
    return true;
  }

  private memo(understand: (cell: string) => number): CellMemo {
    return new CellMemo((bytes, start, end) => {
      const cells = splitRow(this.decode(bytes, start, end, this.rowLine), this.layout.delimiter);
      return cells?.length === 1 ? understand(cells[0]) : NONE;
    });
  }

  private vertex(name: string): number {
    if (ERROR_VALUE.test(name)) this.fail(`${show(name)} is what a spreadsheet writes for an error, and no name`);
    if (name.includes('\0')) this.fail(`expected a name, but found ${show(name)}: this looks like binary data`);
    return this.names.vertex(name);
  }
}
