import type { Argv } from 'yargs';
import { countVertices, formatCount, plural } from '../../common/units.js';
import { streamUpdates } from '../../formats/node/files.js';
import { inBlocks } from '../../formats/node/output.js';
import { UpdateApplier } from '../../formats/updates.js';
import { RetroactiveDijkstra } from '../../routes/retroactive-dijkstra.js';
import {
  countOption,
  distanceOption,
  FORMAT,
  type Format,
  fileOption,
  GRAPH_HELP,
  LENIENT,
  OUT,
  refuse,
  SOURCE,
  withFile,
} from '../arguments.js';
import { atLine, loadGraph, requireVertices } from '../inputs.js';
import { checkFiles, deliver } from '../output.js';
import { moreRowsNote, type Row, RowFormat, rowsToShow } from '../rows.js';
import { warn } from '../terminal.js';

interface RewindArguments {
  graph: string;
  source: number[];
  distance?: number;
  step?: number;
  updates?: string;
  format?: Format;
  out?: string;
  lenient?: boolean;
}

const FRONTIER_COLUMNS = ['vertex', 'distance', 'parent'];

export function addRewindCommand(cli: Argv): void {
  cli.command(
    'rewind <graph>',
    'Show the run as it stood at a distance or a step',
    (yargs) =>
      withFile(yargs, 'graph', GRAPH_HELP)
        .options({
          source: { ...SOURCE, demandOption: true },
          distance: distanceOption('distance', 'The run with every vertex this near settled'),
          step: countOption('step', 'The run with so many vertices settled', 0),
          updates: fileOption('updates', 'Apply these edits first'),
          format: FORMAT,
          out: OUT,
          lenient: LENIENT,
        })
        .conflicts('distance', 'step')
        .example('$0 rewind roads.gr --source 1 --step 100', 'The frontier after 100 vertices'),
    (args) => rewind(args),
  );
}

async function rewind(args: RewindArguments): Promise<void> {
  const { distance, step, updates, format = 'table', out } = args;
  if (distance === undefined && step === undefined) refuse('rewind needs --distance or --step');
  checkFiles([args.graph, updates], [out]);
  const graph = await loadGraph(args.graph, args.lenient);
  requireVertices(graph, 'source', args.source);
  const run = new RetroactiveDijkstra(graph, args.source);
  if (updates !== undefined) {
    const applier = new UpdateApplier(graph);
    for await (const update of streamUpdates(updates)) atLine(updates, update.line, () => applier.apply(update));
  }

  const count = Math.min(step ?? Infinity, run.countWithin(distance ?? Infinity));
  if (step !== undefined && step > count) warn(`the run ends after ${countVertices(count)}; showing its end`);
  await deliver(out, inBlocks(describe(run, count, format, out)));
}

/** The heads of the tree arcs that leave the first `count` settled vertices, nearest first. */
function frontierAfter(run: RetroactiveDijkstra, count: number): number[] {
  const last = run.nth(count - 1);
  if (last === undefined) return [];
  // A step can fall among vertices at one distance, which the history extracts at one time.
  const radius = run.distance(last);
  const tied = Array.from({ length: run.countWithin(radius) - count }, (_, index) => run.nth(count + index) as number);
  return [...tied, ...run.history.valuesAt(radius)].filter((vertex) => {
    const parent = run.parent(vertex);
    return parent !== null && (run.rank(parent) as number) < count;
  });
}

function* describe(
  run: RetroactiveDijkstra,
  count: number,
  format: Format,
  out: string | undefined,
): Generator<string> {
  const state = { count, last: run.nth(count - 1) ?? null, next: run.nth(count) ?? null };
  const frontier = frontierAfter(run, count).map(
    (vertex): Row => ({ vertex, distance: run.distance(vertex), parent: run.parent(vertex) }),
  );
  if (format === 'json') {
    yield `${JSON.stringify({ ...state, frontier })}\n`;
  } else if (format === 'csv') {
    const rows = frontier.length === 0 ? [state] : frontier.map((row) => ({ ...state, ...row }));
    yield* new RowFormat(format, [...Object.keys(state), ...FRONTIER_COLUMNS]).document(rows);
  } else {
    const place = (vertex: number | null): string =>
      vertex === null ? 'none' : `${vertex}, at distance ${run.distance(vertex)}`;
    yield `Settled:  ${formatCount(count)}\nLast:     ${place(state.last)}\nNext:     ${place(state.next)}\n`;
    yield `Frontier: ${plural(frontier.length, 'arc')}\n`;
    const shown = rowsToShow(frontier.length, format, out);
    if (shown > 0) yield* new RowFormat(format, FRONTIER_COLUMNS).document(frontier.slice(0, shown));
    yield moreRowsNote(shown, frontier.length);
  }
}
