/** Standard output and output files. */
import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import { FileError } from '../formats/node/file-error.js';
import { discardUnfinished, replaceFile, type Text } from '../formats/node/output.js';
import { UsageError } from './arguments.js';
import { hideProgress } from './terminal.js';

/** The reader of standard output has gone, as `head` does once it has enough. */
export class ClosedPipe extends Error {}

export function isStandardOutput(out: string | undefined): out is undefined | '-' {
  return out === undefined || out === '-';
}

/** Whether a person is looking at the results as they come. */
export function goesToTerminal(out: string | undefined): boolean {
  return isStandardOutput(out) && process.stdout.isTTY === true;
}

/** Sends each piece of `text` to standard output as it comes, or all of it to the file `out`. */
export async function deliver(out: string | undefined, text: Text): Promise<void> {
  if (isStandardOutput(out)) {
    for await (const piece of text) if (piece !== '') await print(piece);
    return;
  }
  const interrupt = (signal: NodeJS.Signals): void => {
    discardUnfinished();
    process.kill(process.pid, signal);
  };
  process.once('SIGINT', interrupt).once('SIGTERM', interrupt);
  try {
    await replaceFile(out, text);
  } finally {
    process.off('SIGINT', interrupt).off('SIGTERM', interrupt);
  }
}

function print(text: string): Promise<void> {
  if (process.stdout.isTTY) hideProgress();
  return new Promise((done, fail) => {
    process.stdout.write(text, (error) => {
      if (!error) done();
      else
        fail(
          (error as NodeJS.ErrnoException).code === 'EPIPE'
            ? new ClosedPipe()
            : new FileError('standard output', 'write', error),
        );
    });
  });
}

function identity(path: string): string {
  try {
    const stats = statSync(path);
    return stats.isFile() ? `${stats.dev}:${stats.ino}` : path;
  } catch {
    return resolve(path);
  }
}

/** Refuses, before any work, files that cannot serve together: `-` twice, or an output that is also another file. */
export function checkFiles(inputs: (string | undefined)[], outputs: (string | undefined)[]): void {
  if (inputs.filter((path) => path === '-').length > 1)
    throw new UsageError('only one file can come from standard input (-)');
  const taken = new Set(inputs.flatMap((path) => (isStandardOutput(path) ? [] : [identity(path)])));
  for (const path of outputs) {
    if (isStandardOutput(path)) continue;
    if (taken.has(identity(path))) throw new UsageError(`writing ${path} would overwrite another file of this command`);
    taken.add(identity(path));
    requireFolderOf(path);
  }
}

function requireFolderOf(path: string): void {
  try {
    statSync(resolve(path, '..'));
  } catch (error) {
    throw new FileError(path, 'write', error as Error);
  }
}
