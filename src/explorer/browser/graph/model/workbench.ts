import { type Digraph, dijkstra, RetroactiveDijkstra, VerificationError, verify } from '../../../../index.js';
import { Repair, type Snapshot } from './repair.js';

const WARM_UP_MS = 200;

/** The graph and its run, with a record of the last repair. It knows nothing of the page. */
export class Workbench {
  readonly run: RetroactiveDijkstra;
  now: Snapshot;
  lastRepair: Repair | null = null;

  constructor(
    readonly graph: Digraph,
    source: number,
    readonly isWall: (vertex: number) => boolean,
  ) {
    this.run = new RetroactiveDijkstra(graph, source);
    this.now = this.snapshot();
  }

  get source(): number {
    return this.run.sources[0];
  }

  /** This changes nearly every distance, so it keeps no record, and leaves the history to be filed when it is read. */
  moveSource(vertex: number): void {
    this.run.setSources(vertex);
    this.now = this.snapshot();
    this.lastRepair = null;
  }

  /**
   * Runs the baseline, and closes and reopens a few arcs of a route. A browser runs code slowly at first, and the
   * times of the user's first edit would otherwise say more about that than about the repair.
   */
  warmUp(target: number): void {
    const { graph, run } = this;
    dijkstra(graph, this.source);
    const deadline = performance.now() + WARM_UP_MS;
    const arcs = run.arcPath(target) ?? [];
    // Each pass goes from the target towards the source, and so from small repairs to large ones.
    const pass = arcs.reverse().filter((_, index) => Number.isInteger(Math.log2(index + 1)));
    for (const arc of [...pass, ...pass, ...pass]) {
      if (performance.now() > deadline) break;
      graph.whatIf(() => {
        graph.setArcWeight(arc, Infinity);
        run.traceReplay();
      });
      run.traceReplay();
    }
  }

  /** Edits and repairs. The calls up to the next `end` are one action, with one record. */
  step(change: () => void): void {
    if (this.lastRepair === null || this.lastRepair.check !== null) this.lastRepair = new Repair(this.now);
    const started = performance.now();
    change();
    const trace = this.run.traceReplay();
    const time = performance.now() - started;
    this.now = this.snapshot();
    this.lastRepair.addStep(trace, time, this.now, this.isWall);
  }

  /** Times a run from scratch, and checks the repaired run against it. */
  end(): void {
    const { graph, run, source, lastRepair } = this;
    if (lastRepair === null || lastRepair.check !== null) return;
    const started = performance.now();
    const baseline = dijkstra(graph, source);
    lastRepair.check = { time: performance.now() - started, disagreement: null };
    try {
      verify(graph, source, run, baseline);
    } catch (error) {
      if (!(error instanceof VerificationError)) throw error;
      lastRepair.check.disagreement = error.message;
    }
  }

  private snapshot(): Snapshot {
    const { distance, parent } = this.run.tree();
    const { vertexLimit } = this.graph;
    let farthest = 0;
    for (let vertex = 0; vertex < vertexLimit; vertex++) {
      if (distance[vertex] > farthest && distance[vertex] < Infinity) farthest = distance[vertex];
    }
    return { distance: distance.slice(0, vertexLimit), parent: parent.slice(0, vertexLimit), farthest };
  }
}
