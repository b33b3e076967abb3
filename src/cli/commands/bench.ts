import { extname } from 'node:path';
import type { Argv } from 'yargs';
import { escapeMarkdown } from '../../common/markup.js';
import { randomBelow, seededRandom } from '../../common/random.js';
import type { GraphFile } from '../../formats/graphs/graph-file.js';
import { readUpdates } from '../../formats/node/files.js';
import { type Update, UpdateApplier } from '../../formats/updates/updates.js';
import { generateUpdates } from '../../generate/updates.js';
import type { Digraph } from '../../graph/digraph.js';
import { dijkstra } from '../../paths/dijkstra.js';
import { graphReport } from '../../report/graph-report.js';
import { describeMachine } from '../../report/measure.js';
import {
  type GraphTrial,
  measureBatches,
  measureEdits,
  measureFirstRun,
  measureQueueSizes,
} from '../../report/measure-graph.js';
import { renderHtml, renderMarkdown, renderText } from '../../report/render.js';
import { type BenchResults, FORMAT_NAME, FORMAT_VERSION } from '../../report/results.js';
import { countOption, refuse, SEED, textOption, withFile } from '../arguments.js';
import { GRAPH_HELP, GRAPH_OPTIONS, type GraphArguments, loadGraph, updateOptions, vertexFor } from '../graph-input.js';
import { atLine, BUNDLED, packageVersion, shortName } from '../inputs.js';
import { checkFiles, deliver } from '../output.js';
import { readResults } from '../stored-results.js';
import { progress, say } from '../terminal.js';

interface BenchArguments extends GraphArguments {
  graph?: string;
  updates?: string;
  source?: string;
  edits?: number;
  seed?: number;
  from?: string;
  out?: string;
}

const WRITERS: Record<string, (results: BenchResults) => string | Promise<string>> = {
  '.json': (results) => `${JSON.stringify(results)}\n`,
  '.html': (results) => renderHtml(graphReport(results)),
  '.md': (results) => {
    const { title, blocks } = graphReport(results);
    return `# ${escapeMarkdown(title)}\n\n${renderMarkdown(blocks)}`;
  },
};

export function addBenchCommand(cli: Argv): void {
  cli.command(
    'bench [graph]',
    'Time repairs against running Dijkstra again, on your graph',
    (yargs) =>
      withFile(yargs, 'graph', `${GRAPH_HELP}; by default the bundled graph`)
        .options({
          updates: textOption('updates', 'Time these edits instead of random ones'),
          edits: countOption('edits', 'How many random edits (default 20000)', 1, 10_000_000),
          source: textOption('source', 'The vertex to measure from; by default one that --seed picks'),
          seed: { ...SEED, describe: 'Fixes the random source and edits, but not the times (default 1)' },
          from: textOption('from', 'Show the results in this .json file instead of measuring'),
          out: textOption('out', 'Also write a report: .html, .md or .json'),
          ...GRAPH_OPTIONS,
        })
        .conflicts({ updates: 'edits', from: ['graph', 'updates', 'edits', 'source', 'seed', 'undirected', 'weight'] })
        .example('$0 bench roads.gr --out report.html', 'A page with charts'),
    (args) => bench(args),
  );
}

async function bench(args: BenchArguments): Promise<void> {
  const { out, from } = args;
  const write =
    out === undefined
      ? null
      : (WRITERS[extname(out).toLowerCase()] ?? refuse(`--out must end in .html, .md or .json, but is ${out}`));
  checkFiles([args.graph, args.updates, from], [out]);
  const results = from === undefined ? await measure(args) : await readResults(from);
  // The file comes first, so that a closed pipe cannot lose the measurements.
  if (write) await deliver(out, [await write(results)]);
  await deliver('-', [renderText(graphReport(results).blocks)]);
  if (write) say(`Wrote ${out}.`);
}

async function measure(args: BenchArguments): Promise<BenchResults> {
  const { graph: path = BUNDLED.graph, updates, seed = 1 } = args;
  const comments: string[] = [];
  const file = await loadGraph(path, args, comments);
  const { graph, undirected } = file;
  if (graph.arcCount === 0) refuse(`${shortName(path)} has no arcs, so there is nothing to measure`);
  const source = args.source === undefined ? pickSource(graph, seed) : vertexFor(file, 'source', args.source);
  const edits =
    updates === undefined
      ? [...generateUpdates(graph, { kind: 'random', count: args.edits ?? 20_000, seed, source })]
      : await readEdits(file, updates);

  const bars = new Map<string, ReturnType<typeof progress>>();
  const onProgress: GraphTrial['onProgress'] = (part, done, total) => {
    if (!bars.has(part)) bars.set(part, progress(`timing ${part}`, 'steps'));
    bars.get(part)?.(done, total);
  };
  const trial = { graph, undirected, source, seed, onProgress };
  return {
    format: FORMAT_NAME,
    formatVersion: FORMAT_VERSION,
    graph: { name: shortName(path), vertices: graph.vertexCount, arcs: graph.arcCount, comments },
    method: {
      source,
      sourceName: file.names?.nodeKeys[source],
      seed,
      edits:
        updates === undefined
          ? `random ${undirected ? 'edges' : 'arcs'}, set to between half and twice their first weight`
          : `those of ${shortName(updates)}`,
      retropath: packageVersion(),
      node: process.versions.node,
      machine: describeMachine(),
      date: new Date().toISOString().slice(0, 10),
    },
    ...measureEdits(trial, edits),
    firstRun: measureFirstRun(trial),
    batches: measureBatches(trial),
    queue: measureQueueSizes(trial),
  };
}

/** The tail of a random arc. Of a few, the one that reaches most, since a source that reaches little tests nothing. */
function pickSource(graph: Digraph, seed: number): number {
  const random = seededRandom(-seed);
  let best = { source: graph.firstVertex, reached: 0 };
  for (let attempt = 0; attempt < 5 && best.reached < graph.vertexCount / 2; attempt++) {
    const source = graph.tail(randomBelow(random, graph.arcCount));
    const reached = dijkstra(graph, source).distances().filter(Number.isFinite).length;
    if (reached > best.reached) best = { source, reached };
  }
  return best.source;
}

/** Tries the edits on a copy first, so that a bad line stops the command before the measuring starts. */
async function readEdits(file: GraphFile, path: string): Promise<Update[]> {
  const updates = await readUpdates(path, updateOptions(file));
  const applier = new UpdateApplier(file.graph.copy(), { names: file.names, undirected: file.undirected });
  for (const update of updates) atLine(path, update.line, () => applier.apply(update));
  const edits = updates.filter(({ type }) => type !== 'query');
  return edits.length > 0
    ? edits
    : refuse(`${shortName(path)} has no edits to time; leave --updates out for random ones`);
}
