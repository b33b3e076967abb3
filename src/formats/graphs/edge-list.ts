import { isComment, isEmptyRow, type Line } from '../csv/cells.js';
import { type GraphOptions, type Warn, warner } from '../options.js';
import { decodeLine } from '../text/decode.js';
import type { LineParser } from '../text/lines.js';
import { EdgeLayoutFinder } from './edge-layout.js';
import { EdgeRows } from './edge-rows.js';
import type { GraphFile } from './graph-file.js';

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
    if (this.rows === null) this.addToSample(this.decode(bytes, start, end, line), line);
    else this.rows.lineOfBytes(bytes, start, end, line);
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

  private readonly decode = (bytes: Uint8Array, start: number, end: number, line: number): string =>
    decodeLine(bytes, start, end, (legacy) => {
      if (!isComment(legacy)) this.legacyLine ??= line;
    });

  private addToSample(text: string, line: number): void {
    if (this.isAboveRows && isComment(text)) this.readComment(text, line);
    this.isAboveRows &&= isEmptyRow(text) || (isComment(text) && !/^\s*"/.test(text));
    this.sample.push({ text, line });
    if (this.isAboveRows && this.sample.length > LAST_COMMENTS) this.sample.shift();
    if (this.sample.length === SAMPLE_LINES) this.begin();
  }

  private readComment(text: string, line: number): void {
    const comment = text.replace(/^\s*[#%]+/, '').trim();
    if (/^(undirected graph|sym )/i.test(comment)) this.undirectedLine = line;
    if (comment !== '') this.options.onComment?.(comment);
  }

  private begin(): EdgeRows {
    const { file, options, sample, warn } = this;
    const { layout, rows, isHeading } = new EdgeLayoutFinder(file, sample, warn).find(options.weight);
    this.rows = new EdgeRows(file, layout, options, this.decode);
    this.rows.preview(rows);
    for (const { text, line } of sample) if (!isHeading(line)) this.rows.line(text, line);
    return this.rows;
  }
}
