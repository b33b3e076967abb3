import { randomUUID } from 'node:crypto';
import { constants, type Stats } from 'node:fs';
import { type FileHandle, open, rename, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';

export type Pieces = Iterable<string | Uint8Array> | AsyncIterable<string | Uint8Array>;

/**
 * Runs a step in which the end of the process would leave a stray file, or half of one. A program can hold signals back
 * meanwhile, and abort `stop` to have the step tidy up early.
 */
export type Shield = <Result>(step: (stop?: AbortSignal) => Promise<Result>) => Promise<Result>;

const PRIVATE = 0o600;
const PERMISSIONS = 0o7777;
const CHUNK_BYTES = 1 << 20;
/** The folder or the owner forbids a new file in the old one's place, or the old one is mounted there. */
const CANNOT_SWAP = new Set(['EACCES', 'EPERM', 'EINVAL', 'EROFS', 'EBUSY', 'EXDEV']);

const temporaryIn = (folder: string): string => join(folder, `.retropath-${randomUUID()}.tmp`);
const cannotSwap = (error: unknown): boolean => CANNOT_SWAP.has((error as NodeJS.ErrnoException).code ?? '');

/**
 * A file's next contents, in a file that has no name. However the process ends while they are being worked out, the
 * system removes it. So long computations need no signal handler, which they would keep from running.
 */
export class Draft {
  private constructor(private readonly file: FileHandle) {}

  /** `path` is no link, and `old` describes the file that is there, if any. */
  static async replace(path: string, old: Stats | undefined, pieces: Pieces, shield: Shield): Promise<void> {
    const draft = await shield(() =>
      Draft.open(dirname(path)).catch((error) =>
        old && cannotSwap(error) ? Draft.open(tmpdir()) : Promise.reject(error),
      ),
    );
    try {
      await writeFile(draft.file, pieces);
      await shield((stop) => draft.publish(path, old, stop));
    } finally {
      await draft.file.close();
    }
  }

  private static async open(folder: string): Promise<Draft> {
    const path = temporaryIn(folder);
    const file = await open(path, 'wx+', PRIVATE);
    await rm(path);
    return new Draft(file);
  }

  private async publish(path: string, old: Stats | undefined, stop?: AbortSignal): Promise<void> {
    // A swap would leave the file's other names with the old contents.
    if (old && old.nlink > 1) return this.overwrite(path, stop);
    try {
      await this.swapIn(path, old, stop);
    } catch (error) {
      if (!old || !cannotSwap(error)) throw error;
      await this.overwrite(path, stop);
    }
  }

  /** A reader sees the old file or the new one, never a part. */
  private async swapIn(path: string, old: Stats | undefined, stop?: AbortSignal): Promise<void> {
    const temporary = temporaryIn(dirname(path));
    const file = await open(temporary, 'wx', old ? PRIVATE : undefined);
    try {
      try {
        if (old) await file.chown(old.uid, old.gid);
        await this.copy(file, 0, Infinity, stop);
        if (old) await file.chmod(old.mode & PERMISSIONS);
      } finally {
        await file.close();
      }
      await rename(temporary, path);
    } finally {
      await rm(temporary, { force: true });
    }
  }

  /** Writes what lies past the old end first, so that a full disk is met while the old contents are still whole. */
  private async overwrite(path: string, stop?: AbortSignal): Promise<void> {
    const file = await open(path, constants.O_WRONLY);
    try {
      const { size: oldSize } = await file.stat();
      await this.copy(file, oldSize, Infinity, stop).catch(async (error) => {
        await file.truncate(oldSize);
        throw error;
      });
      await this.copy(file, 0, oldSize);
      await file.truncate((await this.file.stat()).size);
    } finally {
      await file.close();
    }
  }

  private async copy(to: FileHandle, start: number, end: number, stop?: AbortSignal): Promise<void> {
    const buffer = Buffer.allocUnsafe(CHUNK_BYTES);
    for (let position = start; position < end; ) {
      stop?.throwIfAborted();
      const { bytesRead } = await this.file.read(buffer, 0, Math.min(CHUNK_BYTES, end - position), position);
      if (bytesRead === 0) return;
      position += (await to.write(buffer, 0, bytesRead, position)).bytesWritten;
    }
  }
}
