import { expect, test } from 'vitest';
import { RetroactiveDijkstra, verify } from '../../src/index.js';
import { grid } from '../support/graphs.js';
import { dice } from '../support/random.js';
import { collectGarbage, footprint } from '../support/work.js';

test.each([true, false])(
  'memory stays flat over a million edits and what-ifs (with an unread run: %s)',
  (withIdleRun) => {
    const roll = dice(5);
    const nextWeight = () => 1 + roll.below(100);
    const graph = grid(12, nextWeight);
    const runs = [new RetroactiveDijkstra(graph, 0), ...(withIdleRun ? [new RetroactiveDijkstra(graph, 1)] : [])];
    const churn = (steps) => {
      for (let step = 0; step < steps; step++) {
        const arc = roll.below(graph.arcCount);
        const [tail, head] = [graph.tail(arc), graph.head(arc)];
        if (step % 4 === 0) {
          graph.whatIf(() => [
            graph.addArc(head, graph.addVertex(), 1),
            graph.removeArcById(arc),
            runs[0].distance(head),
          ]);
        } else if (step % 4 === 1) {
          graph.removeArcById(arc);
          graph.addArc(tail, head, nextWeight());
        } else {
          graph.setArcWeight(arc, nextWeight());
        }
      }
      return footprint(runs);
    };
    const warm = churn(50_000);
    expect(churn(1_000_000)).toBeLessThan(1.25 * warm);
    for (const run of runs) verify(graph, run.sources, run);
  },
);

test('a dropped run is collected with no call', async () => {
  const graph = grid(10, () => 1);
  const dropped = new WeakRef(new RetroactiveDijkstra(graph, 0).driver);
  await collectGarbage();
  expect([dropped.deref(), graph.vertexCount]).toEqual([undefined, 100]);
});
