// Runs the examples in the docs. A line that ends in `// → value` is an assertion, and `// throws Name` too.
import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { execute, inProject, scratch } from '../support/command.js';

const PAGES = [
  'README.md',
  'datasets/README.md',
  ...readdirSync(inProject('docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];
const read = (page) => readFileSync(inProject(page), 'utf8');
const blocks = (page, language) =>
  [...read(page).matchAll(new RegExp(`^\`\`\`${language}\\n(.*?)^\`\`\``, 'gms'))].map(([, code]) => code);

const { folder, path, write } = scratch();
mkdirSync(path('node_modules'));
symlinkSync(inProject(''), path('node_modules/retropath'));
for (const name of ['graphology', 'graphology-shortest-path'])
  symlinkSync(inProject(`node_modules/${name}`), path(`node_modules/${name}`));
symlinkSync(inProject('datasets'), path('datasets'));

test.each(PAGES.filter((page) => blocks(page, 'js').length > 0))(
  'the code in %s runs, and gives what it says',
  async (page) => {
    const code = blocks(page, 'js')
      .join('\n')
      .replace(/^(.+); +\/\/ → (.+)$/gm, 'assert.deepEqual($1, $2);')
      .replace(/^(.+); +\/\/ throws (\w+)$/gm, "assert.throws(() => $1, { name: '$2' });");
    expect(code).toContain('assert.deepEqual');
    expect(code).not.toContain('// →');
    const program = write(`import assert from 'node:assert/strict';\n${code}`, `${page.replaceAll('/', '-')}.mjs`);
    expect(await execute(process.execPath, [program], { cwd: folder })).toMatchObject({ status: 0, stderr: '' });
  },
);

const commandsOf = (page) =>
  blocks(page, 'sh').flatMap((code) => code.split('\n').filter((line) => line.includes('npx retropath ')));

test.skipIf(process.platform === 'win32').each(PAGES.filter((page) => commandsOf(page).length > 0))(
  'the commands in %s run',
  async (page) => {
    for (const command of commandsOf(page)) {
      const line = command.replaceAll('npx retropath', `"${process.execPath}" node_modules/retropath/dist/cli/main.js`);
      expect(await execute('sh', ['-c', line], { cwd: folder }), command).toMatchObject({ status: 0 });
    }
  },
);

test('every link between pages leads somewhere', () => {
  const links = PAGES.flatMap((page) =>
    [...read(page).matchAll(/\]\((?!https?:|#)([^)#]+)/g)].map(([, target]) => join(dirname(page), target)),
  );
  expect(links.length).toBeGreaterThan(10);
  expect(links.filter((target) => !existsSync(inProject(target)))).toEqual([]);
});
