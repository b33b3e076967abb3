/** The least and the greatest value, each moved out by `reach`. Skips NaN, which no comparison accepts. */
export function extent(values: Float64Array, reach = 0): [number, number] {
  let [low, high] = [Infinity, -Infinity];
  for (const value of values) {
    if (value < low) low = value;
    if (value > high) high = value;
  }
  return [low - reach, high + reach];
}
