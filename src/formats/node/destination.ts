import { accessSync, constants, lstatSync, readlinkSync, realpathSync, type Stats, statSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, sep } from 'node:path';
import { FileError } from './file-error.js';

/** Where writing to a name leads, once its links are followed. */
export type Destination =
  /** A file that this process has open, as `/dev/stdout` is. Opening it again would empty a log that `>>` keeps. */
  | { kind: 'descriptor'; descriptor: number }
  /** A device or a pipe, which cannot be replaced. */
  | { kind: 'stream' }
  | { kind: 'file'; path: string; old: Stats | undefined };

const OWN_DESCRIPTORS = new RegExp(`^/(dev|proc/${process.pid}(/task/\\d+)?)/fd/(?<descriptor>\\d+)$`);
const ANY_WRITE_BIT = 0o222;

/** Throws a FileError where the name cannot be written, so a caller can ask before any long work. */
export function findDestination(name: string): Destination {
  try {
    // This comes first because it refuses a circle of links.
    const old = statSync(name, { throwIfNoEntry: false });
    if (old?.isDirectory() || name.endsWith(sep)) throw systemError('EISDIR', 'it is a folder');
    const path = followLinks(name);
    const descriptor = Number(OWN_DESCRIPTORS.exec(path)?.groups?.descriptor);
    if (descriptor === 1 || descriptor === 2 || (descriptor >= 0 && old?.isFile())) {
      return { kind: 'descriptor', descriptor };
    }
    if (old && !old.isFile()) return { kind: 'stream' };
    // The system lets an administrator write anything, but the mark says that someone wants this file kept.
    if (old && (old.mode & ANY_WRITE_BIT) === 0) throw systemError('EACCES', 'it is read-only');
    accessSync(old ? path : dirname(path), constants.W_OK);
    return { kind: 'file', path, old };
  } catch (error) {
    throw new FileError(name, 'write', error as Error);
  }
}

/** Unlike `realpath`, it also follows a link to a file that is not there yet, and stops at a descriptor. */
function followLinks(name: string): string {
  const folder = realpathSync.native(dirname(name));
  const path = join(folder, basename(name));
  if (OWN_DESCRIPTORS.test(path) || !lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()) return path;
  const target = readlinkSync(path);
  // `join` would cancel a `..` against a folder that is itself a link.
  return followLinks(isAbsolute(target) ? target : folder + sep + target);
}

function systemError(code: string, message: string): Error {
  return Object.assign(new Error(message), { code });
}
