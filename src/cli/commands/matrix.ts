import type { Argv } from 'yargs';
import { formatCount, plural } from '../../common/units.js';
import type { GraphFile } from '../../formats/graphs/graph-file.js';
import { readVertices } from '../../formats/node/files.js';
import { type Format, flagOption, OUT, textOption } from '../arguments.js';
import { applyEdits, type EditArguments, UPDATE_OPTIONS } from '../edits.js';
import { type GraphArguments, loadGraph, withGraph } from '../graph-input.js';
import { readOptions } from '../inputs.js';
import { checkFiles, deliver, promptly } from '../output.js';
import { HIERARCHY, type PairArguments, Pairs } from '../pairs.js';
import { chooseFormat, type Row, RowFormat, wideDocument } from '../rows.js';
import { isStreetMapFile } from '../streets/inputs.js';
import { matrixOnStreets } from '../streets/matrix.js';
import {
  EDIT_OPTIONS,
  MAP_OPTIONS,
  MATRIX_OPTIONS,
  refuseStreetOptions,
  STREET_FORMAT,
  type StreetFormat,
} from '../streets/options.js';
import { progress, say } from '../terminal.js';

const ON_A_MAP = { ...MAP_OPTIONS, close: EDIT_OPTIONS.close, ...MATRIX_OPTIONS };

interface MatrixArguments extends GraphArguments, EditArguments, PairArguments {
  graph: string;
  sources: string;
  targets?: string;
  wide?: boolean;
  format?: StreetFormat;
  out?: string;
}

export function addMatrixCommand(cli: Argv): void {
  cli.command(
    'matrix <graph>',
    'Find the distance from each of some sources to each of some targets',
    (yargs) =>
      withGraph(yargs)
        .options({
          sources: {
            ...textOption('sources', 'A file of vertices: one a line, CSV or DIMACS .ss; on a street map, of points'),
            demandOption: true,
          },
          targets: textOption('targets', 'Another such file; by default the sources'),
          wide: flagOption('Write a row for each source, with a column for each target'),
          hierarchy: HIERARCHY,
          ...UPDATE_OPTIONS,
          format: STREET_FORMAT,
          out: OUT,
          ...ON_A_MAP,
        })
        .group(Object.keys(ON_A_MAP), 'On a street map:')
        .example('$0 matrix roads.gr --sources vans --targets shops --wide', 'A table of vans by shops'),
    async (args) => ((await isStreetMapFile(args.graph)) ? matrixOnStreets(args) : matrix(args)),
  );
}

async function matrix(args: MatrixArguments): Promise<void> {
  checkFiles([args.graph, args.sources, args.targets, args.updates], [args.out]);
  const format = chooseFormat({ format: refuseStreetOptions(args, ON_A_MAP), out: args.out });
  const file = await loadGraph(args.graph, args);
  const listed = (path: string): Promise<number[]> => readVertices(path, file, readOptions(path, args.lenient));
  const sources = await listed(args.sources);
  const targets = args.targets === undefined ? sources : await listed(args.targets);
  await applyEdits(file, args);

  const report = progress('measuring', 'sources');
  let [done, unreachable] = [0, 0];
  function* rows(): Generator<[source: number, distances: Float64Array]> {
    for (const distances of new Pairs(file, args).rows(sources, targets)) {
      for (const distance of distances) if (distance === Infinity) unreachable++;
      yield [sources[done], distances];
      report(++done, sources.length);
    }
  }
  const text = args.wide ? wideDocument(format, file.names, targets, rows()) : byPair(format, file, targets, rows());
  await deliver(args.out, promptly(text));
  say(`Measured ${plural(sources.length * targets.length, 'pair')}; ${formatCount(unreachable)} with no route.`);
}

function byPair(
  format: Format,
  { names }: GraphFile,
  targets: number[],
  rows: Iterable<[number, Float64Array]>,
): Generator<string> {
  function* pairs(): Generator<Row> {
    for (const [source, distances] of rows) {
      for (let at = 0; at < targets.length; at++) yield { source, target: targets[at], distance: distances[at] };
    }
  }
  return new RowFormat(format, ['source', 'target', 'distance'], names).document(pairs());
}
