import type { Argv } from 'yargs';
import { countVertices, formatCount, plural } from '../../common/units.js';
import { streamUpdates } from '../../formats/node/files.js';
import { loadGraph } from '../graph-input.js';
import { BUNDLED } from '../inputs.js';
import { deliver } from '../output.js';
import { Replayer } from '../replayer.js';

export function addDemoCommand(cli: Argv): void {
  cli.command(
    'demo',
    'Replay edits on a bundled road graph, checked against a binary heap',
    (yargs) => yargs.example('$0 demo', 'Takes a few seconds'),
    demo,
  );
}

async function demo(): Promise<void> {
  const file = await loadGraph(BUNDLED.graph);
  const { graph } = file;
  const size = `${countVertices(graph.vertexCount)} and ${plural(graph.arcCount, 'arc')}`;
  await deliver('-', [`Riverton, a generated town, has ${size}. Distances are from vertex ${BUNDLED.source}.\n`]);

  const kinds = { reweighted: 0, closed: 0, added: 0, deleted: 0 };
  let changed = 0;
  const replayer = new Replayer(file, {
    sources: [BUNDLED.source],
    options: {},
    path: BUNDLED.updates,
    batch: 1,
    verifyEvery: 1,
    onRepair: (run) => {
      changed += run.takeChanges().length;
    },
  });
  for await (const update of streamUpdates(BUNDLED.updates)) {
    replayer.take(update);
    if (update.type === 'addArc') kinds.added++;
    else if (update.type === 'removeArc') kinds.deleted++;
    else if ('weight' in update) kinds[update.weight === Infinity ? 'closed' : 'reweighted']++;
  }
  replayer.finish();

  const edits = Object.entries(kinds).map(([kind, count]) => `${count} ${kind}`);
  const [work, ...timing] = replayer.summary();
  const { rewound, replayed } = replayer.score;
  const lines = [
    `Roads: ${edits.join(', ')}. That changed ${plural(changed, 'distance')}.`,
    work,
    `A vertex is an insertion and an extraction: ${plural(2 * rewound, 'queue operation')} rewound, ${formatCount(2 * replayed)} replayed.`,
    ...timing,
  ];
  await deliver('-', [`${lines.join('\n')}\n`]);
}
