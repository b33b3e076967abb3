/** What the first bytes of a file say: its encoding, or that it is not text at all. */
import { ParseError } from '../../common/parse-error.js';
import { formOfBytes } from '../forms.js';

const BYTES_TO_JUDGE = 1024;
// biome-ignore lint/suspicious/noControlCharactersInRegex: these are the ones that no text has, not even a terminal's.
const CONTROL = /[\0-\x06\x0e-\x19\x1c-\x1f]/g;
/** A stray one may have slipped into a name. */
const MOST_CONTROLS = 3;

/** Without a byte-order mark, UTF-16 shows in the zero half of its first character. */
export function detectEncoding([first, second]: Uint8Array): 'utf-8' | 'utf-16le' | 'utf-16be' {
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) return 'utf-16le';
  return (first === 0xfe && second === 0xff) || (first === 0 && second > 0) ? 'utf-16be' : 'utf-8';
}

/** Refuses a binary file, by its name if we know it, before any message can quote its bytes. */
export function requireText(file: string, bytes: Uint8Array): void {
  const opening = bytes.subarray(0, BYTES_TO_JUDGE);
  const latin1 = String.fromCharCode(...opening);
  const form = formOfBytes(latin1) ?? (isBinary(opening, latin1) ? { name: 'binary data' } : undefined);
  if (form === undefined) return;
  const advice = form.advice ? `; ${form.advice}` : '';
  throw new ParseError(file, null, `expected lines of text, but this looks like ${form.name}${advice}`);
}

function isBinary(bytes: Uint8Array, latin1: string): boolean {
  const encoding = detectEncoding(bytes);
  // Delimiters and digits give any table in UTF-16 its share of zero halves.
  const isUtf16 = encoding !== 'utf-8' && (bytes[0] >= 0xfe || latin1.split('\0').length > bytes.length / 16);
  const text = isUtf16 ? new TextDecoder(encoding).decode(bytes) : latin1;
  // A comment may be in any encoding.
  const controls: string[] = text.replace(/^(c |[#%]).*/gim, '').match(CONTROL) ?? [];
  return controls.length > MOST_CONTROLS || controls.includes('\0');
}

/** Whether a line should not be quoted. */
export function hasControls(text: string): boolean {
  return text.match(CONTROL) !== null;
}
