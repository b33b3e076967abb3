// A signal must end the command wherever it is. No clock is needed: the command is made to spin for ever inside its
// work, where no signal handler can run, so a command that waits for one never ends.
import { once } from 'node:events';
import { linkSync, mkdtempSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, test } from 'vitest';
import { COMMAND, inProject, launch, preloading, SMALL_GRAPH, scratch } from '../support/command.js';

const { path, write } = scratch();
const GRAPH = write(SMALL_GRAPH);
const UPDATES = write('u 1 2 3\nq 4\n');
const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'];

/** Spins at the first call of a method of one of the library's classes. */
const spinningIn = (method) =>
  preloading(`
    import { writeSync } from 'node:fs';
    import * as library from '${pathToFileURL(inProject('dist/index.js'))}';
    library.${method.replace('.', '.prototype.')} = () => {
      writeSync(1, 'busy');
      for (const giveUp = Date.now() + 120_000; Date.now() < giveUp; );
      process.exit(99);
    };`);

function start(nodeArgs, args, name = 'out') {
  const folder = mkdtempSync(path('folder-'));
  const out = join(folder, name);
  writeFileSync(out, 'old');
  const { child, done } = launch(process.execPath, [...nodeArgs, COMMAND, ...args, '--out', out]);
  const outcome = done.then(() => [child.signalCode, readdirSync(folder), readFileSync(out, 'utf8')]);
  return { child, out, outcome };
}

describe.skipIf(process.platform === 'win32')('a signal', () => {
  const WORK = [
    [['replay', GRAPH, UPDATES, '--source', 1, '--verify'], 'RetroactiveDijkstra.parentArc', SIGNALS],
    [['run', GRAPH, '--queries', write('p aux sp ss 1\ns 1\n')], 'Digraph.weight', SIGNALS],
    [['run', GRAPH, '--source', 1], 'RetroactiveDijkstra.parent', ['SIGINT', 'SIGKILL']],
    [['run', GRAPH, '--queries', write('p aux sp p2p 1\nq 1 4\n')], 'Router.distance', ['SIGHUP']],
    [['matrix', GRAPH, '--sources', write('1\n')], 'Router.rows', ['SIGINT']],
    [['route', GRAPH, '--from', 1, '--to', 4], 'RetroactiveDijkstra.routes', ['SIGTERM']],
    [['critical', GRAPH, '--source', 1], 'RetroactiveDijkstra.closures', SIGNALS],
    [['rewind', GRAPH, '--source', 1, '--step', 2], 'RetroactiveDijkstra.nth', ['SIGTERM']],
    [['generate', 'grid'], 'Digraph.tail', ['SIGHUP'], 'out.gz'],
    [['generate', 'updates', GRAPH], 'Digraph.weight', ['SIGINT']],
    [['bench', GRAPH], 'Digraph.setArcWeight', ['SIGTERM'], 'out.json'],
  ].flatMap(([args, method, signals, name = 'out']) =>
    signals.map((signal) => ({ command: args[0], args, method, signal, name })),
  );

  test.each(WORK)('$signal ends a busy $command, and leaves the folder as it was', async (work) => {
    const { child, outcome } = start(spinningIn(work.method), work.args, work.name);
    await Promise.race([once(child.stdout, 'data'), outcome]);
    child.kill(work.signal);
    expect(await outcome).toEqual([work.signal, [work.name], 'old']);
  });

  /** Sends the signal as the finished text is copied: before the read at `position`. */
  const whileCopying = (signal, position) =>
    preloading(`
      import { open } from 'node:fs/promises';
      import { setTimeout } from 'node:timers/promises';
      const file = await open(process.execPath);
      const { prototype } = file.constructor;
      await file.close();
      const { read } = prototype;
      prototype.read = async function (...args) {
        if (args[3] === ${position}) {
          process.kill(process.pid, '${signal}');
          await setTimeout(50);
        }
        return read.apply(this, args);
      };`);
  const ANSWER = ['replay', GRAPH, '-', '--source', 1, '--format', 'csv'];

  test.each(SIGNALS)('%s, as the file is being put in place, leaves no temporary file', async (signal) => {
    const { child, outcome } = start(whileCopying(signal, 0), ANSWER);
    child.stdin.end();
    expect(await outcome).toEqual([signal, ['out'], 'old']);
  });

  test.each([
    ['old'.length, 'old'],
    [0, 'line,vertex,distance\n'],
  ])('never leaves half of a file that is written in place %#', async (position, content) => {
    // The command reads its graph from standard input, so the link is there before it looks at the file.
    const { child, out, outcome } = start(whileCopying('SIGINT', position), [
      'replay',
      '-',
      write(''),
      ...ANSWER.slice(3),
    ]);
    linkSync(out, path());
    child.stdin.end(SMALL_GRAPH);
    expect(await outcome).toEqual(['SIGINT', ['out'], content]);
  });
});
