import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, statSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { formatCount, formatDuration, formatFigure } from '../../src/common/units.js';
import { readCoordinates, readGraph } from '../../src/formats/node/files.js';
import type { Block } from '../../src/report/document.js';
import { type Extent, elementsOf, waysOf } from '../street-files/new-york.js';
import { pbfBlocks } from '../street-files/pbf-writer.js';
import { dataFile, NEW_YORK, note } from '../support.js';

const MAPS: Record<string, Extent> = {
  'New York': { copies: 1, buildings: 0 },
  'with two buildings at each node': { copies: 1, buildings: 2 },
  'ten copies, joined': { copies: 10, buildings: 0 },
};

const LOAD = `
  const { readStreets } = await import(process.argv[1]);
  const started = performance.now();
  await readStreets(process.argv[2]);
  console.log(JSON.stringify([performance.now() - started, 1024 * process.resourceUsage().maxRSS]));`;

function load(path: string): [time: number, peakBytes: number] {
  const entry = new URL('../../dist/formats/node/streets.js', import.meta.url).href;
  const args = ['--input-type=module', '--eval', LOAD, entry, path];
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { encoding: 'utf8' });
  if (status !== 0) throw new Error(`loading ${path} failed: ${stderr}`);
  return JSON.parse(stdout);
}

/** How the time and the memory of loading a PBF grow with its streets, and with what is not streets. */
export async function streetFiles(): Promise<Block[]> {
  const ways = waysOf(await readGraph(dataFile(NEW_YORK)));
  const coordinates = await readCoordinates(dataFile('USA-road-d.NY.co.gz'));
  const folder = mkdtempSync(join(tmpdir(), 'retropath-'));
  const path = join(folder, 'map.osm.pbf');
  const megabytes = (bytes: number): string => `${formatFigure(bytes / 1e6)} MB`;
  const rows: string[][] = [];
  try {
    for (const [name, extent] of Object.entries(MAPS)) {
      note(name);
      await writeFile(path, pbfBlocks(elementsOf(ways, coordinates, extent)));
      const [time, peakBytes] = load(path);
      const nodes = (coordinates.x.length - 1) * extent.copies * (1 + 4 * extent.buildings);
      rows.push([name, formatCount(nodes), megabytes(statSync(path).size), formatDuration(time), megabytes(peakBytes)]);
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
  return [
    { text: "New York's graph is written as a PBF, and readStreets loads it for a car, once, in a new process." },
    { table: { header: ['Map', 'Nodes', 'File', 'Time', 'Peak memory'], rows } },
  ];
}
