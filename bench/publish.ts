import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import type { Block, Chart } from '../src/report/document.js';
import { renderChart } from '../src/report/plot.js';
import { renderMarkdown } from '../src/report/render.js';
import { DETAILS } from './support.js';

const docs = (path: string): URL => new URL(`../docs/${path}`, import.meta.url);

/** Replaces a suite's figures in a page of the docs, between its two marks, and writes its plots. What follows the heading DETAILS is left out. */
export function publish(page: string, suite: string, blocks: Block[]): void {
  const [open, close] = [`<!-- bench ${suite} -->`, `<!-- end ${suite} -->`];
  const text = readFileSync(docs(page), 'utf8');
  if (!text.includes(open) || !text.includes(close)) throw new Error(`docs/${page} lacks ${open} or ${close}`);
  mkdirSync(docs('images'), { recursive: true });
  const details = blocks.findIndex((block) => 'heading' in block && block.heading === DETAILS);
  const markdown = renderMarkdown(details === -1 ? blocks : blocks.slice(0, details), (chart: Chart) => {
    writeFileSync(docs(`images/${chart.id}.svg`), `${renderChart(chart)}\n`);
    return `images/${chart.id}.svg`;
  });
  writeFileSync(
    docs(page),
    `${text.slice(0, text.indexOf(open))}${open}\n${markdown}${text.slice(text.indexOf(close))}`,
  );
}
