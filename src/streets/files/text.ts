/** From the bytes of XML or JSON to its text. */
import type { Chunks } from './bytes.js';

/** By the byte-order mark, or else by what an XML declaration says, or else UTF-8. */
export function encodingOf(opening: Uint8Array): string {
  if (opening[0] === 0xff && opening[1] === 0xfe) return 'utf-16le';
  if (opening[0] === 0xfe && opening[1] === 0xff) return 'utf-16be';
  const declaration = String.fromCharCode(...opening.subarray(0, 100));
  const declared = /^<\?xml[^>]*encoding\s*=\s*["']([\w-]+)/.exec(declaration)?.[1];
  try {
    const { encoding } = new TextDecoder(declared);
    // A declaration that can be read byte by byte is not in UTF-16, whatever it says.
    return encoding.startsWith('utf-16') ? 'utf-8' : encoding;
  } catch {
    return 'utf-8';
  }
}

/** Bytes that break the encoding can spoil only names, so they are replaced, with one warning. */
export async function* decodeChunks(
  chunks: Chunks,
  encoding: string,
  warn: (problem: string) => void,
): AsyncGenerator<string> {
  let decoder = new TextDecoder(encoding, { fatal: true });
  const decode = (chunk?: Uint8Array): string => {
    try {
      return decoder.decode(chunk, { stream: chunk !== undefined });
    } catch {
      warn(`some bytes are not ${encoding.toUpperCase()}, so names may lack letters`);
      decoder = new TextDecoder(encoding);
      return decoder.decode(chunk, { stream: true });
    }
  };
  for await (const chunk of chunks) yield decode(chunk);
  yield decode();
}
