export { type Conversion, fromGraphology, toGraphology } from './convert.js';
export { KilledRunError, type NodeKey, type TrackedRun, type TrackOptions, trackShortestPaths } from './tracked-run.js';
export type { WeightOptions } from './weights.js';
