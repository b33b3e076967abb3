import { type Digraph, dijkstra, formatUpdates, RetroactiveDijkstra, VerificationError, verify } from '../../index.js';

interface Edit {
  from: number;
  to: number;
  weight: number;
  /** The earlier weight of each arc between the two. */
  before: [arc: number, weight: number][];
}

/** When each vertex was inserted into the queue and extracted from it. */
export interface Times {
  inserted: Float64Array;
  extracted: Float64Array;
}

export interface Repair {
  description: string;
  rewound: number[];
  replayed: number[];
  rebuilt: boolean;
  time: number;
  baselineTime: number;
  /** Null when the binary heap agrees. */
  disagreement: string | null;
  before: Times;
}

/** The graph, its run, and the edits so far. It knows nothing of the page. */
export class Workbench {
  readonly run: RetroactiveDijkstra;
  readonly edits: Edit[] = [];
  times: Times;
  lastRepair: Repair | null = null;

  constructor(
    readonly graph: Digraph,
    source: number,
  ) {
    this.run = new RetroactiveDijkstra(graph, source);
    this.times = this.readTimes();
  }

  get source(): number {
    return this.run.sources[0];
  }

  get farthest(): number {
    return this.run.distance(this.run.history.lastExtracted() as number);
  }

  moveSource(vertex: number): void {
    const old = this.source;
    if (vertex === old) return;
    this.run.addSource(vertex);
    this.run.removeSource(old);
    this.times = this.readTimes();
    this.lastRepair = null;
  }

  setWeight(from: number, to: number, weight: number): void {
    const { graph } = this;
    const before = graph.arcsBetween(from, to).map((arc): [number, number] => [arc, graph.weight(arc)]);
    const action = weight === Infinity ? `Closed ${from} → ${to}` : `Set ${from} → ${to} to ${weight}`;
    this.repair(action, () => graph.setWeight(from, to, weight));
    this.edits.push({ from, to, weight, before });
  }

  undo(): void {
    const edit = this.edits.pop();
    if (edit === undefined) return;
    this.repair(`Undid the edit of ${edit.from} → ${edit.to}`, () => {
      for (const [arc, weight] of edit.before) this.graph.setArcWeight(arc, weight);
    });
  }

  updateFile(): string {
    const updates = this.edits.map(({ from, to, weight }) => ({ type: 'setWeight', from, to, weight }) as const);
    return formatUpdates(updates, { comment: `retropath replay GRAPH THIS-FILE --source ${this.source} --changes` });
  }

  private repair(description: string, edit: () => void): void {
    const { graph, run, source } = this;
    const started = performance.now();
    edit();
    const trace = run.traceReplay();
    const repaired = performance.now();
    const baseline = dijkstra(graph, source);
    const baselineTime = performance.now() - repaired;
    let disagreement: string | null = null;
    try {
      verify(graph, source, run, baseline);
    } catch (error) {
      if (!(error instanceof VerificationError)) throw error;
      disagreement = error.message;
    }
    this.lastRepair = {
      description,
      ...trace,
      time: repaired - started,
      baselineTime,
      disagreement,
      before: this.times,
    };
    this.times = this.readTimes();
  }

  private readTimes(): Times {
    const extracted = this.run.distances();
    const inserted = extracted.map((distance, vertex) =>
      distance === Infinity ? Infinity : extracted[this.run.parent(vertex) ?? vertex],
    );
    return { inserted, extracted };
  }
}
