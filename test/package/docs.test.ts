// Runs the examples in the docs, each page in an empty folder of its own: its commands, its code, then its HTML.
// A line that ends in `// → value` is an assertion, and `// throws Name` too. A block marked `text output` is what the
// commands above it print. scripts/check-package.js runs all this again on the installed package.
import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { transform } from 'esbuild';
import { describe, expect, test } from 'vitest';
import { BROWSER, launchBrowser } from '../support/browser.js';
import { execute, inProject, scratch, typeCheck } from '../support/command.js';

/** A user's project, which has the package in its node_modules. */
const USER = process.env.RETROPATH_INSTALLED ?? linkedProject();
const inPackage = (path) => join(USER, 'node_modules/retropath', path);

function linkedProject() {
  const { folder, path } = scratch();
  mkdirSync(path('node_modules'));
  symlinkSync(inProject(''), path('node_modules/retropath'));
  for (const name of ['graphology', 'graphology-shortest-path'])
    symlinkSync(inProject(`node_modules/${name}`), path(`node_modules/${name}`));
  return folder;
}

const PAGES = [
  'README.md',
  'datasets/README.md',
  ...readdirSync(inProject('docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];
const FENCED = /^```([^\n]*)\n(.*?)^```/gms;
const read = (page) => readFileSync(inPackage(page), 'utf8');
const blocksOf = (page) => [...read(page).matchAll(FENCED)].map(([, kind, code]) => ({ kind, code }));
const isCommand = ({ kind, code }) => kind === 'sh' && code.includes('npx retropath ');
const isExample = (block) => isCommand(block) || block.kind === 'js' || block.kind === 'ts';

async function runCommands(blocks, cwd) {
  for (const [index, block] of blocks.entries()) {
    if (!isCommand(block)) continue;
    const script = block.code
      .replace(/^npm .*$/gm, '')
      .replaceAll('npx retropath', `"${process.execPath}" "${inPackage('dist/cli/main.js')}"`);
    const { status, stdout, stderr } = await execute('bash', ['-e', '-o', 'pipefail', '-c', script], { cwd });
    expect(status, `${block.code}\n${stderr}`).toBe(0);
    if (blocks[index + 1]?.kind === 'text output') expect(stdout, block.code).toBe(blocks[index + 1].code);
  }
}

async function runCode(blocks, language, cwd) {
  const code = blocks.flatMap((block) => (block.kind === language ? block.code : [])).join('\n');
  if (code === '') return;
  if (language === 'ts') {
    writeFileSync(join(cwd, 'example.mts'), code);
    expect(await typeCheck([join(cwd, 'example.mts')])).toMatchObject({ status: 0, stdout: '' });
  }
  const asserting = code
    .replace(/^(.+); +\/\/ → (.+)$/gm, 'assert.deepEqual($1, $2);')
    .replace(/^(.+); +\/\/ throws (\w+)$/gm, "assert.throws(() => $1, { name: '$2' });");
  expect(asserting).toContain('assert.deepEqual');
  expect(asserting).not.toContain('// →');
  const program = await transform(`import assert from 'node:assert/strict';\n${asserting}`, { loader: language });
  writeFileSync(join(cwd, 'example.mjs'), program.code);
  expect(await execute(process.execPath, ['example.mjs'], { cwd })).toMatchObject({ status: 0, stderr: '' });
}

/** Shows a page that draws the GeoJSON files of its folder with Leaflet. The browser gets each file from the disk. */
async function showWebMap({ code }, cwd) {
  writeFileSync(join(cwd, 'index.html'), code);
  const browser = await launchBrowser();
  try {
    const page = await browser.newPage();
    await page.route('**', (route) => {
      const path = new URL(route.request().url()).pathname.slice(1);
      return route.fulfill({ path: path.startsWith('node_modules/') ? inProject(path) : join(cwd, path) });
    });
    await page.goto('http://localhost/index.html');
    const files = readdirSync(cwd).filter((name) => code.includes(`'${name}'`));
    const features = files.flatMap((name) => JSON.parse(readFileSync(join(cwd, name), 'utf8')).features);
    expect(features.length).toBeGreaterThan(100);
    const shapes = page.locator('.leaflet-overlay-pane path');
    await shapes.nth(features.length - 1).waitFor({ state: 'attached', timeout: 120_000 });
    expect(await shapes.count()).toBe(features.length);
  } finally {
    await browser.close();
  }
}

describe.skipIf(process.platform === 'win32')('the examples run, and give what they say', () => {
  test.concurrent.each(PAGES.filter((page) => blocksOf(page).some(isExample)))('%s', async (page) => {
    const folder = join(USER, page.replaceAll('/', '-'));
    mkdirSync(folder);
    symlinkSync(inPackage('datasets'), join(folder, 'datasets'));
    await runCommands(blocksOf(page), folder);
    for (const language of ['js', 'ts']) await runCode(blocksOf(page), language, folder);
    for (const block of blocksOf(page)) if (block.kind === 'html' && BROWSER) await showWebMap(block, folder);
  });
});

const proseOf = (page) => read(page).replace(FENCED, '');
const anchorsOf = (page) =>
  [...proseOf(page).matchAll(/^#+ (.+)$/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\d _-]/gu, '')
      .replaceAll(' ', '-'),
  );

test('every link between pages leads somewhere', () => {
  const links = PAGES.flatMap((page) =>
    [...proseOf(page).matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]+))?\)/g)].map(([, file, anchor]) => ({
      page,
      target: file === '' ? page : join(dirname(page), file),
      anchor,
    })),
  );
  const isDead = ({ target, anchor }) =>
    !existsSync(inPackage(target)) || (anchor !== undefined && !anchorsOf(target).includes(anchor));
  expect(links.length).toBeGreaterThan(10);
  expect(links.filter(isDead)).toEqual([]);
});
