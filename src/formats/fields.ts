import { show } from '../common/errors.js';
import { ParseError } from './errors.js';
import { type Fail, parseNumber, parseWeight, parseWholeNumber } from './numbers.js';

const SPACE = 32;
const ZERO = 48;
/** Whole numbers of up to this many digits are exact as doubles. */
const EXACT_DIGITS = 15;
const NOT_PLAIN = -1;
const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

/** The text of a line, with the invisible characters that editors and word processors leave turned into blanks. */
export function decodeLine(bytes: Uint8Array, start: number, end: number): string {
  return decoder
    .decode(bytes.subarray(start, end))
    .replace(/[\u00a0\u2000-\u200b\u202f\u3000\ufeff]/g, ' ')
    .replaceAll('\x1a', ' ');
}

/** A tab, a form feed, a blank, or the Ctrl-Z with which DOS ends a file. */
function isBlank(byte: number): boolean {
  return byte === SPACE || byte === 9 || byte === 12 || byte === 26;
}

/** Reads one line's blank-separated fields. Plain whole numbers, the bulk of any file, never become strings. */
export class Fields {
  line = 0;
  private bytes: Uint8Array = new Uint8Array(0);
  private start = 0;
  private at = 0;
  private end = 0;

  constructor(readonly file: string) {}

  readonly fail: Fail = (problem) => {
    throw new ParseError(this.file, this.line, problem);
  };

  /** Starts on a line. Returns its leading letter in lower case: '' for a blank line or a comment, '?' for no letter. */
  open(bytes: Uint8Array, start: number, end: number, line: number): string {
    this.bytes = bytes;
    this.start = this.at = start;
    this.end = end;
    this.line = line;
    if (!(bytes[start] > SPACE && bytes[start] < 128)) this.skipBlanks();
    if (this.at === this.end) return '';
    const first = this.bytes[this.at];
    const letter = String.fromCharCode(first | SPACE);
    if (letter === 'c' || first === 35) return '';
    this.at++;
    return first > 64 && this.atFieldEnd(this.at) ? letter : '?';
  }

  /** The whole line, for a message. */
  get text(): string {
    return decodeLine(this.bytes, this.start, this.end).trim();
  }

  /** The next field, or '' at the end of the line. */
  word(): string {
    this.skipBlanks();
    const from = this.at;
    while (!this.atFieldEnd(this.at)) this.at++;
    return decoder.decode(this.bytes.subarray(from, this.at));
  }

  wholeNumber(name: string): number {
    const plain = this.plainNumber();
    return plain === NOT_PLAIN ? parseWholeNumber(this.word(), name, this.fail) : plain;
  }

  weight(): number {
    const plain = this.plainNumber();
    return plain === NOT_PLAIN ? parseWeight(this.word(), this.fail) : plain;
  }

  number(name: string): number {
    const plain = this.plainNumber();
    return plain === NOT_PLAIN ? parseNumber(this.word(), name, this.fail) : plain;
  }

  /** Refuses anything but a comment after the last field. `form` is how the line should look. */
  close(form: string): void {
    if (this.at === this.end) return;
    const extra = this.word();
    if (!/^(c?$|#)/i.test(extra)) this.fail(`extra field ${show(extra)}; expected "${form}"`);
  }

  /** Digits between ASCII blanks. Anything else is left to the general way. */
  private plainNumber(): number {
    const { bytes, end } = this;
    let first = this.at;
    while (first < end && isBlank(bytes[first])) first++;
    let value = 0;
    let at = first;
    for (; at < end; at++) {
      const digit = bytes[at] - ZERO;
      if (digit >>> 0 > 9) break;
      value = value * 10 + digit;
    }
    if (at === first || at - first > EXACT_DIGITS || (at < end && !isBlank(bytes[at]))) return NOT_PLAIN;
    this.at = at;
    return value;
  }

  private skipBlanks(): void {
    for (let width = this.blankAt(this.at); width > 0; width = this.blankAt(this.at)) this.at += width;
  }

  private atFieldEnd(at: number): boolean {
    return at === this.end || this.blankAt(at) > 0;
  }

  /** How many bytes the blank at a position takes, or 0 where there is none. */
  private blankAt(at: number): number {
    if (at === this.end) return 0;
    const byte = this.bytes[at];
    if (byte < 128) return +isBlank(byte);
    const width = byte < 0xe0 ? 2 : 3;
    return at + width <= this.end && decodeLine(this.bytes, at, at + width) === ' ' ? width : 0;
  }
}
