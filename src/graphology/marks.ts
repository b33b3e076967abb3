import type { AbstractGraph, Attributes } from 'graphology-types';

/**
 * What may have changed in a graph since one run last looked. Listeners only mark: graphology leaves `dropNode` half done
 * if one throws, and its events carry no old values anyway.
 */
export class Marks {
  /** Set by the events that name no item, and in place of sets that have outgrown the graph. */
  everything = false;
  readonly nodes = new Set<string>();
  readonly edges = new Set<string>();
  /** Edge attribute objects that were edited. Several edges can share one. */
  readonly attributes = new Set<Attributes>();

  /** A weight function may read node and graph attributes, so with one their edits count too. */
  constructor(readonly hasWeightFunction: boolean) {}

  get isEmpty(): boolean {
    return !this.everything && this.nodes.size + this.edges.size + this.attributes.size === 0;
  }

  markEverything(): void {
    this.everything = true;
    this.nodes.clear();
    this.edges.clear();
    this.attributes.clear();
  }
}

interface Payload {
  key: string;
  attributes: Attributes;
}

type Marker = (marks: Marks, payload: Payload) => unknown;

const markNode: Marker = (marks, { key }) => marks.nodes.add(key);
const markEdge: Marker = (marks, { key }) => marks.edges.add(key);
const markAll: Marker = (marks) => marks.markEverything();
const forFunctions =
  (marker: Marker): Marker =>
  (marks, payload) =>
    marks.hasWeightFunction && marker(marks, payload);

const MARKERS: Record<string, Marker> = {
  nodeAdded: markNode,
  nodeDropped: markNode,
  edgeAdded: markEdge,
  edgeDropped: markEdge,
  edgeAttributesUpdated: (marks, { key, attributes }) => marks.edges.add(key) && marks.attributes.add(attributes),
  cleared: markAll,
  edgesCleared: markAll,
  // Its hints are the caller's word, which graphology does not check.
  eachEdgeAttributesUpdated: markAll,
  nodeAttributesUpdated: forFunctions(markNode),
  eachNodeAttributesUpdated: forFunctions(markAll),
  attributesUpdated: forFunctions(markAll),
};

/** The emitter without its types for each event, which a table of events cannot meet. */
interface Emitter {
  prependListener(event: string, listener: (payload: Payload) => void): unknown;
  removeListener(event: string, listener: (payload: Payload) => void): unknown;
}

const watchers = new WeakMap<AbstractGraph, Watcher>();

/** One listener for each event, however many runs follow the graph. It holds them weakly, so a dropped run is collected. */
class Watcher {
  readonly followers = new Set<WeakRef<Marks>>();
  private readonly listeners = Object.entries(MARKERS).map(
    ([event, marker]) => [event, (payload: Payload): void => this.tell(marker, payload)] as const,
  );

  constructor(private readonly graph: AbstractGraph) {
    // First in line, so that the user's own listeners read a current run, and cannot keep an event from it by throwing.
    for (const [event, listener] of this.listeners) (graph as unknown as Emitter).prependListener(event, listener);
    watchers.set(graph, this);
  }

  drop(follower: WeakRef<Marks>): void {
    if (!this.followers.delete(follower) || this.followers.size > 0) return;
    for (const [event, listener] of this.listeners) (this.graph as unknown as Emitter).removeListener(event, listener);
    watchers.delete(this.graph);
  }

  private tell(marker: Marker, payload: Payload): void {
    const most = 64 + this.graph.order + 2 * this.graph.size;
    for (const follower of this.followers) {
      const marks = follower.deref();
      if (marks === undefined) this.drop(follower);
      else if (marks.nodes.size + marks.edges.size + marks.attributes.size > most) marks.markEverything();
      else if (!marks.everything) marker(marks, payload);
    }
  }
}

/** Keeps `marks` up to date until the returned function is called. */
export function watch(graph: AbstractGraph, marks: Marks): () => void {
  const watcher = watchers.get(graph) ?? new Watcher(graph);
  const follower = new WeakRef(marks);
  watcher.followers.add(follower);
  return () => watcher.drop(follower);
}
