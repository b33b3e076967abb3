import type { Update } from '../formats/updates/updates.js';
import type { Digraph } from '../graph/digraph.js';

type Direction = 'from' | 'to';

/**
 * Keeps paths from passing through zones, by closing the arcs that leave each zone at which none starts. A command knows
 * where its paths start, so it needs no second vertex for a zone, as `readNamedGraph` gives, and has one row for each node.
 */
export class Zones {
  private sources = new Set<number>();
  /** The true weights of the arcs that are kept closed. */
  private readonly weights = new Map<number, number>();

  /** The zones are the graph's first `count` vertices. With the direction `'to'`, paths end at the sources. */
  constructor(
    private readonly graph: Digraph,
    private readonly count: number,
    private direction: Direction = 'from',
  ) {
    for (const zone of this.all()) this.shut(zone);
  }

  /** Opens these vertices, and no other zone. */
  startAt(sources: number[], direction = this.direction): void {
    const next = new Set(sources);
    const moved = [...this.sources, ...next].filter((vertex) => this.sources.has(vertex) !== next.has(vertex));
    this.whileOpen(direction === this.direction ? moved : this.all(), () => {
      [this.sources, this.direction] = [next, direction];
    });
  }

  /** Answers a question about paths from one vertex, and then puts things back. */
  from<Answer>(source: number, question: () => Answer): Answer {
    const { sources, direction } = this;
    this.startAt([source], 'from');
    try {
      return question();
    } finally {
      this.startAt([...sources], direction);
    }
  }

  /** An arc's true weight, even while it is kept closed. */
  weight(arc: number): number {
    return this.weights.get(arc) ?? this.graph.weight(arc);
  }

  /** Lets `apply` change the true weights of the update's arcs. */
  edit(update: Update, apply: () => boolean): boolean {
    const { graph } = this;
    if (update.type === 'setArcWeight' && graph.hasArc(update.arc))
      return this.whileOpen([graph.tail(update.arc), graph.head(update.arc)], apply);
    return 'from' in update && update.type !== 'route' ? this.whileOpen([update.from, update.to], apply) : apply();
  }

  private whileOpen<Result>(vertices: number[], action: () => Result): Result {
    const { graph } = this;
    const zones = vertices.filter((vertex) => graph.hasVertex(vertex) && vertex < graph.firstVertex + this.count);
    for (const zone of zones) this.open(zone);
    try {
      return action();
    } finally {
      for (const zone of zones) if (!this.sources.has(zone)) this.shut(zone);
    }
  }

  private all(): number[] {
    return Array.from({ length: this.count }, (_, zone) => this.graph.firstVertex + zone);
  }

  private onwardArcs(zone: number): number[] {
    return this.direction === 'from' ? this.graph.outArcs(zone) : this.graph.inArcs(zone);
  }

  private open(zone: number): void {
    for (const arc of this.onwardArcs(zone)) {
      const weight = this.weights.get(arc);
      if (weight !== undefined) this.graph.setArcWeight(arc, weight);
      this.weights.delete(arc);
    }
  }

  private shut(zone: number): void {
    for (const arc of this.onwardArcs(zone)) {
      if (!this.weights.has(arc)) this.weights.set(arc, this.graph.weight(arc));
      this.graph.setArcWeight(arc, Infinity);
    }
  }
}
