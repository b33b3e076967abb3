import { RetropathError } from '../../common/errors.js';

const REASONS: Record<string, string> = {
  ENOENT: 'no such file or folder',
  EISDIR: 'it is a folder',
  ENOTDIR: 'a part of its path is not a folder',
  EACCES: 'permission denied',
  ENOSPC: 'the disk is full',
};

/** A file that cannot be opened, read or written. `code` is the system's, such as ENOENT. */
export class FileError extends RetropathError {
  override name = 'FileError';
  readonly code: string | undefined;

  constructor(
    readonly path: string,
    action: 'read' | 'write',
    cause: Error & { code?: string },
  ) {
    super(`cannot ${action} ${path}: ${REASONS[cause.code ?? ''] ?? cause.message}`, { cause });
    this.code = cause.code;
  }
}
