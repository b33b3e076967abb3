import { setImmediate } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';

/**
 * Counts every read and write of every typed array that `root` can reach, bulk operations by their length. This needs
 * no counter in the product, and no scan can hide from it. Returns a function that gives the work of one action.
 */
export function meterWork(root) {
  let touches = 0;
  const metered = (array) =>
    new Proxy(array, {
      get(target, property) {
        const value = target[property];
        if (typeof value !== 'function' || property === 'constructor') {
          touches++;
          return value;
        }
        return (...args) => {
          const isRange = (property === 'fill' || property === 'copyWithin') && args.length === 3;
          const isPart = (property === 'subarray' || property === 'slice') && args.length === 2;
          touches += isRange ? args[2] - args[1] : isPart ? args[1] - args[0] : target.length;
          return value.apply(target, args);
        };
      },
      set(target, property, value) {
        touches++;
        target[property] = value;
        return true;
      },
    });

  const seen = new Set();
  const visit = (object) => {
    if (typeof object !== 'object' || object === null || seen.has(object)) return;
    seen.add(object);
    for (const [name, value] of Object.entries(object)) {
      if (!ArrayBuffer.isView(value)) {
        visit(value);
        continue;
      }
      let current = metered(value);
      Object.defineProperty(object, name, {
        get: () => current,
        set: (array) => {
          current = metered(array);
        },
      });
    }
  };
  visit(root);

  return (action) => {
    const before = touches;
    action();
    return touches - before;
  };
}

/** The bytes in the typed arrays that `root` can reach, and a word for each other thing. Needs no garbage collector. */
export function footprint(root, seen = new Set()) {
  if (typeof root !== 'object' || root === null || seen.has(root)) return 8;
  seen.add(root);
  if (ArrayBuffer.isView(root)) return root.buffer.byteLength;
  const parts = root instanceof Map || root instanceof Set ? [...root] : Object.values(root);
  return parts.reduce((bytes, part) => bytes + footprint(part, seen), 8);
}

export async function collectGarbage() {
  // A WeakRef holds its target until the present job ends.
  await setImmediate();
  setFlagsFromString('--expose-gc');
  runInNewContext('gc')();
}
