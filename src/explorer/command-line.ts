import { visible } from '../common/markup.js';

/** The words of a command as one line for a POSIX shell. */
export function commandLine(words: string[]): string {
  const quoted = (word: string): string =>
    /^[\p{L}\d_@%+=:,./-]+$/u.test(word) ? word : `'${visible(word).replaceAll("'", "'\\''")}'`;
  return words.map(quoted).join(' ');
}

/** An option with its value. One that starts with a dash would be taken for another option. */
export function optionWords(name: string, value: string): string[] {
  return value.startsWith('-') ? [`--${name}=${value}`] : [`--${name}`, value];
}

/** Those of the named options that were given, as words again. */
export function repeatOptions(args: object, names: string[]): string[] {
  return Object.entries(args).flatMap(([name, value]) => {
    if (!names.includes(name) || value === undefined) return [];
    return typeof value === 'boolean' ? [`--${value ? '' : 'no-'}${name}`] : optionWords(name, String(value));
  });
}

/** A file's name without its endings. */
export function stemOf(name: string): string {
  return name.replace(/(\.osm)?(\.\w+?)?(\.gz)?$/i, '');
}
