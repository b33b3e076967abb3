import { Run } from '../paths/run.js';

/**
 * Shortest paths that stay current as the graph changes. Edit the graph and read the run: each read first repairs what
 * the edits since the last one changed, as far as it needs. The graph does not know its runs, so a run that is dropped
 * needs no clean-up.
 */
export class RetroactiveDijkstra extends Run {}
