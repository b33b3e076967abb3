import type { Argv } from 'yargs';
import { ParseError } from '../../formats/errors.js';
import { streamUpdateChunks } from '../../formats/node/files.js';
import { inBlocks } from '../../formats/node/output.js';
import { RetroactiveDijkstra } from '../../routes/retroactive-dijkstra.js';
import { countOption, FORMAT, type Format, GRAPH_HELP, LENIENT, OUT, SOURCE, withFile } from '../arguments.js';
import { loadGraph, requireVertices } from '../inputs.js';
import { checkFiles, deliver } from '../output.js';
import { Replayer, type ReplayPlan } from '../replayer.js';
import { moreRowsNote, RowFormat, rowsToShow } from '../rows.js';
import { say } from '../terminal.js';

interface ReplayArguments {
  graph: string;
  updates: string;
  source: number[];
  verify?: boolean;
  verifyEvery?: number;
  changes?: boolean;
  batch?: number;
  history?: boolean;
  format?: Format;
  out?: string;
  lenient?: boolean;
}

/** Output waits no longer than this, or than the end of the input that has arrived. */
const FLUSH_MS = 50;

export function addReplayCommand(cli: Argv): void {
  cli.command(
    'replay <graph> <updates>',
    'Apply edits, repair the run after each, and answer queries',
    (yargs) =>
      withFile(
        withFile(yargs, 'graph', GRAPH_HELP),
        'updates',
        'An update file or CSV; - answers standard input line by line',
      )
        .options({
          source: { ...SOURCE, demandOption: true },
          verify: {
            type: 'boolean',
            describe: 'Check every distance and parent against a binary heap after each repair',
          },
          'verify-every': countOption('verify-every', 'Check after every so many repairs, and at the end', 1),
          changes: { type: 'boolean', describe: 'Also list each vertex whose distance changed' },
          batch: countOption('batch', 'Repair after so many edits (default 1), or at a query', 1),
          history: { type: 'boolean', describe: '--no-history repairs on a plain heap, which is faster' },
          format: FORMAT,
          out: OUT,
          lenient: LENIENT,
        })
        .example('$0 replay roads.gr edits.updates --source 1 --verify', 'Repair after each edit, and check it'),
    (args) => replay(args),
  );
}

async function replay(args: ReplayArguments): Promise<void> {
  const { format = 'table', out } = args;
  checkFiles([args.graph, args.updates], [out]);
  const graph = await loadGraph(args.graph, args.lenient);
  requireVertices(graph, 'source', args.source);

  const rows = new RowFormat(format, ['line', 'vertex', 'distance', ...(args.changes ? ['before'] : [])]);
  const pending = [rows.header()];
  const onChanges: ReplayPlan['onChanges'] = (line, changes) => {
    const shown = rowsToShow(changes.length, format, out);
    for (const { vertex, before, after } of changes.slice(0, shown))
      pending.push(rows.line({ line, vertex, distance: after, before }));
    pending.push(moreRowsNote(shown, changes.length));
  };
  const replayer = new Replayer(new RetroactiveDijkstra(graph, args.source, { history: args.history }), {
    path: args.updates,
    batch: args.batch ?? 1,
    verifyEvery: args.verifyEvery ?? (args.verify ? 1 : null),
    onAnswer: (line, vertex, distance) => pending.push(rows.line({ line, vertex, distance })),
    onChanges: args.changes ? onChanges : undefined,
  });
  await deliver(out, answers(replayer, args.updates, pending));
  say(replayer.summary().join('\n'));
}

/** Feeds the replayer, and passes on the rows that it leaves in `pending`. */
async function* answers(replayer: Replayer, path: string, pending: string[]): AsyncGenerator<string> {
  let flushed = performance.now();
  function* flush(): Generator<string> {
    const pieces = pending.splice(0);
    flushed = performance.now();
    yield* inBlocks(pieces);
  }
  try {
    for await (const updates of streamUpdateChunks(path)) {
      for (const update of updates) {
        replayer.take(update);
        if (performance.now() - flushed > FLUSH_MS) yield* flush();
      }
      yield* flush();
    }
    replayer.finish();
  } catch (error) {
    // The lines above a bad one still get their answers.
    if (error instanceof ParseError) replayer.endBatch();
    yield* flush();
    throw error;
  }
  yield* flush();
}
