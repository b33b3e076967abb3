import { InvalidArgumentError, show } from './errors.js';
import { nearest } from './nearest.js';
import { warnOnce } from './warn-once.js';

/**
 * Warns of an unknown key, and of options that are no object. Either is most likely a slip, but a program that passes
 * one must keep working. Keys in `unlisted` are accepted, and never suggested.
 */
export function checkOptions<Options extends object>(
  call: string,
  options: Options,
  known: readonly (keyof Options & string)[],
  unlisted: readonly string[] = [],
): void {
  if (comesFromIteration(call, options)) return;
  if (typeof options !== 'object' || options === null) {
    const expected = `an object such as { ${known[0]}: … }`;
    if (options === null) throw new InvalidArgumentError(`the options of ${call}`, options, expected);
    warnOnce(call, () => `${call} ignores ${show(options)}; its options are ${expected}`);
    return;
  }
  for (const key of Object.keys(options)) {
    if ((known as readonly string[]).includes(key) || unlisted.includes(key)) continue;
    warnOnce(
      `${call} ${key}`,
      () => `${call} ignores the unknown option ${show(key)}; the nearest is ${show(nearest(key, known))}`,
    );
  }
}

/** `map` and `forEach` pass an index, and then the whole list. They call no constructor. */
function comesFromIteration(call: string, value: unknown): boolean {
  return typeof value === 'number' ? !/^[A-Z]\w*$/.test(call) : Array.isArray(value) || ArrayBuffer.isView(value);
}
