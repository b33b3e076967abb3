/** Returns numbers from 0 up to, but not including, 1. */
export type Random = () => number;

/** A small generator that gives the same numbers for the same seed on every platform: a Weyl sequence, mixed. */
export function seededRandom(seed: number): Random {
  let state = mix(seed | 0) ^ Math.floor(seed / 2 ** 32);
  return (): number => {
    state = (state + 0x9e3779b9) | 0;
    return (mix(state) >>> 0) / 2 ** 32;
  };
}

/** A whole number from 0 up to, but not including, `limit`. */
export function randomBelow(random: Random, limit: number): number {
  return Math.floor(random() * limit);
}

/** The 32-bit finaliser of MurmurHash3. */
function mix(bits: number): number {
  const once = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
  const twice = Math.imul(once ^ (once >>> 13), 0xc2b2ae35);
  return twice ^ (twice >>> 16);
}
