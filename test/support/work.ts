import { setImmediate } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';

/**
 * Counts every read and write of every typed array, array, map and set that `root` can reach, and bulk operations by
 * their length. This needs no counter in the product. Returns a function that gives the work of one action, and throws
 * if it saw none, since a bound on nothing would prove nothing. Its `orNone` is for actions that should be idle.
 */
export function meterWork(root) {
  let touches = 0;
  function* stepping(items) {
    for (const item of items) {
      touches++;
      yield item;
    }
  }
  const callTyped = (target, method, args) => {
    const isRange = (method === 'fill' || method === 'copyWithin') && args.length === 3;
    const isPart = (method === 'subarray' || method === 'slice') && args.length === 2;
    touches += isRange ? args[2] - args[1] : isPart ? args[1] - args[0] : target.length;
    return target[method](...args);
  };
  const callCollection = (target, method, args) => {
    touches += method === 'forEach' || method === 'clear' ? target.size : 1;
    const result = target[method](...args);
    return ['keys', 'values', 'entries', Symbol.iterator].includes(method) ? stepping(result) : result;
  };

  const proxies = new WeakSet();
  const metered = (store) => {
    if (!isStore(store) || proxies.has(store)) return store;
    const call = ArrayBuffer.isView(store) ? callTyped : callCollection;
    const proxy = new Proxy(store, {
      get(target, property) {
        const value = target[property];
        // A plain array's methods go through the proxy, which counts their steps.
        if (typeof value === 'function' && property !== 'constructor' && !Array.isArray(target))
          return (...args) => call(target, property, args);
        touches++;
        return value;
      },
      set(target, property, value) {
        touches++;
        target[property] = value;
        return true;
      },
    });
    proxies.add(proxy);
    return proxy;
  };

  const seen = new Set();
  const visit = (object) => {
    if (typeof object !== 'object' || object === null || seen.has(object) || ArrayBuffer.isView(object)) return;
    seen.add(object);
    if (object instanceof Map || object instanceof Set) return object.forEach(visit);
    for (const [name, value] of Object.entries(object)) {
      visit(value);
      if (!isStore(value) || !Object.getOwnPropertyDescriptor(object, name).configurable) continue;
      let current = metered(value);
      Object.defineProperty(object, name, {
        get: () => current,
        set: (store) => {
          current = metered(store);
        },
      });
    }
  };
  visit(root);

  const orNone = (action) => {
    const before = touches;
    action();
    return touches - before;
  };
  const workOf = (action) => {
    const work = orNone(action);
    if (work === 0) throw new Error('the meter saw no work, so it is not watching what the action uses');
    return work;
  };
  return Object.assign(workOf, { orNone });
}

const isStore = (value) =>
  ArrayBuffer.isView(value) || Array.isArray(value) || value instanceof Map || value instanceof Set;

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
