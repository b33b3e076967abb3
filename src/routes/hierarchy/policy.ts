/** Hears of the builds of a hierarchy. Its functions must not edit the graph or ask the router anything. */
export interface BuildObserver {
  /** Called often during a build, with the share that is done, from 0 to 1. */
  progress?(share: number): void;
  built?(): void;
  /** The graph has no small cuts, so the router searches instead. */
  gaveUp?(): void;
}

export interface HierarchyPlan extends BuildObserver {
  when: 'now' | 'once it pays';
  /** A stored order, which saves finding one. */
  order?: ArrayLike<number>;
}
