import type { AbstractGraph, Attributes } from 'graphology-types';
import type { Marks } from './marks.js';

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

type Listener = (...payload: never[]) => void;

/** The emitter without its types for each event, which a table of events cannot meet. */
interface Emitter {
  prependListener(event: string, listener: Listener): unknown;
  removeListener(event: string, listener: Listener): unknown;
  listeners(event: string): Listener[];
}

const watchers = new WeakMap<AbstractGraph, Watcher>();

/**
 * One listener for each event, however many runs follow the graph. It holds them weakly, so a dropped run is collected.
 * Its listeners go first, so that the user's own read a current run, and cannot keep an event from it by throwing.
 */
export class Watcher {
  private readonly followers = new Set<WeakRef<Marks>>();
  private readonly emitter: Emitter;
  private readonly listeners = new Map<string, Listener>();
  /** Someone has added a listener, which may stand ahead of ours. */
  private hasNewcomer = false;
  /** Ours was removed, or a newcomer has left before we saw where it stood. */
  private mayHaveMissed = false;

  static of(graph: AbstractGraph): Watcher {
    return watchers.get(graph) ?? new Watcher(graph);
  }

  private constructor(private readonly graph: AbstractGraph) {
    this.emitter = graph as unknown as Emitter;
    for (const [event, marker] of Object.entries(MARKERS)) {
      this.listeners.set(event, (payload: Payload) => this.tell(marker, payload));
    }
    this.listeners.set('newListener', (event: string) => {
      this.hasNewcomer ||= this.listeners.has(event);
    });
    this.listeners.set('removeListener', (event: string, listener: Listener) => {
      this.mayHaveMissed ||= this.listeners.get(event) === listener || (this.hasNewcomer && this.listeners.has(event));
    });
    this.goFirst();
    watchers.set(graph, this);
  }

  /** Keeps `marks` up to date until the returned function is called. */
  add(marks: Marks): () => void {
    this.check();
    const follower = new WeakRef(marks);
    this.followers.add(follower);
    return () => this.drop(follower);
  }

  /** Call before trusting the marks. If our listeners were removed or overtaken, it puts them back and marks everything. */
  check(): void {
    // Nothing tells of the removal of the listener that is told of removals.
    const isSound = !this.mayHaveMissed && this.isFirst('removeListener');
    if (isSound && (!this.hasNewcomer || [...this.listeners.keys()].every(this.isFirst, this))) {
      this.hasNewcomer = false;
      return;
    }
    this.goFirst();
    for (const follower of this.followers) follower.deref()?.markEverything();
  }

  private isFirst(event: string): boolean {
    return this.emitter.listeners(event)[0] === this.listeners.get(event);
  }

  private goFirst(): void {
    this.stopListening();
    for (const [event, listener] of this.listeners) this.emitter.prependListener(event, listener);
    this.hasNewcomer = this.mayHaveMissed = false;
  }

  private stopListening(): void {
    for (const [event, listener] of this.listeners) this.emitter.removeListener(event, listener);
  }

  private drop(follower: WeakRef<Marks>): void {
    if (!this.followers.delete(follower) || this.followers.size > 0) return;
    this.stopListening();
    watchers.delete(this.graph);
  }

  private tell(marker: Marker, payload: Payload): void {
    if (this.hasNewcomer) this.check();
    const most = 64 + this.graph.order + 2 * this.graph.size;
    for (const follower of this.followers) {
      const marks = follower.deref();
      if (marks === undefined) this.drop(follower);
      else if (marks.nodes.size + marks.edges.size + marks.attributes.size > most) marks.markEverything();
      else if (!marks.everything) marker(marks, payload);
    }
  }
}
