import type { AbstractGraph } from 'graphology-types';
import { EventLog, type Marker, type Payload } from './event-log.js';
import type { Marks } from './marks.js';

const markNode: Marker = (marks, { key }) => marks.nodes.add(key);
const markEdge: Marker = (marks, { key }) => marks.edges.add(key);
const markAll: Marker = (marks) => marks.markEverything();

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
};

/** The events that matter only to a weight function. A layout makes floods of them, so they have a log of their own. */
const FUNCTION_MARKERS: Record<string, Marker> = {
  nodeAttributesUpdated: markNode,
  eachNodeAttributesUpdated: markAll,
  attributesUpdated: markAll,
};

/** What a follower holds of its graph's watcher. */
export interface Subscription {
  /** Marks what has happened since the last call. */
  catchUp(): void;
  cancel(): void;
}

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
  /** Counts down to the next look for followers that were collected, which is rare enough to cost an edit O(1). */
  private editsUntilSweep = 0;
  private readonly log = new EventLog();
  private readonly functionLog = new EventLog();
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
    for (const [event, marker] of Object.entries({ ...MARKERS, ...FUNCTION_MARKERS })) {
      const log = event in MARKERS ? this.log : this.functionLog;
      this.listeners.set(event, (payload: Payload) => this.hear(log, marker, payload));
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

  subscribe(marks: Marks): Subscription {
    this.check();
    const follower = new WeakRef(marks);
    this.followers.add(follower);
    let [position, functionPosition] = [this.log.end, this.functionLog.end];
    const catchUp = (): void => {
      this.check();
      position = this.log.read(position, marks);
      if (marks.hasWeightFunction) functionPosition = this.functionLog.read(functionPosition, marks);
    };
    return { catchUp, cancel: () => this.drop(follower) };
  }

  /** Call before trusting the marks. If our listeners were removed or overtaken, it puts them back and marks everything. */
  private check(): void {
    // Nothing tells of the removal of the listener that is told of removals.
    const isSound = !this.mayHaveMissed && this.isFirst('removeListener');
    if (isSound && (!this.hasNewcomer || [...this.listeners.keys()].every(this.isFirst, this))) {
      this.hasNewcomer = false;
      return;
    }
    this.goFirst();
    this.log.clear();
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

  private hear(log: EventLog, marker: Marker, payload: Payload): void {
    if (this.hasNewcomer) this.check();
    log.write(marker, payload, 256 + ((this.graph.order + this.graph.size) >> 3));
    if (this.editsUntilSweep-- > 0) return;
    for (const follower of this.followers) if (follower.deref() === undefined) this.drop(follower);
    this.editsUntilSweep = this.followers.size - 1;
  }
}
