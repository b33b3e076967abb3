/** Hides only the last bits of a sum of fractions, so that the page agrees with the command. */
export function formatDistance(distance: number): string {
  return distance.toLocaleString('en-US', { maximumSignificantDigits: Number.isInteger(distance) ? 21 : 12 });
}

/** For a scale or a total, where the last digits would be noise. */
export function formatRoughly(distance: number): string {
  const digits = distance < 1000 ? { maximumSignificantDigits: 4 } : { maximumFractionDigits: 0 };
  return distance.toLocaleString('en-US', digits);
}

/** Two distances that differ never read the same. */
export function formatChange(before: number, after: number): string {
  const texts = [before, after].map(formatDistance);
  return `from ${(texts[0] === texts[1] ? [before, after] : texts).join(' to ')}`;
}
