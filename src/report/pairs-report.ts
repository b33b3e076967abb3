/** The report's part on routes between any two vertices. */
import { countVertices, formatDuration, formatSpeedup, plural } from '../common/units.js';
import type { Block } from './document.js';
import { type BenchResults, MOST_VERTICES_FOR_HIERARCHY, type PairTimes } from './results.js';

export function pairsReport({ pairs, graph }: BenchResults): Block[] {
  if (pairs === undefined) return [];
  const { count, search, hierarchy } = pairs;
  const row = (name: string, { setUp, route, editAndRoute }: PairTimes): string[] => [
    name,
    ...[setUp, route, editAndRoute].map(formatDuration),
  ];
  const rows = [row('Search', search), ...(hierarchy ? [row('Hierarchy', hierarchy)] : [])];
  return [
    { heading: 'Routes between any two vertices' },
    {
      text: `A router needs no source. It either searches from both ends, or first builds a hierarchy, an index of shortcuts that follows the edits. These are the means over ${plural(count, 'random pair')} of the vertices that the source reaches.`,
    },
    { table: { header: ['', 'Set-up', 'A route', 'Edit and route'], rows } },
    { text: hierarchy ? compare(search, hierarchy) : whyNoHierarchy(graph.vertices) },
  ];
}

function compare(search: PairTimes, hierarchy: PairTimes): string {
  const saved = search.route - hierarchy.route;
  const pays =
    saved > 0
      ? `so its set-up pays after ${plural(Math.ceil(hierarchy.setUp / saved), 'route')}`
      : 'so its set-up never pays';
  return `Both gave the same distances. By hierarchy a route was ${formatSpeedup(hierarchy.route, search.route)}, ${pays}.`;
}

function whyNoHierarchy(vertices: number): string {
  return vertices > MOST_VERTICES_FOR_HIERARCHY
    ? `No hierarchy is timed above ${countVertices(MOST_VERTICES_FOR_HIERARCHY)}, where building one can take minutes.`
    : 'Unlike a road network, this graph cannot be cut in two at a few vertices, so a router that is asked for a hierarchy searches instead.';
}
