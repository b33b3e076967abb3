import { InvalidArgumentError, show } from './errors.js';
import { nearest } from './nearest.js';

const warned = new Set<string>();

/**
 * Refuses options that are no object. An unknown key is most likely a slip, but a program that passes one must keep
 * working, so it gets a warning, once for each call and key. Keys in `unlisted` are accepted, and never suggested.
 */
export function checkOptions<Options extends object>(
  call: string,
  options: Options,
  known: readonly (keyof Options & string)[],
  unlisted: readonly string[] = [],
): void {
  if (typeof options !== 'object' || options === null || Array.isArray(options)) {
    throw new InvalidArgumentError(`the options of ${call}`, options, `an object such as { ${known[0]}: … }`);
  }
  for (const key of Object.keys(options)) {
    if ((known as readonly string[]).includes(key) || unlisted.includes(key) || warned.has(`${call} ${key}`)) continue;
    warned.add(`${call} ${key}`);
    console.warn(
      `retropath: ${call} ignores the unknown option ${show(key)}; the nearest is ${show(nearest(key, known))}`,
    );
  }
}
