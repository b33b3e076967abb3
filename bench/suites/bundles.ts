import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';
import { formatFigure } from '../../src/common/units.js';
import type { Block } from '../../src/report/document.js';

const IMPORTS = [
  ['RetroactiveMonotoneQueue', 'retropath'],
  ['Digraph, dijkstra', 'retropath'],
  ['Digraph, RetroactiveDijkstra', 'retropath'],
  ['Digraph, Router', 'retropath'],
  ['trackShortestPaths', 'retropath/graphology'],
  ['Grid', 'retropath/grid'],
  ['Streets', 'retropath/streets'],
];

/** What a bundler keeps of the built package, for a program that imports a few names. */
export function bundles(): Block[] {
  const rows = IMPORTS.map(([names, entry]) => {
    const [{ contents }] = buildSync({
      stdin: {
        contents: `export { ${names} } from '${entry}';`,
        resolveDir: fileURLToPath(new URL('../..', import.meta.url)),
      },
      bundle: true,
      minify: true,
      format: 'esm',
      write: false,
    }).outputFiles;
    return [names, entry, ...[contents, gzipSync(contents)].map(({ length }) => `${formatFigure(length / 1000)} kB`)];
  });
  return [{ table: { header: ['Imported', 'From', 'Minified', 'With gzip'], rows, textColumns: 2 } }];
}
