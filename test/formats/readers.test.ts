import { readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { CoordinatesParser } from '../../src/formats/dimacs/coordinates.js';
import { GraphParser } from '../../src/formats/dimacs/graph.js';
import { QueriesParser } from '../../src/formats/dimacs/queries.js';
import { AnyUpdatesParser } from '../../src/formats/updates/any-updates.js';
import {
  Digraph,
  formatCoordinates,
  formatGraph,
  formatUpdates,
  ParseError,
  parseCoordinates,
  parseGraph,
  parseQueries,
  parseUpdates,
} from '../../src/index.js';
import {
  FileError,
  readCoordinates,
  readGraph,
  readUpdates,
  writeCoordinates,
  writeGraph,
  writeUpdates,
} from '../../src/node.js';
import { SMALL_GRAPH, scratch } from '../support/command.js';
import { FORMS } from '../support/forms.js';
import { describeGraph } from '../support/graphs.js';
import { readInChunks } from './support.js';

const { write, path, folder } = scratch();
const strict = { onWarning: (message) => expect.unreachable(message) };

function readAnyUpdates(bytes, size, options) {
  const updates = [];
  readInChunks(bytes, size, new AnyUpdatesParser('file', updates, options));
  return updates;
}

const READERS = {
  graph: [
    SMALL_GRAPH,
    (bytes, size, options) => describeGraph(readInChunks(bytes, size, new GraphParser('file', options))),
  ],
  coordinates: [
    'p aux sp co 2\nv 2 -7 1.5\nv 1 3 4\n',
    (bytes, size, options) => readInChunks(bytes, size, new CoordinatesParser('file', options)),
  ],
  sources: [
    'p aux sp ss 2\ns 1\ns 22\n',
    (bytes, size, options) => readInChunks(bytes, size, new QueriesParser('file', options)),
  ],
  pairs: [
    'p aux sp p2p 1\nq 1 22\n',
    (bytes, size, options) => readInChunks(bytes, size, new QueriesParser('file', options)),
  ],
  updates: ['u 1 2 inf\nw 3 1e2\na 1 2 0.5\nd 1 2\ns 4 5\nq 7\n', readAnyUpdates],
  CSV: ['from, to, weight\n1, 2, 3.5\n4, 5, inf\n', readAnyUpdates],
};
const withoutLines = (result) =>
  JSON.stringify(result, (name, value) => (name === 'line' ? undefined : String(value) === 'Infinity' ? 'inf' : value));

describe.each(Object.entries(READERS))('the reader of %s', (_, [clean, read]) => {
  test.each(Object.entries(FORMS))('takes %s, however it is cut into chunks', (_, disguise) => {
    const bytes = Buffer.from(disguise(clean));
    const whole = read(bytes, bytes.length, strict);
    expect(withoutLines(whole)).toBe(withoutLines(read(Buffer.from(clean), 99, strict)));
    for (const size of [1, 2, 3, 5]) expect(read(bytes, size, strict)).toEqual(whole);
  });

  test('gives a result or a clear error for any bytes at all', () => {
    const words = fc.constantFrom(
      ...'p sp aux co ss p2p a v s q u w d c 0 1 2 7 -1 1.5 1e999 inf from to weight'.split(' '),
      ...' \n\r,;"\0é',
    );
    const damaged = fc.array(fc.tuple(fc.nat(clean.length - 1), fc.nat(255)), { maxLength: 3 }).map((changes) => {
      const bytes = Buffer.from(clean);
      for (const [at, byte] of changes) bytes[at] = byte;
      return bytes;
    });
    const inputs = fc.oneof(
      fc.uint8Array(),
      damaged,
      fc.array(words, { maxLength: 30 }).map((list) => Buffer.from(list.join(' '))),
    );
    let refused = 0;
    const attempt = (bytes, size) => {
      try {
        read(bytes, size, { onWarning: () => undefined });
      } catch (error) {
        expect(error).toBeInstanceOf(ParseError);
        expect(error.message).toMatch(/^file(:\d+)?: \S.+$/);
        refused++;
      }
    };
    fc.assert(fc.property(inputs, fc.integer({ min: 1, max: 50 }), attempt), { seed: 1, numRuns: 1500 });
    expect(refused).toBeGreaterThan(500);
    expect(refused).toBeLessThan(1500);
  });
});

describe('writing and reading give back the same', () => {
  const weight = fc.oneof(fc.nat(), fc.double({ min: 0, noNaN: true }));
  const firstVertex = fc.constantFrom(0, 1, 7);
  const comment = fc.oneof(fc.string({ unit: 'binary' }), fc.constant('retropath: first vertex 3\ra 1 1 1'));

  test('graph', () => {
    const arcs = fc.array(fc.tuple(fc.nat(5), fc.nat(5), weight));
    const check = (first, isolated, list, text) => {
      const graph = new Digraph(list.length > 0 ? 6 + isolated : isolated, { firstVertex: first });
      for (const [from, to, value] of list) graph.addArc(first + from, first + to, value);
      expect(describeGraph(parseGraph(formatGraph(graph, { comment: text }), strict))).toEqual(describeGraph(graph));
    };
    fc.assert(fc.property(firstVertex, fc.nat(2), arcs, comment, check), { seed: 1 });
  });

  test('coordinates', () => {
    const finite = fc.double({ noNaN: true, noDefaultInfinity: true }).map((value) => value + 0);
    const check = (first, points) => {
      const column = (axis) =>
        Float64Array.from([...Array(first).fill(Number.NaN), ...points.map((point) => point[axis])]);
      const coordinates = { firstVertex: first, x: column(0), y: column(1) };
      expect(parseCoordinates(formatCoordinates(coordinates), strict)).toEqual(coordinates);
    };
    fc.assert(fc.property(firstVertex, fc.array(fc.tuple(finite, finite)), check), { seed: 1 });
  });

  test('updates', () => {
    const ends = { from: fc.nat(), to: fc.nat() };
    const kinds = {
      setWeight: { ...ends, weight },
      addArc: { ...ends, weight },
      removeArc: ends,
      route: ends,
      setArcWeight: { arc: fc.nat(), weight },
      setSources: { sources: fc.array(fc.nat(), { minLength: 1 }) },
      query: { vertex: fc.nat() },
    };
    const update = fc.oneof(
      ...Object.entries(kinds).map(([type, fields]) => fc.record({ type: fc.constant(type), ...fields })),
    );
    const check = (updates) => {
      expect(parseUpdates(formatUpdates(updates))).toEqual(
        updates.map((each, index) => ({ ...each, line: index + 1 })),
      );
    };
    fc.assert(fc.property(fc.array(update), check), { seed: 1 });
  });

  test('files, plain and gzip', async () => {
    const graph = parseGraph(SMALL_GRAPH);
    const coordinates = parseCoordinates('p sp co 1\nv 1 2 3\n');
    for (const ending of ['', '.gz']) {
      await writeGraph(path(`graph${ending}`), graph);
      await writeCoordinates(path(`places${ending}`), coordinates);
      expect(describeGraph(await readGraph(pathToFileURL(path(`graph${ending}`))))).toEqual(describeGraph(graph));
      expect(await readCoordinates(path(`places${ending}`))).toEqual(coordinates);
    }
    expect(readFileSync(path('graph.gz'))[0]).toBe(0x1f);
  });
});

test('a third coordinate is left out, with one warning', () => {
  const warnings = [];
  const { x, y } = parseCoordinates('p sp co 2\nv 1 2 3 9.5\nv 2 4 5 -1 c high\n', {
    onWarning: (message) => warnings.push(message),
  });
  expect([x[2], y[2], warnings]).toEqual([4, 5, [expect.stringContaining('input:2: the file has a third coordinate')]]);
});

test('a failed write leaves the old file whole, and a good one keeps its link and mode', async () => {
  const file = write('q 1\n');
  const { mode } = statSync(file);
  const good = Array.from({ length: 50_000 }, (_, vertex) => ({ type: 'query', vertex }));
  await expect(writeUpdates(file, [...good, { type: 'addArc', from: 1, to: 2, weight: -1 }])).rejects.toThrow(
    'but is -1',
  );
  await expect(writeUpdates(path('absent/file'), good)).rejects.toThrow(FileError);
  expect([readFileSync(file, 'utf8'), readdirSync(folder).filter((name) => name.endsWith('.tmp'))]).toEqual([
    'q 1\n',
    [],
  ]);
  symlinkSync(file, path('link'));
  await writeUpdates(path('link'), good);
  expect([(await readUpdates(file)).length, statSync(file).mode]).toEqual([50_000, mode]);
});

const parseQuietly = (text) => parseCoordinates(text, { lenient: true, onWarning: () => undefined });

test.each([
  [parseGraph, 'p sp 2 1\np sp 2 1\n', 'input:2: a second "p" line'],
  [parseGraph, 'a 1 9 1\np sp 2 1\n', 'input:1: vertex 9 is out of range'],
  [parseGraph, 'a 1 200000000 1\n', 'past the limit of 100000000'],
  [parseGraph, 'p sp 2 1\na 1 2 1e999\n', 'too large'],
  [parseGraph, 'p sp 2 1\na 1.5 2 1\n', 'the tail must be a whole number'],
  [parseGraph, 'p sp 2 1\na 1 2 0x10\n', 'must be a number'],
  [parseCoordinates, 'p aux sp co 2\nv 1 0 0\n', 'probably cut short'],
  [parseCoordinates, 'p aux sp co 2\nv 1 0 0\nv 1 0 1\n', 'input:3: vertex 1 has other coordinates'],
  [parseCoordinates, 'p aux sp co 1\nv 4 0 0\n', 'input:2: vertex 4 is out of range'],
  [parseCoordinates, SMALL_GRAPH, 'looks like a graph (.gr)'],
  [parseQuietly, 'v 99999999 1 1\n', 'input:1: the file speaks of 99999999 vertices, but places only 1'],
  [parseQuietly, 'p sp co 99999999\nv 1 1 1\n', 'places only 1'],
  [parseCoordinates, 'p sp co 1\nv 1 2 3 high\n', 'input:2: the third coordinate must be a number'],
  [
    parseQueries,
    'p aux sp p2p-zero 1\nq 0 1\n',
    'input:1: the variant "p2p-zero", whose vertices count from 0, is not read',
  ],
  [parseQueries, 'p aux sp ss-zero 1\ns 0\n', 'the variant "ss-zero"'],
  [parseGraph, 'from,to,weight\n1,2,3\n', 'readNamedGraph reads'],
  [parseQueries, 'p aux sp ss 2\ns 1\n', 'probably cut short'],
  [parseQueries, 'p aux sp ss 1\nq 1 2\n', 'input:2: this is a line of a .p2p file'],
  [parseUpdates, 'w 0 1\n', 'arcs count from 1'],
  [parseUpdates, 'd 1 2 3\n', 'input:1: extra field "3"'],
  [parseUpdates, 7, 'a string or bytes'],
])('bad text %# is refused', (parse, text, message) => {
  expect(() => parse(text)).toThrow(message);
});
