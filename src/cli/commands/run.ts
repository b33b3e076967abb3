import type { Argv } from 'yargs';
import { countVertices, formatCount, formatDuration, plural } from '../../common/units.js';
import { readQueries } from '../../formats/node/files.js';
import { inBlocks } from '../../formats/node/output.js';
import type { Digraph } from '../../graph/digraph.js';
import { RetroactiveDijkstra } from '../../routes/retroactive-dijkstra.js';
import { answerQueries } from '../answer-queries.js';
import {
  choiceOption,
  distanceOption,
  FORMATS,
  type Format,
  fileOption,
  GRAPH_HELP,
  LENIENT,
  OUT,
  refuse,
  SOURCE,
  verticesOption,
  withFile,
} from '../arguments.js';
import { loadGraph, readOptions, requireVertices } from '../inputs.js';
import { checkFiles, deliver } from '../output.js';
import { moreRowsNote, type Row, RowFormat, rowsToShow } from '../rows.js';
import { say } from '../terminal.js';

interface RunArguments {
  graph: string;
  source?: number[];
  target?: number[];
  radius?: number;
  queries?: string;
  format?: Format | 'chk';
  out?: string;
  lenient?: boolean;
}

export function addRunCommand(cli: Argv): void {
  cli.command(
    'run <graph>',
    'Find distances and paths, or answer a DIMACS query file',
    (yargs) =>
      withFile(yargs, 'graph', GRAPH_HELP)
        .options({
          source: SOURCE,
          target: verticesOption('target', 'Show only this vertex, with its path'),
          radius: distanceOption('radius', 'Show only the vertices this near'),
          queries: fileOption('queries', 'Answer a .ss or .p2p file'),
          format: choiceOption('format', 'How to write the results, by default as a table', [...FORMATS, 'chk']),
          out: OUT,
          lenient: LENIENT,
        })
        .conflicts('queries', ['source', 'target', 'radius'])
        .example('$0 run roads.gr --source 1 --target 500', 'The path from 1 to 500')
        .example('$0 run roads.gr --queries roads.ss --format chk', "The challenge's checksums"),
    (args) => run(args),
  );
}

async function run(args: RunArguments): Promise<void> {
  const { source, queries, format = 'table', lenient } = args;
  checkFiles([args.graph, queries], [args.out]);
  if (queries !== undefined) {
    const parsed = await readQueries(queries, readOptions(queries, lenient));
    await deliver(
      args.out,
      answerQueries(await loadGraph(args.graph, lenient), parsed, format, { graph: args.graph, queries }),
    );
    return;
  }
  if (source === undefined) refuse('run needs --source or --queries');
  if (format === 'chk') refuse('--format chk needs --queries');
  await showDistances(await loadGraph(args.graph, lenient), source, format, args);
}

async function showDistances(
  graph: Digraph,
  sources: number[],
  format: Format,
  { target, radius, out }: RunArguments,
): Promise<void> {
  requireVertices(graph, 'source', sources);
  requireVertices(graph, 'target', target ?? []);
  const started = performance.now();
  const paths = new RetroactiveDijkstra(graph, sources, { history: radius !== undefined });
  const elapsed = performance.now() - started;

  const chosen =
    target?.filter((vertex) => paths.distance(vertex) <= (radius ?? Infinity)) ??
    (radius === undefined ? null : paths.within(radius));
  const total = chosen?.length ?? graph.vertexCount;
  const shown = target ? total : rowsToShow(total, format, out);
  function* rows(): Generator<Row> {
    for (let index = 0; index < shown; index++) {
      const vertex = chosen?.[index] ?? graph.firstVertex + index;
      yield {
        vertex,
        distance: paths.distance(vertex),
        parent: paths.parent(vertex),
        path: target && paths.path(vertex),
      };
    }
  }
  function* text(): Generator<string> {
    yield* new RowFormat(format, ['vertex', 'distance', 'parent', ...(target ? ['path'] : [])]).document(rows());
    yield moreRowsNote(shown, total);
  }
  await deliver(out, inBlocks(text()));

  let [reached, farthest] = [0, 0];
  for (const distance of paths.distances())
    if (distance < Infinity) [reached, farthest] = [reached + 1, Math.max(farthest, distance)];
  say(
    `Reached ${formatCount(reached)} of ${countVertices(graph.vertexCount)} in ${formatDuration(elapsed)}; the farthest is at ${farthest}.`,
  );
  if (target && total < target.length) say(`Left out ${plural(target.length - total, 'target')} beyond the radius.`);
}
