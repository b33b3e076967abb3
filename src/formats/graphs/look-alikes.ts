/** Finds the names that were probably meant as one. */

const [ZERO, COLON, SEMICOLON, TILDE] = [...'0:;~'].map((character) => character.charCodeAt(0));
/** The bit that makes a letter of ASCII small. */
const LOWER_CASE = 32;

/** The pairs of names that differ only in case, width, accents, blanks or punctuation. */
export function lookAlikes(names: string[]): string[][] {
  const seen = new Map<string, string>();
  const pairs: string[][] = [];
  for (const name of suspects(names)) {
    const folded = fold(name);
    const other = seen.get(folded);
    if (other === undefined) seen.set(folded, name);
    else if (folded !== '') pairs.push([other, name]);
  }
  return pairs;
}

/** The names that share their hash with another. To fold every name would take longer than to read the file. */
function suspects(names: string[]): string[] {
  const hashes = new Int32Array(names.length);
  for (let vertex = 0; vertex < names.length; vertex++) hashes[vertex] = hashOfLetters(names[vertex]);
  const sorted = hashes.toSorted();
  const shared = new Set<number>();
  for (let at = 1; at < sorted.length; at++) if (sorted[at] === sorted[at - 1]) shared.add(sorted[at]);
  return shared.size === 0 ? [] : names.filter((_, vertex) => shared.has(hashes[vertex]));
}

/** Ignores the case, blanks and marks that `fold` does, and a few more. Only a name beyond ASCII needs folding first. */
function hashOfLetters(name: string, isFolded = false): number {
  let hash = 0;
  for (let at = 0; at < name.length; at++) {
    const code = name.charCodeAt(at);
    if (code > TILDE && !isFolded) return hashOfLetters(fold(name), true);
    if (code >= ZERO && code !== COLON && code !== SEMICOLON) hash = Math.imul(hash ^ (code | LOWER_CASE), 0x01000193);
  }
  // A small integer needs no box in a Set.
  return hash >> 1;
}

/** Between digits, punctuation makes another number or another cell, so it stays. */
function fold(name: string): string {
  return name
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[\u0300-\u036f]|\p{Cf}|[\s.,;:]+$/gu, '')
    .replace(/(?<=\p{L})[\s.,'’-]+(?=\p{L})/gu, '')
    .replace(/\s+/g, ' ');
}
