import type { AbstractGraph } from 'graphology-types';
import { UnknownVertexError } from '../graph/errors.js';
import type { DistanceChange } from '../paths/change-log.js';
import type { RunOptions } from '../paths/run.js';
import { RetroactiveDijkstra } from '../routes/retroactive-dijkstra.js';
import { fromGraphology } from './convert.js';
import { EdgeMirror } from './edge-mirror.js';
import { Marks } from './marks.js';
import { type WeightOptions, weightReader } from './weights.js';

/** A run on a private Digraph that `sync` brings in line with a graphology graph. */
export class Mirror {
  readonly run: RetroactiveDijkstra;
  readonly marks: Marks;
  readonly edges: EdgeMirror;
  /** By vertex. */
  readonly keyOf: string[];
  /** By key, so a source that is dropped and added again is a source again. */
  readonly sources: Set<string>;
  private readonly vertexOf: Map<string, number>;
  /** Dropped nodes, whose vertices stay, isolated, until their changes have been put under their keys. */
  private readonly dropped = new Set<string>();
  /** Vertices that new nodes can take. A Digraph never reuses a number itself, so it would grow without end. */
  private readonly spare: number[] = [];
  private readonly changes = new Map<string, DistanceChange<string>>();

  constructor(
    private readonly graph: AbstractGraph,
    sources: string[],
    options: WeightOptions & RunOptions,
  ) {
    const conversion = fromGraphology(graph, options);
    this.keyOf = conversion.nodeKeys;
    this.vertexOf = conversion.vertexOf;
    this.sources = new Set(sources);
    const vertices = sources.map((source) => this.vertex(source));
    this.run = new RetroactiveDijkstra(conversion.digraph, vertices, { history: options.history });
    this.edges = new EdgeMirror(graph, conversion, weightReader(options));
    this.marks = new Marks(typeof options.getEdgeWeight === 'function');
  }

  /** Call `sync` first. */
  vertex(key: string): number {
    const vertex = this.vertexOf.get(key);
    if (vertex === undefined || this.dropped.has(key)) throw new UnknownVertexError(key);
    return vertex;
  }

  /** An edge keeps its mark until it has been read, so a bad weight throws at every read until it is mended. */
  sync(): void {
    const { graph, marks, edges } = this;
    if (marks.isEmpty) return;
    if (marks.everything) {
      for (const key of this.vertexOf.keys()) if (!graph.hasNode(key)) this.refreshNode(key);
      graph.forEachNode((key) => this.refreshNode(key));
      for (const key of edges.keys()) if (!graph.hasEdge(key)) edges.refresh(key);
      graph.forEachEdge((key) => edges.refresh(key));
      marks.everything = false;
    }
    for (const key of marks.nodes) {
      this.refreshNode(key);
      if (marks.hasWeightFunction && graph.hasNode(key)) graph.forEachEdge(key, (edge) => marks.edges.add(edge));
      marks.nodes.delete(key);
    }
    for (const attributes of marks.attributes) {
      for (const key of edges.keysHolding(attributes)) marks.edges.add(key);
      marks.attributes.delete(attributes);
    }
    for (const key of marks.edges) {
      edges.refresh(key);
      marks.edges.delete(key);
    }
    if (this.dropped.size > 64 + graph.order / 4) this.recycleDropped();
  }

  takeChanges(): DistanceChange<string>[] {
    this.collectChanges();
    const changes = [...this.changes.values()];
    this.changes.clear();
    return changes;
  }

  private refreshNode(key: string): void {
    const { run } = this;
    let vertex = this.vertexOf.get(key);
    if (!this.graph.hasNode(key)) {
      if (vertex === undefined) return;
      this.dropped.add(key);
      run.removeSource(vertex);
      return;
    }
    if (vertex === undefined) {
      vertex = this.spare.pop() ?? run.graph.addVertex();
      this.vertexOf.set(key, vertex);
      this.keyOf[vertex] = key;
    }
    this.dropped.delete(key);
    if (this.sources.has(key)) run.addSource(vertex);
  }

  private recycleDropped(): void {
    this.collectChanges();
    for (const key of this.dropped) {
      this.spare.push(this.vertexOf.get(key) as number);
      this.vertexOf.delete(key);
    }
    this.dropped.clear();
  }

  private collectChanges(): void {
    for (const change of this.run.takeChanges()) {
      const vertex = this.keyOf[change.vertex];
      const before = this.changes.get(vertex)?.before ?? change.before;
      if (before === change.after) this.changes.delete(vertex);
      else this.changes.set(vertex, { vertex, before, after: change.after });
    }
  }
}
