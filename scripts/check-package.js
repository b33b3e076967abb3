// Installs the package as users would, from a tarball and from a git URL, and uses it. It needs the npm registry.
// The git URL gets the last commit, not the working tree.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { copyFileSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';

const project = resolve('.');
const tool = (name) => join(project, 'node_modules', '.bin', name);
const run = (cwd, program, ...args) =>
  execFileSync(program, args, { cwd, encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] });
const scratch = mkdtempSync(join(tmpdir(), 'retropath-package-'));

function tryInstall(name, specifier) {
  const folder = join(scratch, name);
  mkdirSync(folder);
  writeFileSync(join(folder, 'package.json'), '{ "private": true, "type": "module" }');
  run(folder, 'npm', 'install', '--no-audit', '--no-fund', specifier);
  for (const heavy of ['@observablehq/plot', 'd3', 'linkedom', 'esbuild']) {
    assert.ok(!existsSync(join(folder, 'node_modules', heavy)), `${heavy} was installed`);
  }

  const retropath = (...args) => run(folder, join(folder, 'node_modules', '.bin', 'retropath'), ...args);
  assert.match(retropath('demo'), /Verified every distance/);
  retropath('generate', 'clustered', '--vertices', '200', '--out', 'graph.gr');
  retropath('explore', 'graph.gr', '--out', 'map.html');
  retropath('bench', 'graph.gr', '--edits', '100', '--out', 'report.html');
  assert.match(readFileSync(join(folder, 'report.html'), 'utf8'), /<svg/);

  copyFileSync(join(project, 'test', 'package', 'consumer.ts'), join(folder, 'consumer.ts'));
  run(folder, tool('tsc'), '--strict', '--module', 'nodenext', '--target', 'es2023', 'consumer.ts');
  assert.equal(run(folder, process.execPath, 'consumer.js'), '5 7 home,work 200\n');
  const required =
    "['', '/node', '/graphology'].every((entry) => Object.keys(require('retropath' + entry)).length > 0)";
  assert.equal(run(folder, process.execPath, '--input-type=commonjs', '--print', required).trim(), 'true');
  console.log(`The package works from a ${name}.`);
}

try {
  const tarball = join(
    scratch,
    run(project, 'npm', 'pack', '--silent', '--pack-destination', scratch).trim().split('\n').at(-1),
  );
  execFileSync(tool('publint'), ['run', '--strict', tarball], { stdio: 'inherit' });
  execFileSync(tool('attw'), [tarball, '--profile', 'esm-only', '--format', 'ascii'], { stdio: 'inherit' });
  tryInstall('tarball', tarball);
  tryInstall('repository', `git+${pathToFileURL(project)}`);
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
