import { show } from '../../common/errors.js';
import { MAX_ARCS, MAX_VERTICES } from '../../graph/digraph.js';
import { Header } from '../dimacs/dimacs.js';
import type { GraphOptions } from '../options.js';
import { Fields } from '../text/fields.js';
import type { LineParser } from '../text/lines.js';
import { ArcList } from './arc-list.js';
import { GraphFile } from './graph-file.js';

export const BANNER = /^%%?MatrixMarket\b/i;

/** The words of the banner, each with the values that make a graph. */
const BANNER_WORDS = [['matrix'], ['coordinate'], ['real', 'double', 'integer', 'pattern'], ['general', 'symmetric']];
const PERCENT = 37;

/** Reads a sparse matrix. The entry in row I and column J is an arc from I to J. */
export class MatrixMarketParser implements LineParser<GraphFile> {
  private readonly fields: Fields;
  private readonly header: Header;
  private readonly arcs: ArcList;
  private hasBanner = false;
  private hasWeights = true;
  private bothWays: boolean;
  private size = 0;
  private entries = 0;

  constructor(
    file: string,
    private readonly options: GraphOptions,
  ) {
    this.fields = new Fields(file);
    this.header = new Header(this.fields, options);
    this.arcs = new ArcList(this.fields.fail);
    this.bothWays = options.undirected ?? false;
  }

  line(bytes: Uint8Array, start: number, end: number, line: number): void {
    const { fields } = this;
    fields.begin(bytes, start, end, line);
    if (fields.isAtComment(PERCENT)) this.readComment(fields.text);
    else if (this.header.line === null) this.readSize();
    else this.readEntry();
  }

  finish(): GraphFile {
    if (this.header.line === null)
      this.fields.fail('the Matrix Market file ends before its size, "ROWS COLUMNS ENTRIES"');
    this.header.settle(this.entries, 'entries', 'a Matrix Market file');
    return new GraphFile(this.arcs.toDigraph(this.size, 1), { undirected: this.bothWays });
  }

  private readComment(text: string): void {
    const comment = text.replace(/^[#%]+/, '').trim();
    if (!this.hasBanner && BANNER.test(text)) this.readBanner(text.toLowerCase().split(/\s+/).slice(1));
    else if (comment !== '' && this.entries === 0) this.options.onComment?.(comment);
  }

  private readBanner(words: string[]): void {
    for (const [at, allowed] of BANNER_WORDS.entries()) {
      if (allowed.includes(words[at])) continue;
      const found = words[at] === undefined ? 'nothing' : show(words[at]);
      this.fields.fail(`the Matrix Market banner has ${found} where a graph needs ${allowed.map(show).join(' or ')}`);
    }
    this.hasBanner = true;
    this.hasWeights = words[2] !== 'pattern';
    this.bothWays ||= words[3] === 'symmetric';
  }

  private readSize(): void {
    const { fields, header } = this;
    header.line = fields.line;
    this.size = header.count('rows', MAX_VERTICES);
    const columns = header.count('columns', MAX_VERTICES);
    if (columns !== this.size)
      fields.fail(`the matrix of a graph is square, but this one is ${this.size} by ${columns}`);
    header.promised = header.count('entries', MAX_ARCS);
    this.arcs.expected = header.promised * (this.bothWays ? 2 : 1);
    fields.close('ROWS COLUMNS ENTRIES');
  }

  private readEntry(): void {
    const { fields, hasWeights } = this;
    this.arcs.addEdge(this.index('the row'), this.index('the column'), hasWeights ? fields.weight() : 1, this.bothWays);
    fields.close(hasWeights ? 'ROW COLUMN VALUE' : 'ROW COLUMN');
    this.entries++;
  }

  private index(role: string): number {
    const index = this.fields.wholeNumber(role);
    if (index < 1 || index > this.size)
      this.fields.fail(`${role} ${index} is out of range: it runs from 1 to ${this.size}`);
    return index;
  }
}
