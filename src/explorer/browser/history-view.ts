/** The paper's picture of a history: time runs to the right, and values rise. */
import { formatCount } from '../../common/units.js';
import { COLOUR } from './palette.js';
import type { Workbench } from './workbench.js';

const MOST_ROWS = 22;
const FRAME = { left: 48, right: 350, top: 6, bottom: 248 };

function add(svg: Element, tag: string, attributes: Record<string, string | number>, text = ''): void {
  const element = document.createElementNS('http://www.w3.org/2000/svg', tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.textContent = text;
  svg.append(element);
}

/** Draws the elements around the rank `focus`, with a line at `radius`. Returns a sentence that says which they are. */
export function drawHistory(svg: Element, workbench: Workbench, focus: number, radius: number): string {
  const { run, times } = workbench;
  const before = workbench.lastRepair?.before ?? times;
  const total = run.countWithin(Infinity);
  const rows = Math.min(total, MOST_ROWS);
  const first = Math.max(0, Math.min(total - rows, focus - (rows >> 1)));
  const vertices = Array.from({ length: rows }, (_, row) => run.nth(first + row) as number);

  // In a large run, insertions lie far earlier than the window's extractions; showing them all would crush the rays.
  const [nearest, end] = [times.extracted[vertices[0]], times.extracted[vertices[rows - 1]]];
  const earliest = Math.min(...vertices.map((vertex) => times.inserted[vertex]));
  const start = end > nearest ? Math.max(earliest, nearest - 2 * (end - nearest)) : earliest;
  const xOf = (time: number): number =>
    FRAME.left + (FRAME.right - FRAME.left) * Math.max(0, Math.min(1, (time - start) / (end - start || 1)));
  const rowHeight = (FRAME.bottom - FRAME.top) / rows;

  svg.replaceChildren();
  for (const [row, vertex] of vertices.entries()) {
    const y = FRAME.bottom - (row + 0.7) * rowHeight;
    const [inserted, extracted] = [times.inserted[vertex], times.extracted[vertex]];
    const changed = inserted !== before.inserted[vertex] || extracted !== before.extracted[vertex];
    const stroke = changed ? COLOUR.touched : COLOUR.element;
    add(svg, 'path', {
      class: 'ray',
      d: `M${xOf(extracted)} ${FRAME.bottom}V${y}`,
      stroke: COLOUR.route,
      'stroke-width': 0.7,
    });
    if (changed && before.extracted[vertex] < Infinity) {
      const d = `M${xOf(before.inserted[vertex])} ${y - 4}H${xOf(before.extracted[vertex])}`;
      add(svg, 'path', { d, stroke: COLOUR.faint, 'stroke-dasharray': '3 2' });
    }
    const d = `M${xOf(inserted)} ${y}H${xOf(extracted)}`;
    add(svg, 'path', {
      class: changed ? 'segment changed' : 'segment',
      'data-vertex': vertex,
      d,
      stroke,
      'stroke-width': changed ? 3.5 : 1.5,
    });
    if (inserted >= start) add(svg, 'circle', { cx: xOf(inserted), cy: y, r: 2.6, fill: stroke });
    add(svg, 'text', { x: FRAME.left - 6, y: y + 3, 'text-anchor': 'end' }, String(vertex));
  }
  if (radius >= start && radius < end) {
    add(svg, 'path', {
      d: `M${xOf(radius)} ${FRAME.top}V${FRAME.bottom}`,
      stroke: COLOUR.frontier,
      'stroke-dasharray': '1 3',
    });
  }
  const below = FRAME.bottom + 14;
  const tick = (time: number): string => String(Number(time.toPrecision(8)));
  add(svg, 'path', { d: `M${FRAME.left} ${FRAME.bottom}H${FRAME.right}`, stroke: COLOUR.faint });
  add(svg, 'text', { x: FRAME.left, y: below }, tick(start));
  add(svg, 'text', { x: (FRAME.left + FRAME.right) / 2, y: below, 'text-anchor': 'middle' }, 'time = distance');
  add(svg, 'text', { x: FRAME.right, y: below, 'text-anchor': 'end' }, tick(end));
  return rows === total
    ? 'The whole run.'
    : `Steps ${formatCount(first + 1)} to ${formatCount(first + rows)} of ${formatCount(total)}.`;
}
