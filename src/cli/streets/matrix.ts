import { formatCount, plural } from '../../common/units.js';
import type { NamedPoint } from '../../formats/streets/points.js';
import { refuse } from '../arguments.js';
import { checkFiles } from '../output.js';
import { chooseFormat } from '../rows.js';
import { progress, say } from '../terminal.js';
import { checkOnMap, loadEdits, loadStreets, PointFiles } from './inputs.js';
import { MATRIX_OPTIONS, refuseGraphOptions, type StreetArguments } from './options.js';
import { type Result, writeResults } from './results.js';

export interface StreetMatrixArguments extends StreetArguments {
  sources: string;
  sourcesWhere?: string;
  targets?: string;
  targetsWhere?: string;
  wide?: boolean;
  hierarchy?: boolean;
}

export async function matrixOnStreets(args: StreetMatrixArguments): Promise<void> {
  const { wide, out } = args;
  refuseGraphOptions(args, ['sources', 'targets', 'wide', 'hierarchy', ...Object.keys(MATRIX_OPTIONS)]);
  checkFiles([args.graph, ...new Set([args.sources, args.targets]), args.updates, args.close], [out]);
  const format = chooseFormat(args);
  if (wide && format === 'geojson') refuse('--wide has no GeoJSON form');
  const files = new PointFiles();
  const sources = (await files.read('sources', args.sources, { where: args.sourcesWhere })) as NamedPoint[];
  const targets = (await files.read('targets', args.targets, { where: args.targetsWhere })) ?? sources;
  const edit = await loadEdits(args);
  const streets = await loadStreets(args.graph, args);
  checkOnMap(streets, sources, 'source');
  if (targets !== sources) checkOnMap(streets, targets, 'target');
  edit?.(streets);
  if (args.hierarchy !== undefined) streets.useHierarchy(args.hierarchy);

  const report = progress('measuring', 'sources');
  let [done, unreachable] = [0, 0];
  function* results(): Generator<Result> {
    const pointsOf = (list: NamedPoint[]): NamedPoint['point'][] => list.map(({ point }) => point);
    for (const costs of streets.rows(pointsOf(sources), pointsOf(targets))) {
      const source = sources[done];
      for (const cost of costs) if (cost === Infinity) unreachable++;
      if (wide) yield { cells: format === 'json' ? [source.name, [...costs]] : [source.name, ...costs] };
      else {
        for (const [at, { name, point }] of targets.entries()) {
          const coordinates = [source.point, point];
          yield { cells: [source.name, name, costs[at]], geometry: { type: 'LineString', coordinates } };
        }
      }
      report(++done, sources.length);
    }
  }
  const wideColumns = format === 'json' ? ['costs'] : targets.map(({ name }) => name);
  await writeResults(out, format, ['source', ...(wide ? wideColumns : ['target', 'cost'])], results());
  say(`Measured ${plural(sources.length * targets.length, 'pair')}; ${formatCount(unreachable)} with no route.`);
}
