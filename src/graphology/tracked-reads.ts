import type { AbstractGraph } from 'graphology-types';
import type { DistanceChange, ParentChange } from '../paths/change-log.js';
import type { ReplayReport, ReplayTrace } from '../paths/replay-report.js';
import type { RunHistory } from '../paths/run-history.js';
import type { Direction } from '../paths/shortest-paths.js';
import type { ChangeOptions, RunOptions } from '../run/options.js';
import type { RetroactiveDijkstra } from '../run/retroactive-dijkstra.js';
import { Follower } from './follower.js';
import { Mirror, type NodeKey } from './mirror.js';
import { RunState } from './run-state.js';
import { runTrial, type TrialEditor } from './trial.js';
import type { WeightOptions } from './weights.js';

/** A run's own reads, by node and edge key. `TrackedRun` adds those that need a further search. */
export class TrackedReads {
  readonly maxDistance: number;
  readonly direction: Direction;
  /** @internal */
  protected readonly follower: Follower<RunState>;

  /** @internal */
  constructor(graph: AbstractGraph, sources: NodeKey | readonly NodeKey[], options: WeightOptions & RunOptions) {
    const state = new RunState(new Mirror(graph, options), keysOf(sources), options);
    this.maxDistance = state.run.maxDistance;
    this.direction = state.run.direction;
    this.follower = new Follower(state);
  }

  /** The sources that are now in the graph. */
  get sources(): string[] {
    const { sources, closed, mirror } = this.follower.live;
    return [...sources].filter((key) => mirror.graph.hasNode(key) && !closed.has(key));
  }

  addSource(node: NodeKey): void {
    const state = this.follower.current;
    this.vertex(node);
    state.setSource(String(node), true);
  }

  /** Accepts a source that has left the graph. */
  removeSource(node: NodeKey): void {
    const state = this.follower.current;
    if (!state.sources.has(String(node))) this.vertex(node);
    state.setSource(String(node), false);
  }

  /** Replaces all the sources, in one repair. */
  setSources(sources: NodeKey | readonly NodeKey[]): void {
    const state = this.follower.current;
    const keys = keysOf(sources);
    for (const key of keys) this.vertex(key);
    for (const key of state.sources) state.setSource(key, false);
    for (const key of keys) state.setSource(key, true);
  }

  distance(node: NodeKey): number {
    return this.run.distance(this.vertex(node));
  }

  /** Every node's distance, Infinity where it is unreachable. */
  distances(): Record<string, number> {
    const distances = this.run.distances();
    return Object.fromEntries(this.mirror.graph.mapNodes((key) => [key, distances[this.vertex(key)]]));
  }

  parent(node: NodeKey): string | null {
    return this.mirror.nodeKey(this.run.parent(this.vertex(node))) ?? null;
  }

  parentEdge(node: NodeKey): string | null {
    const arc = this.run.parentArc(this.vertex(node));
    return arc === null ? null : this.mirror.edges.keyOf[arc];
  }

  path(node: NodeKey): string[] | null {
    const path = this.run.path(this.vertex(node));
    return path && this.mirror.nodeKeys(path);
  }

  edgePath(node: NodeKey): string[] | null {
    const arcs = this.run.arcPath(this.vertex(node));
    return arcs && this.mirror.edgeKeys(arcs);
  }

  /** The source at the end of the node's path; null when it is unreachable. */
  sourceOf(node: NodeKey): string | null {
    return this.mirror.nodeKey(this.run.sourceOf(this.vertex(node))) ?? null;
  }

  replay(): ReplayReport {
    return this.run.replay();
  }

  traceReplay(): ReplayTrace<string> {
    const { rewound, replayed, carried, rebuilt } = this.run.traceReplay();
    return {
      rewound: this.mirror.nodeKeys(rewound),
      replayed: this.mirror.nodeKeys(replayed),
      carried: this.mirror.nodeKeys(carried),
      rebuilt,
    };
  }

  /** `vertex` is a node's key. A dropped node is reported as unreachable. */
  takeChanges(options: ChangeOptions & { parents: true }): ParentChange<string>[];
  takeChanges(options?: ChangeOptions): DistanceChange<string>[];
  takeChanges(options: ChangeOptions = {}): DistanceChange<string>[] {
    return this.follower.current.takeChanges(options);
  }

  /** Runs `experiment`, returns its result, and undoes what it did with the editor, also when it throws. May nest. */
  whatIf<Result>(experiment: (editor: TrialEditor) => Result): Result {
    return runTrial(this.follower.current, 'whatIf', experiment, (action) => this.mirror.digraph.whatIf(action));
  }

  /** The changes of distance that `experiment` alone would make. The next `takeChanges` is as if it had not been called. */
  impact(experiment: (editor: TrialEditor) => unknown): DistanceChange<string>[] {
    const state = this.follower.current;
    return runTrial(state, 'impact', experiment, (action) => state.impact(action));
  }

  countWithin(radius: number): number {
    return this.run.countWithin(radius);
  }

  within(radius: number): string[] {
    return this.mirror.nodeKeys(this.run.within(radius));
  }

  nth(index: number): string | undefined {
    return this.mirror.nodeKey(this.run.nth(index));
  }

  rank(node: NodeKey): number | undefined {
    return this.run.rank(this.vertex(node));
  }

  /** Edge keys. */
  frontier(radius: number): string[] {
    return this.mirror.edgeKeys(this.run.frontier(radius));
  }

  get history(): RunHistory<string> {
    const view = this.run.history;
    const current = (): RunHistory => {
      this.mirror.sync();
      return view;
    };
    return {
      getMin: (time) => this.mirror.nodeKey(current().getMin(time)),
      lastExtracted: (time) => this.mirror.nodeKey(current().lastExtracted(time)),
      valuesAt: (time) => this.mirror.nodeKeys([...current().valuesAt(time)]).values(),
      operations: () =>
        current()
          .operations()
          .map((operation) =>
            operation.type === 'insert' ? { ...operation, value: this.mirror.keyOf[operation.value] } : operation,
          ),
    };
  }

  /** Looks at the whole graph again, after changes that graphology does not announce. Only real changes are repaired. */
  resync(): void {
    this.mirror.marks.markEverything();
  }

  /** Stops following the graph and frees the run's memory. Later reads throw. */
  kill(): void {
    this.follower.kill();
  }

  /** @internal */
  protected get mirror(): Mirror {
    return this.follower.live.mirror;
  }

  /** @internal Read it before `vertex`, as it is what brings the mirror in line with the graph. */
  protected get run(): RetroactiveDijkstra {
    return this.follower.current.run;
  }

  /** @internal */
  protected vertex(node: NodeKey): number {
    return this.mirror.vertex(node);
  }
}

function keysOf(nodes: NodeKey | readonly NodeKey[]): string[] {
  return (typeof nodes === 'object' && nodes !== null && Symbol.iterator in nodes ? [...nodes] : [nodes]).map(String);
}
