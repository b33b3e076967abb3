import { resized } from '../../common/arrays.js';
import { ParseError } from '../../common/parse-error.js';
import type { ParseOptions } from '../options.js';

export const MAX_LINE_BYTES = 1 << 20;

const LINE_FEED = 10;
const CARRIAGE_RETURN = 13;

/** How files that are not text begin, as Latin-1. */
const SIGNATURES: [string, string][] = [
  ['\x1f\x8b', 'gzip data, which only the readers in retropath/node unpack, and only once'],
  ['PK\x03\x04', 'a zip archive or a spreadsheet; unpack it, or save it as CSV'],
  ['\xd0\xcf\x11\xe0', 'a spreadsheet; save it as CSV'],
  ['BZh', 'bzip2 data; unpack it first'],
  ['\xfd7zX', 'xz data; unpack it first'],
  ['\x28\xb5\x2f\xfd', 'zstd data; unpack it first'],
  ['\xff\xfe\0\0', 'UTF-32 text; save it as UTF-8'],
  ['\0\0\xfe\xff', 'UTF-32 text; save it as UTF-8'],
];

/** Without a byte-order mark, UTF-16 shows in the zero half of its first character. */
export function detectEncoding([first, second]: Uint8Array): 'utf-8' | 'utf-16le' | 'utf-16be' {
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) return 'utf-16le';
  return (first === 0xfe && second === 0xff) || (first === 0 && second > 0) ? 'utf-16be' : 'utf-8';
}

/** Takes the lines of a file, one by one, and makes something of them. */
export interface LineParser<Result> {
  /** The line is `bytes[start..end)`, without its ending, and is only valid during the call. Lines count from 1. */
  line(bytes: Uint8Array, start: number, end: number, number: number): void;
  /**
   * Is offered the start of a line that is past the limit, and returns whether it took it. The rest follows in the same
   * way, and ends with a call of `line`. JSON needs this, since it is often one line.
   */
  part?(bytes: Uint8Array, number: number): boolean;
  finish(): Result;
}

export type ParserClass<Result> = new (file: string, options: ParseOptions) => LineParser<Result>;

/**
 * The one layer that turns bytes into lines, however they are cut into chunks. It drops a byte-order mark, decodes
 * UTF-16, and ends a line at LF, CRLF or CR. Other bytes pass as they are, so a comment may be in any encoding.
 */
export class LineSplitter<Result> {
  /** The first bytes, until they are enough to tell the encoding; then null. */
  private opening: Uint8Array | null = new Uint8Array(0);
  private utf16: TextDecoder | null = null;
  /** The start of a line that the last chunk did not finish. */
  private partial: Uint8Array = new Uint8Array(256);
  private partialLength = 0;
  private endedWithReturn = false;
  private lineNumber = 0;

  constructor(
    private readonly file: string,
    private readonly parser: LineParser<Result>,
  ) {}

  push(chunk: Uint8Array): void {
    if (this.opening === null) {
      this.split(this.utf16 ? new TextEncoder().encode(this.utf16.decode(chunk, { stream: true })) : chunk);
      return;
    }
    const opening = resized(this.opening, this.opening.length + chunk.length);
    opening.set(chunk, this.opening.length);
    this.opening = opening;
    if (opening.length >= 4) this.open(opening);
  }

  finish(): Result {
    if (this.opening !== null) this.open(this.opening);
    if (this.utf16) this.split(new TextEncoder().encode(this.utf16.decode()));
    if (this.partialLength > 0) this.parser.line(this.partial, 0, this.partialLength, ++this.lineNumber);
    return this.parser.finish();
  }

  private open(bytes: Uint8Array): void {
    const start = String.fromCharCode(...bytes.subarray(0, 4));
    const signature = SIGNATURES.find(([prefix]) => start.startsWith(prefix));
    if (signature) throw new ParseError(this.file, null, `expected lines of text, but this looks like ${signature[1]}`);
    const encoding = detectEncoding(bytes);
    if (encoding !== 'utf-8') this.utf16 = new TextDecoder(encoding);
    this.opening = null;
    this.push(start.startsWith('\xef\xbb\xbf') ? bytes.subarray(3) : bytes);
  }

  private split(bytes: Uint8Array): void {
    if (bytes.length === 0) return;
    let start = this.endedWithReturn && bytes[0] === LINE_FEED ? 1 : 0;
    for (let at = start; at < bytes.length; at++) {
      const byte = bytes[at];
      if (byte > CARRIAGE_RETURN || (byte !== LINE_FEED && byte !== CARRIAGE_RETURN)) continue;
      this.endLine(bytes, start, at);
      if (byte === CARRIAGE_RETURN && at + 1 < bytes.length && bytes[at + 1] === LINE_FEED) at++;
      start = at + 1;
    }
    this.endedWithReturn = bytes[bytes.length - 1] === CARRIAGE_RETURN;
    this.keep(bytes, start, bytes.length);
  }

  private endLine(bytes: Uint8Array, start: number, end: number): void {
    if (this.partialLength === 0 && end - start <= MAX_LINE_BYTES) {
      this.parser.line(bytes, start, end, ++this.lineNumber);
      return;
    }
    this.keep(bytes, start, end);
    const length = this.partialLength;
    this.partialLength = 0;
    this.parser.line(this.partial, 0, length, ++this.lineNumber);
  }

  private keep(bytes: Uint8Array, start: number, end: number): void {
    const length = this.partialLength + end - start;
    if (length > this.partial.length) this.partial = resized(this.partial, 2 * length);
    this.partial.set(bytes.subarray(start, end), this.partialLength);
    this.partialLength = length;
    if (length <= MAX_LINE_BYTES) return;
    const number = this.lineNumber + 1;
    if (!this.parser.part?.(this.partial.subarray(0, length), number)) {
      throw new ParseError(this.file, number, `the line is longer than the limit of ${MAX_LINE_BYTES} bytes`);
    }
    this.partialLength = 0;
  }
}
