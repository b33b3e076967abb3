// route, critical, and the options that bound a run, turn it round or change its sources.
import { pathToFileURL } from 'node:url';
import { describe, expect, test } from 'vitest';
import { inProject, preloading, retropath, SMALL_GRAPH, scratch } from '../support/command.js';

const { write, path } = scratch();
const GRAPH = write(SMALL_GRAPH);
/** From 1 to 4: by 2 in 10, by 2 and 5 in 11, and by 3 in 12. Only 4 leads to 6, and only 6 to 7. */
const FORK = write('p sp 7 8\na 1 2 9\na 2 4 1\na 2 5 1\na 5 4 1\na 1 3 6\na 3 4 6\na 4 6 1\na 6 7 1\n');
const ask = (command, graph, words, options) =>
  retropath([command, graph, ...words.split(' '), '--format', 'csv'], options);
const csv = async (...args) => (await ask(...args)).stdout;
const patching = (script) =>
  preloading(`import * as library from '${pathToFileURL(inProject('dist/index.js'))}';${script}`);

describe.concurrent('route', () => {
  test.each([
    ['--to 4', '1,10,1 2 4\n', ''],
    ['--to 4 --count 2', '1,10,1 2 4\n2,11,1 2 5 4\n', ''],
    ['--to 4 --count 9', '1,10,1 2 4\n2,11,1 2 5 4\n3,12,1 3 4\n', 'Found 3 routes; there is no other.\n'],
    ['--to 4 --alternatives --count 2', '1,10,1 2 4\n2,12,1 3 4\n', ''],
    ['--to 4 --alternatives --max-stretch 1.15 --max-overlap 0.95 --count 2', '1,10,1 2 4\n2,11,1 2 5 4\n', ''],
    ['--to 1', '1,0,1\n', ''],
  ])('%s', async (words, rows, stderr) => {
    expect(await ask('route', FORK, `--from 1 ${words}`)).toEqual({
      status: 0,
      stdout: `rank,distance,path\n${rows}`,
      stderr,
    });
  });

  test('says when there is none', async () => {
    expect(await retropath(['route', FORK, '--from', 7, '--to', 1, '--format', 'json'])).toEqual({
      status: 0,
      stdout: '[]\n',
      stderr: 'No route leads from "7" to "1".\n',
    });
  });
});

describe.concurrent('critical', () => {
  test.each([
    ['--source 1 --top 2', 'from,to,cutOff,delay\n1,2,2,6\n2,4,0,3\n'],
    ['--source 1 --by cut-off --top 3', 'from,to,cutOff,delay\n1,2,2,6\n4,6,2,0\n2,5,1,0\n'],
    ['--source 1 --max-distance 10 --top 1', 'from,to,cutOff,delay\n1,2,3,0\n'],
    ['--source 7 --direction to --top 2', 'from,to,cutOff,delay\n1,2,0,2\n2,4,0,2\n'],
    ['--source 1 --target 6', 'from,to,distance\n1,2,13\n2,4,12\n4,6,inf\n'],
    ['--source 1 --target 7 --top 3', 'from,to,distance\n4,6,inf\n6,7,inf\n1,2,14\n'],
    ['--source 7 --target 1', 'from,to,distance\n'],
  ])('%s', async (words, rows) => {
    expect(await csv('critical', FORK, words)).toBe(rows);
  });
});

