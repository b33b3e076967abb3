/** The share of a length by which adding the same weights in another order may change it. */
const ROUNDING = 2 ** -40;

/** Whether two lengths differ by rounding at most. Two different whole numbers never do. */
export function isNear(a: number, b: number): boolean {
  return Math.abs(a - b) < Math.min(0.5, ROUNDING * b);
}

/** A key that is near the `level` at which a search stands ties with it, so that noise does not spread the search out. */
export function levelled(key: number, level: number): number {
  return isNear(key, level) ? level : key;
}

export function allowingForRounding(limit: number): number {
  return limit * (1 + ROUNDING);
}
