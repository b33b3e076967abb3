/** Longer words are compared by their start, which bounds the cost of a suggestion. */
const LONGEST_COMPARED = 64;

/** The candidate that is most like `word`, for a "did you mean"; undefined when there are none. Case is ignored. */
export function nearest(word: string, candidates: Iterable<string>): string | undefined {
  const wanted = comparable(word);
  let best: string | undefined;
  let fewest = Infinity;
  for (const candidate of candidates) {
    const other = comparable(candidate);
    // `weight` is nearer to `getEdgeWeight` than a count of edits says.
    const isPart = Math.min(wanted.length, other.length) > 3 && (other.includes(wanted) || wanted.includes(other));
    const gap = Math.abs(wanted.length - other.length);
    if (!isPart && gap >= fewest) continue;
    const edits = isPart ? (2 * gap) / (gap + 1) : editDistance(wanted, other);
    if (edits < fewest) [best, fewest] = [candidate, edits];
  }
  return best;
}

function comparable(word: string): string {
  return word.slice(0, LONGEST_COMPARED).toLowerCase();
}

function editDistance(a: string, b: string): number {
  const row = Array.from({ length: b.length + 1 }, (_, column) => column);
  for (let index = 0; index < a.length; index++) {
    let diagonal = row[0]++;
    for (let column = 1; column <= b.length; column++) {
      const replaced = diagonal + Number(a[index] !== b[column - 1]);
      diagonal = row[column];
      row[column] = Math.min(replaced, row[column] + 1, row[column - 1] + 1);
    }
  }
  return row[b.length];
}
