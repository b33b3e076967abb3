/** For each slot from `start` up to `end`, offers `reached` plus the slot's length to the label that the slot names. */
export function relax(
  labels: Float64Array,
  reached: number,
  indices: Uint16Array,
  lengths: Float64Array,
  start: number,
  end: number,
): void {
  let slot = start;
  // Four at a time, because the engine checks each array anew on each turn of a loop.
  for (; slot + 3 < end; slot += 4) {
    lower(labels, indices[slot], reached + lengths[slot]);
    lower(labels, indices[slot + 1], reached + lengths[slot + 1]);
    lower(labels, indices[slot + 2], reached + lengths[slot + 2]);
    lower(labels, indices[slot + 3], reached + lengths[slot + 3]);
  }
  for (; slot < end; slot++) lower(labels, indices[slot], reached + lengths[slot]);
}

function lower(labels: Float64Array, index: number, offered: number): void {
  if (offered < labels[index]) labels[index] = offered;
}
