// npm run bench [-- SUITE] [--docs]. Each suite gets a process to itself, so that none shapes another's compiled code.
import { parseArgs } from 'node:util';
import type { Block } from '../src/report/document.js';
import { describeMachine } from '../src/report/measure.js';
import { renderText } from '../src/report/render.js';
import { bundles } from './suites/bundles.js';
import { edits } from './suites/edits.js';
import { load, scale } from './suites/files.js';
import { graphology } from './suites/graphology.js';
import { grids } from './suites/grids.js';
import { peers } from './suites/peers.js';
import { queues } from './suites/queues.js';
import { routes } from './suites/routes.js';
import { streetFiles } from './suites/street-files.js';
import { streets } from './suites/streets.js';

const SUITES: Record<string, [run: () => Block[] | Promise<Block[]>, page: string]> = {
  edits: [edits, 'performance.md'],
  peers: [peers, 'peers.md'],
  queues: [queues, 'performance.md'],
  routes: [routes, 'performance.md'],
  graphology: [graphology, 'performance.md'],
  grids: [grids, 'performance.md'],
  streets: [streets, 'performance.md'],
  'street-files': [streetFiles, 'performance.md'],
  load: [load, 'performance.md'],
  scale: [scale, 'performance.md'],
  bundles: [bundles, 'performance.md'],
};

try {
  const { positionals, values } = parseArgs({ allowPositionals: true, options: { docs: { type: 'boolean' } } });
  const [asked = 'edits'] = positionals;
  // The suite's other name.
  const name = asked === 'goals' ? 'edits' : asked;
  if (positionals.length > 1 || !Object.hasOwn(SUITES, name))
    throw new Error(`name one suite: ${Object.keys(SUITES).join(', ')}`);
  const [run, page] = SUITES[name];
  const blocks = [{ text: `Measured with Node ${process.versions.node} on ${describeMachine()}.` }, ...(await run())];
  console.log(renderText(blocks));
  if (values.docs) (await import('./publish.js')).publish(page, name, blocks);
} catch (error) {
  console.error(`error: ${(error as Error).message}`);
  process.exitCode = 1;
}
