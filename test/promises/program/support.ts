import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const MANIFEST = createRequire(import.meta.url).resolve('retropath/package.json');
const COMMAND = join(dirname(MANIFEST), JSON.parse(readFileSync(MANIFEST, 'utf8')).bin.retropath);

export const stored = (name: string): string => fileURLToPath(new URL(`../stored/${name}`, import.meta.url));
export const storedText = (name: string): string => readFileSync(stored(name), 'utf8');

/** Runs the command among the stored files, and gives its standard output. A status other than 0 throws. */
export function command(words: string, ...more: string[]): string {
  const args = [COMMAND, ...words.split(' '), ...more];
  return execFileSync(process.execPath, args, { cwd: stored(''), encoding: 'utf8', stdio: 'pipe' });
}

/** Like `deepEqual`, but an object may have more fields than are expected. */
export function assertHas(actual: unknown, expected: unknown): void {
  assert.deepEqual(fieldsLike(actual, expected), expected);
}

function fieldsLike(actual: unknown, expected: unknown): unknown {
  if (typeof actual !== 'object' || typeof expected !== 'object' || !actual || !expected) return actual;
  const field = (key: string | number) => fieldsLike(Reflect.get(actual, key), Reflect.get(expected, key));
  if (Array.isArray(actual)) return actual.map((_, index) => field(index));
  return Object.fromEntries(Object.keys(expected).map((key) => [key, field(key)]));
}

export async function inScratch(action: (folder: string) => unknown): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), 'retropath-promises-'));
  try {
    await action(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
