import { formatNumber } from '../formats/numbers.js';
import type { Queries } from '../formats/queries-file.js';
import type { Digraph } from '../graph/digraph.js';
import { dijkstra } from '../paths/dijkstra.js';
import type { Format } from './arguments.js';
import { atLine, shortName } from './inputs.js';
import { type Row, RowFormat } from './rows.js';
import { progress, warn } from './terminal.js';

const COLUMNS = { ss: ['source', 'checksum'], p2p: ['source', 'target', 'distance'] };

interface Files {
  graph: string;
  queries: string;
}

/** Every query has its own source, so there is nothing to repair, and the baseline answers. */
export function* answerQueries(
  graph: Digraph,
  { kind, queries }: Queries,
  format: Format | 'chk',
  files: Files,
): Generator<string> {
  for (const { line, source, target = source } of queries) {
    atLine(files.queries, line, () => [source, target].map((vertex) => graph.vertexSet.require(vertex)));
  }
  const { least, most, areWhole } = surveyWeights(graph);
  if (kind === 'ss' && !areWhole)
    warn('some weights are not whole numbers, so each checksum is a plain floating-point sum');

  const report = progress('answering', 'queries');
  function* rows(): Generator<Row> {
    for (const [index, { source, target }] of queries.entries()) {
      report(index, queries.length);
      const paths = dijkstra(graph, source, { target });
      if (target !== undefined) yield { source, target, distance: paths.distance(target) };
      else yield { source, checksum: checksum(paths.distances(), areWhole) };
    }
  }
  if (format !== 'chk') {
    yield* new RowFormat(format, COLUMNS[kind]).document(rows());
    return;
  }
  yield `p chk sp ${kind} retropath\nf ${shortName(files.graph)} ${shortName(files.queries)}\n`;
  yield `g ${graph.vertexCount} ${graph.arcCount} ${formatNumber(least)} ${formatNumber(most)}\n`;
  const asCsv = new RowFormat('csv', COLUMNS[kind]);
  for (const row of rows()) yield `d ${asCsv.line(row).replaceAll(',', ' ')}`;
}

function surveyWeights(graph: Digraph): { least: number; most: number; areWhole: boolean } {
  const survey = { least: graph.arcCount === 0 ? 0 : Infinity, most: 0, areWhole: true };
  for (let arc = 0; arc < graph.arcCount; arc++) {
    const weight = graph.weight(arc);
    survey.least = Math.min(survey.least, weight);
    survey.most = Math.max(survey.most, weight);
    survey.areWhole &&= Math.floor(weight) === weight;
  }
  return survey;
}

/** The sum of the finite distances modulo 2^62. It is text because a double cannot hold it. */
function checksum(distances: Float64Array, areWhole: boolean): string {
  let exact = 0n;
  let sum = 0;
  for (const distance of distances) {
    if (distance === Infinity) continue;
    if (areWhole && sum + distance > Number.MAX_SAFE_INTEGER) {
      exact += BigInt(sum) + BigInt(distance);
      sum = 0;
    } else {
      sum += distance;
    }
  }
  return areWhole ? String(BigInt.asUintN(62, exact + BigInt(sum))) : formatNumber(sum);
}
