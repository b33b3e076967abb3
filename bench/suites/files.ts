import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { gunzipSync } from 'node:zlib';
import { formatCount, formatDuration, formatFigure } from '../../src/common/units.js';
import { readGraph, readNamedGraph } from '../../src/node.js';
import type { Block } from '../../src/report/document.js';
import { quantile } from '../../src/report/measure.js';
import { dataFile, NEW_YORK, note } from '../support.js';

/** Loading New York: against only unpacking it, and as CSV with text names against its DIMACS file. */
export async function load(): Promise<Block[]> {
  const path = dataFile(NEW_YORK);
  const packed = readFileSync(path);
  const unpacking = await compare(
    [NEW_YORK, 'zlib.gunzipSync', 'readGraph'],
    () => gunzipSync(packed),
    () => readGraph(path),
  );
  const folder = mkdtempSync(join(tmpdir(), 'retropath-'));
  const [dimacs, csv] = ['roads.gr', 'roads.csv'].map((name) => join(folder, name));
  try {
    const text = gunzipSync(packed).toString();
    const rows = [...text.matchAll(/^a (\d+) (\d+) (\d+)/gm)].map(
      ([, from, to, weight]) => `Junction ${from},Junction ${to},${weight}\n`,
    );
    writeFileSync(dimacs, text);
    writeFileSync(csv, `from,to,weight\n${rows.splice(0).join('')}`);
    const header = ['New York, not compressed', 'readGraph, .gr', 'readNamedGraph, CSV with text names'];
    return [
      unpacking,
      await compare(
        header,
        () => readGraph(dimacs),
        () => readNamedGraph(csv),
      ),
    ];
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** Times two ways of reading in turn, and gives the second's time as a multiple of the first's. */
async function compare(header: string[], ...readers: (() => unknown)[]): Promise<Block> {
  const times: number[][] = readers.map(() => []);
  for (let round = 0; round < 9; round++) {
    for (const [index, read] of readers.entries()) {
      const started = performance.now();
      await read();
      times[index].push(performance.now() - started);
    }
  }
  const row = (name: string, pick: (each: number[]) => number): string[] => {
    const [unit, time] = times.map(pick);
    return [name, formatDuration(unit), formatDuration(time), formatFigure(time / unit)];
  };
  const rows = [row('median of 9', (each) => quantile(each, 0.5)), row('first round', (each) => each[0])];
  return { table: { header: [...header, 'Ratio'], rows } };
}

const COMMAND = fileURLToPath(new URL('../../dist/cli/main.js', import.meta.url));
/** Loaded before the command, only to print its peak resident memory. It changes no limit. */
const REPORT_PEAK = 'data:text/javascript,process.on("exit",()=>console.error("peak",process.resourceUsage().maxRSS))';

function runCommand(...args: (string | number)[]): { time: number; peakBytes: number; summary: string } {
  const started = performance.now();
  const { status, stderr } = spawnSync(process.execPath, ['--import', REPORT_PEAK, COMMAND, ...args.map(String)], {
    encoding: 'utf8',
  });
  if (status !== 0) throw new Error(`retropath ${args.join(' ')} failed: ${stderr}`);
  return {
    time: performance.now() - started,
    peakBytes: 1024 * Number(/peak (\d+)/.exec(stderr)?.[1]),
    summary: stderr,
  };
}

/** The built command on generated roads, up to the size of the USA. It needs 2 GB of disk and some minutes. */
export function scale(): Block[] {
  const folder = mkdtempSync(join(tmpdir(), 'retropath-'));
  const [graph, updates] = ['roads.gr', 'roads.updates'].map((name) => join(folder, name));
  try {
    const rows = [0.01, 0.1, 1].map((share) => {
      const [vertices, arcs] = [24e6 * share, 58e6 * share];
      note(`${formatCount(vertices)} vertices`);
      runCommand('generate', 'road', '--vertices', vertices, '--arcs', arcs, '--out', graph);
      runCommand('generate', 'updates', graph, '--kind', 'mixed', '--count', 1000, '--out', updates);
      const { time, peakBytes, summary } = runCommand(
        'replay',
        graph,
        updates,
        '--source',
        vertices / 3,
        '--verify-every',
        1000,
      );
      const [repairs, baseline] = [...summary.matchAll(/: (\S+ \S+) in all/g)].map((match) => match[1]);
      return [
        formatCount(vertices),
        formatCount(arcs),
        formatDuration(time),
        repairs,
        baseline,
        `${formatFigure(peakBytes / 1e9)} GB`,
      ];
    });
    return [
      {
        table: {
          header: ['Vertices', 'Arcs', 'Whole command', '1,000 repairs', 'One baseline run', 'Peak memory'],
          rows,
          textColumns: 0,
        },
      },
    ];
  } finally {
    rmSync(folder, { recursive: true });
  }
}
