/** Sequences of keys that stress a search tree in different ways. */
export const KEY_SHAPES = {
  'distinct keys': (roll) => roll.below(1e9) - 5e8,
  'few keys': (roll) => roll.below(7) - 3,
  'one key': () => 0,
  'rising keys': (_, step) => step,
  'falling keys': (_, step) => -step - 1,
  'rising blocks of one key': (_, step) => Math.floor(step / 2500),
};

/** How many of the sorted `items` are not after some place, given as a test. */
export function countWhile(items, isNotAfter) {
  let low = 0;
  for (let high = items.length; low < high; ) {
    const middle = (low + high) >> 1;
    if (isNotAfter(items[middle])) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Grows a collection to `size` and empties it again, with some edits against the trend. Looks at it now and then. */
export function growAndShrink(roll, size, { count, add, remove, look }) {
  for (let step = 0, growing = true; growing || count() > 0; step++) {
    if (growing && count() === size) {
      growing = false;
      look();
    }
    if (count() === 0 || roll.chance(growing ? 0.9 : 0.1)) add(step);
    else remove(roll.pick([roll.below(count()), roll.below(count()), 0, count() - 1]));
    if (roll.chance(1 / (count() + 50))) look();
  }
  look();
}
