// Every way in which a file is written, by the command and by the library.
import * as fs from 'node:fs';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { gunzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { COMMAND, execute, inProject, preloading, retropath, SMALL_GRAPH, scratch } from '../support/command.js';

const { path, write, folder } = scratch();
fs.chmodSync(folder, 0o755);
const GRAPH = write(SMALL_GRAPH);
const IS_ROOT = process.getuid?.() === 0;
const NOBODY = 65_534;

const LIBRARY_PROGRAM = write(
  `import { readGraph, writeGraph } from '${pathToFileURL(inProject('dist/node.js'))}';
  await writeGraph(process.argv[3], await readGraph(process.argv[2])).catch((error) => {
    console.error(error.message);
    process.exitCode = 2;
  });`,
  'copy.mjs',
);
const WRITERS = [
  {
    who: 'the command',
    args: [COMMAND, 'run', GRAPH, '--source', 1, '--format', 'csv', '--out'],
    text: 'vertex,distance,parent\n1,0,\n2,1,1\n3,3,2\n4,4,3\n5,inf,\n',
  },
  { who: 'the library', args: [LIBRARY_PROGRAM, GRAPH], text: SMALL_GRAPH },
];

const read = (file) => fs.readFileSync(file, 'utf8');
const shell = (script, ...args) => execute('bash', ['-c', script, 'bash', ...args]);

/** A name in a folder of its own, with a file if `content` is given. */
function place(content, mode = 0o644) {
  const file = join(fs.mkdtempSync(path('folder-')), 'out');
  if (content !== undefined) fs.writeFileSync(file, content);
  if (content !== undefined) fs.chmodSync(file, mode);
  return file;
}

/** Makes the program an ordinary user at its first look at `file`, when it has loaded all that it needs. */
const asNobody = (file) =>
  preloading(`
    import fs from 'node:fs';
    import { syncBuiltinESMExports } from 'node:module';
    const { statSync } = fs;
    fs.statSync = (path, options) => {
      if (path === ${JSON.stringify(file)} && process.getuid() === 0) {
        process.setgroups([]);
        process.setgid(${NOBODY});
        process.setuid(${NOBODY});
      }
      return statSync(path, options);
    };
    syncBuiltinESMExports();`);

describe.skipIf(process.platform === 'win32').concurrent.each(WRITERS)('$who', ({ args, text }) => {
  const writeTo = (out, nodeArgs = []) => execute(process.execPath, [...nodeArgs, ...args, out]);

  test.each([
    ['/dev/stdout >>'],
    ['/dev/fd/1 >>'],
    ['/dev/fd/7 7>>'],
    ['/dev/stderr 2>>'],
    ['/dev/fd/7 7>&1 | cat >>'],
    ['/dev/stdout | cat >>'],
  ])('appends with %s', async (redirection) => {
    const log = place('keep\n');
    await shell(`"\${@:2}" ${redirection} "$1"`, log, process.execPath, ...args);
    expect(read(log).replace(/^Reached.*\n/m, '')).toBe(`keep\n${text}`);
  });

  test('refuses a read-only file, and a folder', async () => {
    const file = place('old', 0o444);
    expect(await writeTo(file)).toMatchObject({ status: 2, stderr: expect.stringContaining('permission denied') });
    expect(read(file)).toBe('old');
    for (const name of [dirname(file), `${file}-new/`]) expect((await writeTo(name)).stderr).toContain('is a folder');
    expect(fs.readdirSync(dirname(file))).toEqual(['out']);
  });

  test('writes through links, dangling ones too, and refuses a circle of them', async () => {
    const [target, link, circle] = [place(), place(), place()];
    fs.mkdirSync(`${target}-inner`);
    fs.symlinkSync(`${target}-inner`, `${link}-door`);
    fs.symlinkSync('out-door/../out', link);
    await writeTo(link);
    expect([fs.lstatSync(link).isSymbolicLink(), read(target)]).toEqual([true, text]);
    fs.symlinkSync('out', circle);
    expect([(await writeTo(circle)).status, fs.lstatSync(circle).isSymbolicLink()]).toEqual([2, true]);
  });

  test.each(['old', 'old'.repeat(99)])('keeps hard links together %#', async (old) => {
    const file = place(old);
    fs.linkSync(file, `${file}-twin`);
    await writeTo(file);
    expect([read(file), read(`${file}-twin`)]).toEqual([text, text]);
  });

  test('keeps a private file private throughout, and gives a new one the usual mode', async () => {
    const [secret, fresh] = [place('old', 0o600), place()];
    const watchModes = preloading(`
      import fs from 'node:fs/promises';
      import { syncBuiltinESMExports } from 'node:module';
      const { open } = fs;
      fs.open = async (...args) => {
        const file = await open(...args);
        console.log(((await file.stat()).mode & 0o777).toString(8));
        return file;
      };
      syncBuiltinESMExports();`);
    expect((await writeTo(secret, watchModes)).stdout).toMatch(/^(600\n)+$/);
    await shell('umask 027; "$@"', process.execPath, ...args, fresh);
    expect([secret, fresh].map((file) => fs.statSync(file).mode & 0o777)).toEqual([0o600, 0o640]);
  });

  test.skipIf(!IS_ROOT)("keeps another user's file theirs (needs root)", async () => {
    const file = place('old', 0o640);
    fs.chownSync(file, NOBODY, NOBODY);
    await writeTo(file);
    expect([read(file), fs.statSync(file)]).toMatchObject([text, { uid: NOBODY, gid: NOBODY, mode: 0o100640 }]);
  });

  test.skipIf(!IS_ROOT).each([
    [0o777, 0o666, true],
    [0o755, 0o666, true],
    [0o777, 0o644, false],
  ])("as an ordinary user, treats another's file as a shell does %# (needs root)", async (folderMode, mode, may) => {
    const file = place('old', mode);
    fs.chmodSync(dirname(file), folderMode);
    expect((await writeTo(file, asNobody(file))).status).toBe(may ? 0 : 2);
    expect([read(file), fs.statSync(file).uid, fs.readdirSync(dirname(file))]).toEqual([
      may ? text : 'old',
      0,
      ['out'],
    ]);
  });

  test('writes to a named pipe, and compresses by name', async () => {
    const [pipe, packed] = [place(), `${place()}.gz`];
    expect(
      (await shell('p=$1; shift; mkfifo "$p"; cat "$p" & "$@" "$p"; wait', pipe, process.execPath, ...args)).stdout,
    ).toBe(text);
    await writeTo(packed);
    expect(String(gunzipSync(fs.readFileSync(packed)))).toBe(text);
  });

  test('leaves the old file whole when the new one cannot be stored', async () => {
    const file = place('old');
    const { status } = await shell('ulimit -f 0; "$@"', process.execPath, ...args, file);
    expect([status, read(file), fs.readdirSync(dirname(file))]).toEqual([2, 'old', ['out']]);
  });
});

describe.skipIf(process.platform === 'win32').concurrent('the command', () => {
  test.each(['', '--out -', '--out /dev/stdout', '--out /dev/fd/7 7>&1'])(
    'is quiet into a closed pipe with "%s"',
    async (out) => {
      const args = [process.execPath, COMMAND, 'run', inProject('datasets/riverton.gr'), '--source', 1];
      expect(await shell(`set -o pipefail; "$@" ${out} | head -c 1`, ...args)).toMatchObject({ status: 0, stderr: '' });
    },
  );

  test('refuses an output before it reads anything', async () => {
    const { stderr } = await retropath(['run', path('absent.gr'), '--source', 1, '--out', place('old', 0o444)]);
    expect(stderr).toContain('cannot write');
  });

  test('refuses two outputs that are one file', async () => {
    const [file, link] = [place(), place()];
    fs.symlinkSync(file, link);
    const generate = (...more) => retropath(['generate', 'grid', '--vertices', 4, ...more]);
    expect((await generate('--out', file, '--coordinates', link)).stderr).toContain('would overwrite');
    expect((await generate('--coordinates', '/dev/stdout')).stderr).toContain(
      'only one file can go to standard output',
    );
    expect((await generate('--out', '/dev/null', '--coordinates', '/dev/null')).status).toBe(0);
  });

  test('replaces a file only once it is complete', async () => {
    const out = place('old');
    const replay = (input) =>
      retropath(['replay', GRAPH, '-', '--source', 1, '--format', 'csv', '--out', out], { input });
    await replay('q 4\nq x\n');
    expect([read(out), fs.readdirSync(dirname(out))]).toEqual(['old', ['out']]);
    await replay('q 4\n');
    expect(read(out)).toBe('line,vertex,distance\n1,4,4\n');
  });
});
