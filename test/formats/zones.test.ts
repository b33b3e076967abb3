import fc from 'fast-check';
import { expect, test } from 'vitest';
import { RetroactiveDijkstra, UpdateApplier } from '../../src/index.js';
import { tntp } from '../support/graph-files.js';
import { fileReaders } from './support.js';

const { graphOf } = fileReaders();
const [NODES, ZONES] = [6, 3];

/** Bellman and Ford, going on from no zone but a source. Vertices count from 0. */
function naive(links, sources, direction) {
  const distances = Array.from({ length: NODES }, (_, vertex) => (sources.includes(vertex) ? 0 : Infinity));
  for (const _ of distances) {
    for (const [tail, head, weight] of links) {
      const [near, far] = direction === 'from' ? [tail, head] : [head, tail];
      if (near >= ZONES || sources.includes(near)) distances[far] = Math.min(distances[far], distances[near] + weight);
    }
  }
  return distances;
}

test('no path passes through a zone, whatever is edited and wherever paths start', async () => {
  const [node, weight] = [fc.nat(NODES - 1), fc.nat(9)];
  const link = fc.tuple(node, node, weight);
  const step = fc.tuple(fc.constantFrom('setWeight', 'addArc', 'removeArc', 'setSources', 'route'), link);
  const check = async (first, direction, steps) => {
    const { digraph, zones, warnings } = await graphOf(
      tntp(
        NODES,
        ZONES,
        first.map(([a, b, w]) => [a + 1, b + 1, w]),
      ),
      { zones: true },
    );
    expect([digraph.vertexCount, digraph.arcCount, warnings]).toEqual([NODES, first.length, []]);
    let [links, sources] = [first, [0]];
    zones.startAt(0, direction);
    const run = new RetroactiveDijkstra(digraph, 0, { direction });
    const applier = new UpdateApplier(digraph, { run, zones, onUnknown: () => undefined });
    for (const [type, [from, to, weight]] of steps) {
      const isNamed = ([a, b]) => a === from && b === to;
      const isKnown = links.some(isNamed) || (type !== 'setWeight' && type !== 'removeArc');
      expect(applier.apply({ type, from, to, weight, sources: [from, to] })).toBe(isKnown);
      if (type === 'setWeight') links = links.map((each) => (isNamed(each) ? [from, to, weight] : each));
      if (type === 'addArc') links = [...links, [from, to, weight]];
      if (type === 'removeArc') links = links.filter((each) => !isNamed(each));
      if (type === 'setSources') sources = [from, to];
      if (type === 'route') {
        const distances = zones.from(from, () => [...new RetroactiveDijkstra(digraph, from).distances()]);
        expect(distances).toEqual(naive(links, [from], 'from'));
      }
      expect([...run.distances()]).toEqual(naive(links, sources, direction));
    }
  };
  const links = fc.array(link, { minLength: 8, maxLength: 20 });
  await fc.assert(fc.asyncProperty(links, fc.constantFrom('from', 'to'), fc.array(step), check), {
    seed: 1,
    numRuns: 150,
  });
});

test('sparse numbers have their zones too', async () => {
  const { digraph, vertexOf, zones } = await graphOf(
    tntp(3, 20, [
      [700, 20, 1],
      [20, 800, 1],
      [10, 700, 1],
    ]),
    { zones: true },
  );
  zones.startAt(vertexOf.get('10'));
  expect([zones.count, ...new RetroactiveDijkstra(digraph, 0).distances()]).toEqual([2, 0, 2, 1, Infinity]);
});
