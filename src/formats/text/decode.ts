/** From the bytes of a line to its text. */

const utf8 = new TextDecoder('utf-8', { ignoreBOM: true });
const encoder = new TextEncoder();
// biome-ignore lint/suspicious/noControlCharactersInRegex: DOS ends a file with Ctrl-Z.
const INVISIBLE = /[\x1a\u00a0\u2000-\u200b\u202f\u3000\ufeff]/;

/** Whether the bytes are anything but UTF-8. */
function isLegacyText(bytes: Uint8Array): boolean {
  return encoder.encode(utf8.decode(bytes)).some((byte, at) => byte !== bytes[at]);
}

/** Reads UTF-8, or else Windows-1252, in which spreadsheets save their plain CSV in the West. */
export function decodeText(bytes: Uint8Array, onLegacy?: (text: string) => void): string {
  const text = utf8.decode(bytes);
  if (!text.includes('\ufffd') || !isLegacyText(bytes)) return text;
  // Unless it is told to stream, Node 20 decodes Latin-1 instead, which lacks such letters as š and œ.
  const legacy = new TextDecoder('windows-1252').decode(bytes, { stream: true });
  onLegacy?.(legacy);
  return legacy;
}

/** Turns the invisible characters that editors and word processors leave into blanks. */
export function withPlainBlanks(text: string): string {
  return INVISIBLE.test(text) ? text.split(INVISIBLE).join(' ') : text;
}

export function decodeLine(bytes: Uint8Array, start: number, end: number, onLegacy?: (text: string) => void): string {
  return withPlainBlanks(decodeText(new Uint8Array(bytes.buffer, bytes.byteOffset + start, end - start), onLegacy));
}
