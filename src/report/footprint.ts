/** Counts the work and the memory of a structure that lives in typed arrays. It needs no counter in the structure. */

type Numbers = Float64Array | Int32Array | Uint8Array;
type Field = [owner: Record<string, unknown>, name: string, array: Numbers];

function* arrayFields(owner: unknown, seen = new Set<unknown>()): Generator<Field> {
  if (typeof owner !== 'object' || owner === null || seen.has(owner)) return;
  seen.add(owner);
  for (const [name, value] of Object.entries(owner)) {
    if (ArrayBuffer.isView(value)) yield [owner as Field[0], name, value as Numbers];
    else yield* arrayFields(value, seen);
  }
}

/** Spare room included. */
export function countBytes(structure: object): number {
  return [...arrayFields(structure)].reduce((bytes, [, , array]) => bytes + array.byteLength, 0);
}

/**
 * How many cells of its arrays `action` reads, writes or moves. The arrays are proxies meanwhile, which leaves the
 * structure's compiled code slower for good: time it first.
 */
export function countSteps(structure: object, action: () => unknown): number {
  let steps = 0;
  const counting: ProxyHandler<Numbers> = {
    get(array, property) {
      const value = Reflect.get(array, property);
      if (typeof value !== 'function' || property === 'constructor') {
        steps++;
        return value;
      }
      return (...args: number[]): unknown => {
        const [, start = 0, end = array.length] = property === 'copyWithin' || property === 'fill' ? args : [];
        steps += end - start;
        return value.apply(array, args);
      };
    },
    set(array, property, value) {
      steps++;
      return Reflect.set(array, property, value);
    },
  };
  const watched = [...arrayFields(structure)].map(([owner, name, array]) => {
    const proxy = new Proxy(array, counting);
    owner[name] = proxy;
    return { owner, name, array, proxy };
  });
  action();
  // An array that has grown has been replaced already.
  for (const { owner, name, array, proxy } of watched) if (owner[name] === proxy) owner[name] = array;
  return steps;
}
