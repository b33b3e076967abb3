import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { pipeline, Readable } from 'node:stream';
import { fileURLToPath } from 'node:url';
import { createGunzip } from 'node:zlib';
import { InvalidArgumentError } from '../../common/errors.js';
import { ParseError } from '../../common/parse-error.js';
import { FileError } from './file-error.js';

/** A file's path or URL, or `-` for standard input. */
export type Path = string | URL;

/** `total` is null where the size is not known, as on a pipe. Both count the bytes as stored. */
export type ProgressListener = (bytesRead: number, total: number | null) => void;

const CHUNK_BYTES = 1 << 20;

export function pathText(path: Path): string {
  if (typeof path === 'string') return path;
  if (path instanceof URL && path.protocol === 'file:') return fileURLToPath(path);
  throw new InvalidArgumentError('the path', path, 'a string or a file URL');
}

export function inputName(path: Path): string {
  return path === '-' ? 'stdin' : pathText(path);
}

/** Whether the input can be read only once. */
export async function isPipe(path: Path): Promise<boolean> {
  return path === '-' || (await stat(path).catch(() => null))?.isFile() === false;
}

/** The pipes that `peek` has begun to read, each with all its bytes still to come. */
const begun = new Map<Path, AsyncGenerator<Uint8Array>>();

/** The first bytes of an input, unpacked. The next `readChunks` gives them again, even from a pipe. */
export async function peek(path: string, isEnough: (opening: Uint8Array) => boolean): Promise<Uint8Array> {
  const chunks = readChunks(path, inputName(path));
  let opening = Buffer.alloc(0);
  while (!isEnough(opening)) {
    const next = await chunks.next();
    if (next.done) break;
    opening = Buffer.concat([opening, next.value]);
  }
  async function* whole(): AsyncGenerator<Uint8Array> {
    try {
      yield opening;
      yield* chunks;
    } finally {
      await chunks.return(undefined);
    }
  }
  if (await isPipe(path)) begun.set(path, whole());
  else await chunks.return(undefined);
  return opening;
}

/** A file's bytes as they arrive, unpacked if they are gzip, whatever the file is called. */
export function readChunks(path: Path, name: string, onProgress?: ProgressListener): AsyncGenerator<Uint8Array> {
  const chunks = begun.get(path) ?? unpackedChunks(path, name, onProgress);
  begun.delete(path);
  return chunks;
}

async function* unpackedChunks(path: Path, name: string, onProgress?: ProgressListener): AsyncGenerator<Uint8Array> {
  const stored = storedChunks(pathText(path), onProgress);
  try {
    let opening = Buffer.alloc(0);
    for (let done = false; opening.length < 2 && !done; ) {
      const next = await stored.next();
      if (next.done) done = true;
      else opening = Buffer.concat([opening, next.value]);
    }
    const whole = (async function* (): AsyncGenerator<Uint8Array> {
      yield opening;
      yield* stored;
    })();
    yield* opening[0] === 0x1f && opening[1] === 0x8b ? gunzip(whole, name) : whole;
  } finally {
    // An open pipe would keep the process alive after a bad line.
    if (path === '-') process.stdin.destroy();
    await stored.return(undefined).catch(() => undefined);
  }
}

async function* storedChunks(path: string, onProgress?: ProgressListener): AsyncGenerator<Uint8Array> {
  try {
    const total = path === '-' ? null : (await stat(path)).size || null;
    let bytesRead = 0;
    for await (const chunk of path === '-' ? process.stdin : createReadStream(path, { highWaterMark: CHUNK_BYTES })) {
      yield chunk;
      bytesRead += chunk.length;
      onProgress?.(bytesRead, total);
    }
  } catch (error) {
    throw error instanceof Error && 'syscall' in error ? new FileError(path, 'read', error) : error;
  }
}

async function* gunzip(chunks: AsyncIterable<Uint8Array>, name: string): AsyncGenerator<Uint8Array> {
  try {
    // The pipeline hands any error to its last stream, whose iteration throws it.
    yield* pipeline(
      Readable.from(chunks, { highWaterMark: 1 }),
      createGunzip({ chunkSize: CHUNK_BYTES }),
      () => undefined,
    );
  } catch (error) {
    if (!(error as NodeJS.ErrnoException).code?.startsWith('Z_')) throw error;
    const reason = (error as Error).message;
    throw new ParseError(
      name,
      null,
      `broken gzip data (${reason}); expected a whole archive, but it looks damaged or cut short`,
    );
  }
}
