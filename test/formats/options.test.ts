import { afterEach, expect, test, vi } from 'vitest';
import * as core from '../../src/index.js';
import * as node from '../../src/node.js';
import { SMALL_GRAPH, scratch } from '../support/command.js';

const { write, path } = scratch();
const TEXTS = {
  Graph: SMALL_GRAPH,
  Coordinates: 'p sp co 1\nv 1 2 3\n',
  Queries: 'p sp ss 1\ns 1\n',
  Updates: 'q 1\n',
};
const EXPORTS = { ...core, ...node };
const graph = core.parseGraph(SMALL_GRAPH);

/** Every exported call that reads or writes, as a function of its options. */
const CALLS = Object.entries(EXPORTS).flatMap(([name, call]) => {
  const [, verb, kind] = /^(parse|format|read|stream|write)(?:Named)?(\w+)$/.exec(name) ?? [];
  const data = () => EXPORTS[`parse${kind}`](TEXTS[kind]);
  const invoke = {
    parse: (options) => call(TEXTS[kind], options),
    format: (options) => call(data(), options),
    read: (options) => call(write(TEXTS[kind]), options),
    stream: (options) => call(write(TEXTS[kind]), options).next(),
    write: (options) => call(path(), data(), options),
  }[verb];
  return invoke ? [[name, async (options) => invoke(options)]] : [];
});
CALLS.push(['UpdateApplier', async (options) => new core.UpdateApplier(graph, options)]);

afterEach(() => vi.restoreAllMocks());

test.each(CALLS)('%s refuses options that are no object, and warns once of an unknown one', async (name, call) => {
  for (const options of ['utf8', null, 1])
    await expect(call(options)).rejects.toThrow(`the options of ${name} must be`);
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => undefined);
  await call({ lenent: true });
  await call({ lenent: true });
  expect(warn.mock.calls).toEqual([[expect.stringContaining(`${name} ignores the unknown option "lenent"`)]]);
});

test.each([
  ['readNamedGraph', { undirected: 'yes' }, 'the undirected option must be true or false'],
  ['readNamedGraph', { weight: 3 }, 'the weight option must be the name of a column'],
  ['readUpdates', { names: new Map() }, 'the names option must be what readNamedGraph'],
  ['UpdateApplier', { run: {} }, 'setSources of the run option must be a function'],
])('%s refuses %j', async (name, options, message) => {
  await expect(new Map(CALLS).get(name)(options)).rejects.toThrow(message);
});
