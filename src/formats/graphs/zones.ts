import { InvalidArgumentError } from '../../common/errors.js';
import type { Digraph } from '../../graph/digraph.js';

type Direction = 'from' | 'to';

/**
 * The vertices at which a path may start or end, but through which none may pass. The arcs that leave a zone are kept
 * closed unless paths start there, so any search is right as it is, and the graph keeps its vertices and arc ids.
 */
export class Zones {
  private sources = new Set<number>();
  private direction: Direction = 'from';
  /** The true weights of the arcs that are kept closed. */
  private readonly weights = new Map<number, number>();

  /** @internal The zones are the graph's first `count` vertices. */
  constructor(
    private readonly graph: Digraph,
    readonly count: number,
  ) {
    for (const zone of this.all()) this.shut(zone);
  }

  /**
   * Lets paths start at these vertices, and at no other zone. With the direction `'to'`, as a run has it, they end there,
   * and may start at any zone. The direction stays until another is given.
   */
  startAt(sources: number | Iterable<number>, direction: Direction = this.direction): void {
    if (direction !== 'from' && direction !== 'to')
      throw new InvalidArgumentError('the direction', direction, "'from' or 'to'");
    const next = new Set(typeof sources === 'object' && sources !== null ? sources : [sources]);
    for (const source of next) this.graph.vertexSet.require(source);
    const moved = [...this.sources, ...next].filter((vertex) => this.sources.has(vertex) !== next.has(vertex));
    this.editAt(direction === this.direction ? moved : this.all(), () => {
      [this.sources, this.direction] = [next, direction];
    });
  }

  /** Answers a question about paths from one vertex, and then puts things back. */
  from<Result>(source: number, question: () => Result): Result {
    const { sources, direction } = this;
    this.startAt(source, 'from');
    try {
      return question();
    } finally {
      this.startAt(sources, direction);
    }
  }

  /** An arc's true weight, even while it is kept closed. */
  weight(arc: number): number {
    return this.weights.get(arc) ?? this.graph.weight(arc);
  }

  /** @internal Gives the arcs at these vertices their true weights while `edit` runs. */
  editAt(vertices: number[], edit: () => void): void {
    const zones = vertices.filter(
      (vertex) => this.graph.hasVertex(vertex) && vertex < this.graph.firstVertex + this.count,
    );
    for (const zone of zones) this.open(zone);
    try {
      edit();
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
