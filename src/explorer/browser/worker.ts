/** Answers one slow question on its own copy of the graph, so that the page stays alive. */
import { type Closure, Digraph, type DigraphData, RetroactiveDijkstra, type Route } from '../../index.js';
import { type Harm, Ranking } from './model/ranking.js';

export interface Answers {
  alternatives: Route[];
  /** Sent again and again, until `tried` reaches `total`. */
  closures: Record<Harm, Closure[]> & { tried: number; total: number };
}

export interface Question {
  kind: keyof Answers;
  graph: DigraphData;
  source: number;
  target: number;
}

export interface Reply<Kind extends keyof Answers> {
  answer: Answers[Kind];
  isLast: boolean;
}

const REPORT_MS = 300;

function rankClosures(run: RetroactiveDijkstra): void {
  const total = run.distances().filter(Number.isFinite).length - 1;
  const [delay, cutOff] = [new Ranking(run.graph, 'delay'), new Ranking(run.graph, 'cutOff')];
  let [tried, reported] = [0, performance.now()];
  const report = (): void => {
    const answer = { delay: delay.worst(), cutOff: cutOff.worst(), tried, total };
    postMessage({ answer, isLast: tried === total } satisfies Reply<'closures'>);
    reported = performance.now();
  };
  for (const closure of run.closures()) {
    delay.add(closure);
    cutOff.add(closure);
    if (++tried < total && performance.now() - reported > REPORT_MS) report();
  }
  report();
}

addEventListener('message', ({ data: { kind, graph, source, target } }: MessageEvent<Question>) => {
  const run = new RetroactiveDijkstra(Digraph.fromData(graph), source, { history: false });
  if (kind === 'closures') rankClosures(run);
  else postMessage({ answer: run.alternatives(target), isLast: true });
});
