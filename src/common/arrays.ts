type NumberArray = Uint8Array | Int32Array | Float64Array;

/** A longer copy of `array`, with `filler` in the new places. */
export function grown<Numbers extends NumberArray>(array: Numbers, length: number, filler = 0): Numbers {
  const longer = new (array.constructor as new (length: number) => Numbers)(length);
  longer.set(array);
  // Pages that nobody writes to take no memory, so zeros are left to the allocator.
  if (filler !== 0) longer.fill(filler, array.length);
  return longer;
}

/** A length of at least `needed`, with enough to spare that growing one place at a time is O(1) amortised. */
export function roomFor(needed: number): number {
  return needed + (needed >> 1) + 4;
}
