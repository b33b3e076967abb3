import { randomUUID } from 'node:crypto';
import { createWriteStream, rmSync } from 'node:fs';
import { chmod, realpath, rename, stat } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { createGzip } from 'node:zlib';
import { FileError } from './file-error.js';
import { type Path, pathText } from './input.js';

export type Text = Iterable<string> | AsyncIterable<string>;

const BLOCK_LENGTH = 1 << 16;

/** Joins short pieces of text into blocks that are worth a write. */
export function* inBlocks(pieces: Iterable<string>): Generator<string> {
  let block = '';
  for (const piece of pieces) {
    block += piece;
    if (block.length < BLOCK_LENGTH) continue;
    yield block;
    block = '';
  }
  if (block !== '') yield block;
}

const unfinished = new Set<string>();

/** Deletes the temporary files of writes under way, for a process that is about to die. */
export function discardUnfinished(): void {
  for (const path of unfinished) rmSync(path, { force: true });
}

/** Writes beside `path` and renames at the end, so a failure leaves any old file whole. A `.gz` name is compressed. */
export async function replaceFile(path: Path, text: Text): Promise<void> {
  const name = pathText(path);
  const write = (to: string): Promise<void> => {
    const source = Readable.from(text);
    const file = createWriteStream(to);
    return /\.gz$/i.test(name) ? pipeline(source, createGzip(), file) : pipeline(source, file);
  };
  const old = await stat(name).catch(() => null);
  const target = old?.isFile() ? await realpath(name) : name;
  const temporary = join(dirname(target), `.retropath-${randomUUID()}.tmp`);
  unfinished.add(temporary);
  try {
    // A device or a pipe cannot be replaced, only written to.
    if (old && !old.isFile()) return await write(name);
    await write(temporary);
    if (old) await chmod(temporary, old.mode);
    await rename(temporary, target);
  } catch (error) {
    try {
      rmSync(temporary, { force: true });
    } catch {
      // Its folder is what failed, and the first error says so.
    }
    throw error instanceof Error && 'syscall' in error ? new FileError(name, 'write', error) : error;
  } finally {
    unfinished.delete(temporary);
  }
}