describe.concurrent('run', () => {
  test('takes a bound and a direction', async () => {
    expect(await csv('run', GRAPH, '--source 1 --max-distance 3')).toBe(
      'vertex,distance,parent\n1,0,\n2,1,1\n3,3,2\n4,inf,\n5,inf,\n',
    );
    expect(await csv('run', GRAPH, '--source 1 --direction to --target 2')).toContain('\n2,3,3,2 3 4 1\n');
  });

  test('answers pairs alike with landmarks', async () => {
    const pairs = write('p aux sp p2p 3\nq 1 7\nq 7 1\nq 5 5\n');
    expect(await csv('run', FORK, `--queries ${pairs} --landmarks 2`)).toBe(
      'source,target,distance\n1,7,12\n7,1,inf\n5,5,0\n',
    );
  });

  test('a pair costs its search, and no array as long as the graph', async () => {
    const nodeArgs = preloading(`
      let touched = 0;
      const typed = Object.getPrototypeOf(Int32Array).prototype;
      for (const name of ['fill', 'slice']) {
        const method = typed[name];
        typed[name] = function (...args) { touched += this.length; return method.apply(this, args); };
      }
      process.on('exit', () => console.error(touched));`);
    const graph = write('p sp 5000000 1\na 1 2 7\n');
    const work = async (count) => {
      const pairs = write(`p aux sp p2p ${count}\n${'q 1 2\n'.repeat(count)}`);
      const { stdout, stderr } = await ask('run', graph, `--queries ${pairs}`, { nodeArgs });
      expect(stdout).toBe(`source,target,distance\n${'1,2,7\n'.repeat(count)}`);
      return Number(stderr);
    };
    expect((await work(300)) - (await work(1))).toBeLessThan(5_000_000);
  });

  test.each([
    ['res.csv', [], '--format csv'],
    ['res.JSON.gz', [], '--format json'],
    ['res.geojson', [], '--format geojson'],
    ['res.txt', [], undefined],
    ['told.csv', ['--format', 'table'], undefined],
  ])('--out %s %j is a table, with a warning if the name says otherwise', async (name, more, advice) => {
    const { stderr } = await retropath(['run', GRAPH, '--source', 1, '--out', path(name), ...more]);
    expect(/^warning: .* aligned table; did you mean (.*)\?$/m.exec(stderr)?.[1]).toBe(advice);
  });
});

describe.concurrent('replay', () => {
  const replay = (input, words, nodeArgs) => ask('replay', GRAPH, `- ${words}`, { input, nodeArgs });

  test('gives paths, and follows a change of sources', async () => {
    const { stdout, stderr } = await replay('q 4\ns 5 2\nq 1\nq 5\n', '--source 1 --paths --verify');
    expect(stdout).toBe('line,vertex,distance,path\n1,4,4,1 2 3 4\n3,1,3,2 3 4 1\n4,5,0,5\n');
    expect(stderr).toContain('Verified every distance and parent 1 time');
  });

  test('lists a change of parent at the same distance', async () => {
    const { stdout } = await replay('u 1 3 3\nq 3\nd 3 4\n', '--source 1 --changes --parents');
    expect(stdout).toBe('line,vertex,distance,before,parent,parentBefore\n1,3,3,3,1,2\n2,3,3,,1,\n3,4,inf,4,,3\n');
  });

  test('verifies under a bound and a direction', async () => {
    const words = '--source 1 --direction to --max-distance 3 --paths --verify';
    const { status, stdout } = await replay('q 2\nu 2 3 3\nq 2\ns 3\nq 2\n', words);
    expect([status, stdout]).toEqual([0, 'line,vertex,distance,path\n1,2,3,2 3 4 1\n3,2,inf,\n5,2,3,2 3\n']);
  });

  test.each([
    ['changed sources', '', 'library.RetroactiveDijkstra.prototype.setSources = () => {};'],
    [
      'a bound',
      ' --max-distance 2',
      `const { distance } = library.RetroactiveDijkstra.prototype;
      library.RetroactiveDijkstra.prototype.distance = function (v) { return v === 4 ? 3 : distance.call(this, v); };`,
    ],
    ['a direction', ' --direction to', 'library.RetroactiveDijkstra.prototype.parentArc = () => null;'],
  ])('a wrong run fails verification under %s', async (_, words, fault) => {
    expect(await replay('s 2\n', `--source 1 --verify${words}`, patching(fault))).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('stdin:1: verification failed'),
    });
  });
});

test('rewind follows a direction and a change of sources', async () => {
  expect(await csv('rewind', GRAPH, `--source 5 --updates ${write('s 1\n')} --direction to --step 2`)).toBe(
    'count,last,next,vertex,distance,parent\n2,4,3,3,1,4\n',
  );
});
