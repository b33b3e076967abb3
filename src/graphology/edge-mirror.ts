import type { AbstractGraph, Attributes } from 'graphology-types';
import type { Digraph } from '../graph/digraph.js';
import type { Conversion } from './convert.js';
import type { WeightReader } from './weights.js';

interface MirroredEdge {
  arc: number;
  /** The arc the other way, for an undirected edge that is no loop. */
  back: number | null;
  attributes: Attributes;
}

/** Keeps a Digraph's arcs equal to a graphology graph's edges, one key at a time. */
export class EdgeMirror {
  /** By arc. */
  readonly keyOf: string[];
  private readonly digraph: Digraph;
  private readonly vertexOf: Map<string, number>;
  private readonly edges = new Map<string, MirroredEdge>();
  /** graphology does not copy an attributes object, so an edit through one edge can change the weight of others. */
  private readonly holders = new Map<Attributes, string | Set<string>>();

  constructor(
    private readonly graph: AbstractGraph,
    { digraph, edgeKeys, vertexOf }: Conversion,
    private readonly readWeight: WeightReader,
  ) {
    this.digraph = digraph;
    this.keyOf = edgeKeys;
    this.vertexOf = vertexOf;
    let next = 0;
    graph.forEachEdge((key, attributes) => {
      const arc = next++;
      this.remember(key, { arc, back: edgeKeys[next] === key ? next++ : null, attributes });
    });
  }

  keys(): Iterable<string> {
    return this.edges.keys();
  }

  /** An edge's arc, and its arc back if it has one. Empty when there is no such edge. */
  arcsOf(key: string): number[] {
    const edge = this.edges.get(key);
    if (edge === undefined) return [];
    return edge.back === null ? [edge.arc] : [edge.arc, edge.back];
  }

  keysHolding(attributes: Attributes): Iterable<string> {
    const holder = this.holders.get(attributes) ?? [];
    return typeof holder === 'string' ? [holder] : holder;
  }

  /** Looks at an edge key afresh: since the last look it may have come, gone, or come back with other ends. */
  refresh(key: string): void {
    const { graph, digraph } = this;
    const known = this.edges.get(key);
    if (!graph.hasEdge(key)) {
      if (known) this.remove(key, known);
      return;
    }
    const [source, target] = graph.extremities(key);
    const attributes = graph.getEdgeAttributes(key);
    const undirected = graph.isUndirected(key);
    const weight = this.readWeight(
      key,
      attributes,
      source,
      target,
      graph.getNodeAttributes(source),
      graph.getNodeAttributes(target),
      undirected,
    );
    const from = this.vertexOf.get(source) as number;
    const to = this.vertexOf.get(target) as number;
    const needsBack = undirected && from !== to;

    if (
      known &&
      digraph.tail(known.arc) === from &&
      digraph.head(known.arc) === to &&
      (known.back !== null) === needsBack
    ) {
      digraph.setArcWeight(known.arc, weight);
      if (known.back !== null) digraph.setArcWeight(known.back, weight);
      if (known.attributes === attributes) return;
      this.forget(key, known);
      this.remember(key, { ...known, attributes });
      return;
    }
    if (known) this.remove(key, known);
    const arc = this.addArc(key, from, to, weight);
    this.remember(key, { arc, back: needsBack ? this.addArc(key, to, from, weight) : null, attributes });
  }

  private addArc(key: string, from: number, to: number, weight: number): number {
    const arc = this.digraph.addArc(from, to, weight);
    this.keyOf[arc] = key;
    return arc;
  }

  private remove(key: string, edge: MirroredEdge): void {
    this.digraph.removeArcById(edge.arc);
    if (edge.back !== null) this.digraph.removeArcById(edge.back);
    this.forget(key, edge);
  }

  private remember(key: string, edge: MirroredEdge): void {
    this.edges.set(key, edge);
    const holder = this.holders.get(edge.attributes);
    if (typeof holder === 'object') holder.add(key);
    else this.holders.set(edge.attributes, holder === undefined ? key : new Set([holder, key]));
  }

  private forget(key: string, edge: MirroredEdge): void {
    this.edges.delete(key);
    const holder = this.holders.get(edge.attributes);
    if (typeof holder === 'object' && holder.size > 1) holder.delete(key);
    else this.holders.delete(edge.attributes);
  }
}
