import { show } from '../../common/errors.js';
import { ParseError } from '../../common/parse-error.js';
import { ERROR_VALUE, isComment, isEmptyRow, type Line, type Row } from '../csv/cells.js';
import { columnName, type Layout } from '../csv/columns.js';
import { CsvRows } from '../csv/rows.js';
import { decodeLine } from '../decode.js';
import type { LineParser } from '../lines.js';
import { type GraphOptions, type Warn, warner } from '../options.js';
import { ArcList } from './arc-list.js';
import { EdgeLayoutFinder } from './edge-layout.js';
import { GraphFile } from './graph-file.js';
import { NameTable } from './name-table.js';

/** How many lines show the layout. */
const SAMPLE_LINES = 200;
/** How many of the comments above the first row stay in the sample, since one may be the header. */
const LAST_COMMENTS = 20;

/** Reads `from to [weight]` rows, with any of the delimiters. */
export class EdgeListParser implements LineParser<GraphFile> {
  private readonly warn: Warn;
  private readonly sample: Line[] = [];
  private isAboveRows = true;
  private rows: EdgeRows | null = null;
  /** The first line that is no comment and no UTF-8. */
  private legacyLine: number | null = null;
  /** The line of a comment that calls the graph undirected, as in SNAP's and KONECT's files. */
  private undirectedLine: number | null = null;

  constructor(
    private readonly file: string,
    private readonly options: GraphOptions,
  ) {
    this.warn = warner(file, options);
  }

  line(bytes: Uint8Array, start: number, end: number, line: number): void {
    const text = decodeLine(bytes, start, end);
    // In UTF-8, a letter beyond ASCII takes more than one byte.
    if (text.length === end - start && /[\x80-\uffff]/.test(text) && !isComment(text)) this.legacyLine ??= line;
    if (this.rows !== null) {
      this.rows.line(text, line);
      return;
    }
    if (this.isAboveRows && isComment(text)) this.readComment(text, line);
    this.isAboveRows &&= isEmptyRow(text) || (isComment(text) && !/^\s*"/.test(text));
    this.sample.push({ text, line });
    if (this.isAboveRows && this.sample.length > LAST_COMMENTS) this.sample.shift();
    if (this.sample.length === SAMPLE_LINES) this.begin();
  }

  finish(): GraphFile {
    const file = (this.rows ?? this.begin()).toGraphFile();
    if (this.legacyLine !== null) this.warn(this.legacyLine, 'the text is not UTF-8; assumed that it is Windows-1252');
    if (this.undirectedLine !== null && !file.undirected) {
      this.warn(
        this.undirectedLine,
        'this calls the graph undirected, but each edge was read one way; --undirected (the undirected option) reads it both ways',
      );
    }
    return file;
  }

  private readComment(text: string, line: number): void {
    const comment = text.replace(/^\s*[#%]+/, '').trim();
    if (/^(undirected graph|sym )/i.test(comment)) this.undirectedLine = line;
    if (comment !== '') this.options.onComment?.(comment);
  }

  private begin(): EdgeRows {
    const { file, options, sample, warn } = this;
    const { layout, rows, isHeading } = new EdgeLayoutFinder(file, sample, warn).find(options.weight);
    this.rows = new EdgeRows(file, layout, options);
    this.rows.preview(rows);
    for (const { text, line } of sample) if (!isHeading(line)) this.rows.line(text, line);
    return this.rows;
  }
}

class EdgeRows extends CsvRows {
  protected readonly hasNames = true;
  private readonly names = new NameTable(this.fail);
  private readonly arcs = new ArcList(this.fail);
  /** The column in which Gephi says whether an edge is undirected, or -1. */
  private readonly type: number;

  constructor(
    file: string,
    layout: Layout,
    private readonly options: GraphOptions,
  ) {
    super(file, layout, warner(file, options));
    this.type = layout.header?.map(columnName).indexOf('type') ?? -1;
  }

  /** Lets the weights of the first rows show the decimal mark before any is read. */
  preview(rows: Row[]): void {
    const { weight } = this.layout;
    if (weight !== null) for (const { cells } of rows) this.marks.learn(cells[weight] ?? '');
  }

  toGraphFile(): GraphFile {
    const { arcs, names, warn } = this;
    const { header, from, to, weight } = this.layout;
    this.finish();
    if (arcs.count === 0) throw new ParseError(this.file, null, 'the file has a header, but no edges');
    if (weight === null) warn(null, 'no column holds weights; assumed that every edge weighs 1');
    if (header && names.vertexOf.has(header[from]) && names.vertexOf.has(header[to])) {
      warn(
        null,
        `assumed that ${show(header[from])} and ${show(header[to])} are a header, though vertices have these names too`,
      );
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
    const bothWays = this.options.undirected || (this.type !== -1 && /^(undirected|mutual)$/i.test(cells[this.type]));
    this.arcs.addEdge(this.vertex(from), this.vertex(to), this.weight(cells), bothWays);
  }

  private vertex(name: string): number {
    const known = this.names.vertexOf.get(name);
    if (known !== undefined) return known;
    if (ERROR_VALUE.test(name)) this.fail(`${show(name)} is what a spreadsheet writes for an error, and no name`);
    if (name.includes('\0')) this.fail(`expected a name, but found ${show(name)}: this looks like binary data`);
    return this.names.vertex(name);
  }
}
