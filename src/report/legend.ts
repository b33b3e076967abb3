/** What the report calls each thing that it times, and how it draws it. A colour means the same in every chart. */
import type { Look } from './document.js';
import type { QueueCosts } from './queue-costs.js';
import type { Timings } from './results.js';

export type Mode = keyof Timings<unknown>;

export const MODES: Mode[] = ['distances', 'driver', 'withoutHistory'];

export const LEGEND: Record<Mode | 'baseline' | 'large', { name: string; look: Look }> = {
  distances: { name: 'Distances only', look: { colour: '#009e73', symbol: 'triangle' } },
  driver: { name: 'Distances and history', look: { colour: '#0072b2', symbol: 'circle' } },
  withoutHistory: { name: 'History off', look: { colour: '#e69f00', symbol: 'square' } },
  baseline: { name: 'Starting again', look: { colour: '#000000', symbol: 'diamond' } },
  large: { name: 'Large repair, on a plain heap', look: { colour: '#c1121f', symbol: 'cross' } },
};

/** The queue on its own is in shades of one hue, which nothing else has. */
export const QUEUE_LOOKS: Record<keyof QueueCosts, Look> = {
  insert: { colour: '#3f007d', symbol: 'circle' },
  extractMin: { colour: '#7a0177', symbol: 'square' },
  getMin: { colour: '#8c6bb1', symbol: 'triangle' },
  deleteExtractMin: { colour: '#c837c8', symbol: 'star' },
  deleteInsert: { colour: '#d4a5e8', symbol: 'diamond' },
};
