import { RetropathError } from './errors.js';

/** Input that cannot be read. The message is `file:line: problem`, or `file: problem` where no one line is at fault. */
export class ParseError extends RetropathError {
  override name = 'ParseError';

  constructor(
    readonly file: string,
    readonly line: number | null,
    readonly problem: string,
  ) {
    super(locate(file, line, problem));
  }
}

export function locate(file: string, line: number | null, text: string): string {
  return line === null ? `${file}: ${text}` : `${file}:${line}: ${text}`;
}

/** A function that refuses a line of a file, or the whole file. */
export function failAt(file: string, line: number | null): (problem: string) => never {
  return (problem) => {
    throw new ParseError(file, line, problem);
  };
}
