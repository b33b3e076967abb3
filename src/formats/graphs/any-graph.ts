import { show } from '../../common/errors.js';
import { ParseError } from '../../common/parse-error.js';
import { isComment, isEmptyRow } from '../csv/cells.js';
import { GraphParser } from '../dimacs/graph.js';
import type { GraphOptions } from '../options.js';
import { decodeLine } from '../text/decode.js';
import type { LineParser } from '../text/lines.js';
import { EdgeListParser } from './edge-list.js';
import { FOREIGN_FORMS, FORMS_READ, refuseForm, XML_START, XmlRefuser } from './foreign.js';
import { GraphFile } from './graph-file.js';
import { GraphologyJsonParser } from './graphology-json.js';
import { MAP_START, MapParser } from './map.js';
import { BANNER, MatrixMarketParser } from './matrix-market.js';
import { MetisGuard } from './metis.js';
import { TNTP_START, TntpParser } from './tntp.js';

/** A `p` line of any DIMACS problem, or a letter and three numbers. The reader of `.gr` names what it does not take. */
const DIMACS_START =
  /^(p\s+(aux\s+)?(sp|max|min|edges?|col|tw|td|ds|cep|ocr|w?cnf|chk|res)\s|[auve](\s+[-+.\d]\S*){2}\s+[^\s#])/i;
const JSON_START = /^\{\s*("|\}$|$)/;
/** A comment in some form, which in an edge list may be a row such as "Cork,Dublin". */
const UNDECIDED = /^([c#%~]|\/[/*])/i;
/** A DIMACS comment that cannot be an edge from a vertex named c. */
const PROSE = /^c(\s+[^\s,;|]+\s+\p{L}{2}[^,;|\t]*)?$/iu;
/** How many bytes of such lines wait for one that decides, counting what it costs to keep each. */
const MOST_WAITING = 1 << 23;
const BYTES_TO_KEEP_A_LINE = 200;

/** Reads a graph of any form, which it tells by the first line that can only belong to one. */
export class AnyGraphParser implements LineParser<GraphFile> {
  private form: LineParser<GraphFile> | null = null;
  private readonly waiting: { bytes: Uint8Array; line: number }[] = [];
  private waitingBytes = 0;
  /** Whether a waiting line could be a row of an edge list. */
  private mayHaveRows = false;

  constructor(
    private readonly file: string,
    private readonly options: GraphOptions,
  ) {}

  line(bytes: Uint8Array, start: number, end: number, line: number): void {
    if (this.form === null) this.chooseForm(bytes.subarray(start, end), line);
    this.form?.line(bytes, start, end, line);
  }

  part(bytes: Uint8Array, line: number): boolean {
    if (this.form === null) this.chooseForm(bytes, line);
    return this.form?.part?.(bytes, line) ?? false;
  }

  finish(): GraphFile {
    if (this.form === null && !this.mayHaveRows) {
      throw new ParseError(
        this.file,
        null,
        `the file is empty, or has only comments; the forms read are ${FORMS_READ}`,
      );
    }
    return (this.form ?? this.begin(this.edgeList())).finish();
  }

  private chooseForm(bytes: Uint8Array, line: number): void {
    const text = decodeLine(bytes, 0, bytes.length).trim();
    const isNoRow = isEmptyRow(text) || isComment(text);
    if (BANNER.test(text) || !(text === '' || UNDECIDED.test(text))) {
      this.begin(this.formOf(text, line));
    } else if (this.waitingBytes < MOST_WAITING) {
      this.waiting.push({ bytes: Uint8Array.from(bytes), line });
      this.waitingBytes += bytes.length + BYTES_TO_KEEP_A_LINE;
      this.mayHaveRows ||= !isNoRow && !PROSE.test(text);
    } else if (!isNoRow) {
      this.begin(/^c(\s|$)/i.test(text) ? this.dimacs() : this.edgeList());
    }
  }

  private formOf(text: string, line: number): LineParser<GraphFile> {
    const { file, options } = this;
    if (DIMACS_START.test(text)) return this.dimacs();
    if (BANNER.test(text)) return this.withOneWeight('a Matrix Market file', new MatrixMarketParser(file, options));
    if (MAP_START.test(text)) return this.withOneWeight('a map', new MapParser(file, options));
    if (TNTP_START.test(text)) return new TntpParser(file, options);
    if (JSON_START.test(text)) return new GraphologyJsonParser(file, options);
    if (XML_START.test(text)) return new XmlRefuser(file);
    const foreign = FOREIGN_FORMS.find(([pattern]) => pattern.test(text));
    return foreign ? refuseForm(file, line, foreign[1]) : this.edgeList();
  }

  private dimacs(): LineParser<GraphFile> {
    const { undirected = false } = this.options;
    const parser = new GraphParser(this.file, this.options, undirected);
    return this.withOneWeight('a DIMACS file', {
      line: (bytes, start, end, line) => parser.line(bytes, start, end, line),
      finish: () => new GraphFile(parser.finish(), { undirected }),
    });
  }

  private edgeList(): LineParser<GraphFile> {
    return new MetisGuard(this.file, new EdgeListParser(this.file, this.options));
  }

  /** To pass over the option would give lengths to someone who asked for times. */
  private withOneWeight(form: string, parser: LineParser<GraphFile>): LineParser<GraphFile> {
    const { weight } = this.options;
    if (weight === undefined) return parser;
    throw new ParseError(
      this.file,
      null,
      `${form} has no column ${show(weight)}; leave out --weight (the weight option)`,
    );
  }

  private begin(form: LineParser<GraphFile>): LineParser<GraphFile> {
    this.form = form;
    for (const { bytes, line } of this.waiting.splice(0)) form.line(bytes, 0, bytes.length, line);
    return form;
  }
}
