/**
 * What the report calls each thing that it measures, and how it draws it. A colour means the same in every chart, and
 * stands out on both a light and a dark page.
 */
import type { Look } from './document.js';
import type { QueueCosts } from './queue-costs.js';
import type { Timings } from './results.js';

export type Mode = keyof Timings<unknown>;

export const MODES: Mode[] = ['distances', 'driver', 'withoutHistory'];

export const LEGEND: Record<Mode | 'baseline' | 'large', { name: string; look: Look }> = {
  distances: { name: 'Distances only', look: { colour: '#009e73', symbol: 'triangle' } },
  driver: { name: 'Distances and history', look: { colour: '#0072b2', symbol: 'circle' } },
  withoutHistory: { name: 'History off', look: { colour: '#b87900', symbol: 'square' } },
  baseline: { name: 'Starting again', look: { colour: 'currentColor', symbol: 'diamond' } },
  large: { name: 'Large repair, on a plain heap', look: { colour: '#e03131', symbol: 'cross' } },
};

export const QUEUE_LOOKS: Record<keyof QueueCosts, Look> = {
  insert: { colour: '#8b5cf6', symbol: 'circle' },
  extractMin: { colour: '#d6409f', symbol: 'square' },
  getMin: { colour: '#0e9aa7', symbol: 'triangle' },
  deleteExtractMin: { colour: '#7f8c12', symbol: 'star' },
  deleteInsert: { colour: '#b8643c', symbol: 'diamond' },
};

export const BYTES_LOOK: Look = { colour: '#5b7cfa', symbol: 'circle' };
export const BOUND_LOOK: Look = { colour: '#858585', symbol: 'wye' };
