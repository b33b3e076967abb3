import type { GraphFile } from '../../formats/graphs/graph-file.js';
import { readUpdates } from '../../formats/node/files.js';
import { type Update, UpdateApplier } from '../../formats/updates/updates.js';
import { type GraphArguments, loadGraph, updateOptions, vertexFor } from '../graph-input.js';
import { atLine } from '../inputs.js';
import type { Subject } from './subject.js';

export async function graphSubject(
  path: string,
  args: GraphArguments & { source?: string; updates?: string },
): Promise<Subject> {
  const { source, updates, lenient } = args;
  const comments: string[] = [];
  const file = await loadGraph(path, args, comments);
  const { graph, undirected } = file;
  return {
    graph,
    undirected,
    comments,
    weights: describeWeights(file),
    edited: undirected ? 'edges' : 'arcs',
    source: source === undefined ? undefined : vertexFor(file, 'source', source),
    edits: updates === undefined ? undefined : await readEdits(file, updates, lenient),
    nameOf: (vertex) => file.names?.nodeKeys[vertex],
  };
}

function describeWeights({ graph, weight, map }: GraphFile): string {
  if (weight !== undefined) return `"${weight}"`;
  if (map !== undefined) return 'the lengths of the steps';
  for (let arc = 0; arc < graph.arcLimit; arc++) if (graph.weight(arc) !== 1) return "the file's own, unnamed";
  return '1 for every arc';
}

/** Tries the edits on a copy first, so that a bad line stops the command before the measuring starts. */
async function readEdits(file: GraphFile, path: string, lenient?: boolean): Promise<Update[]> {
  const updates = await readUpdates(path, updateOptions(file, { lenient }));
  const applier = new UpdateApplier(file.graph.copy(), { names: file.names, undirected: file.undirected });
  for (const update of updates) atLine(path, update.line, () => applier.apply(update));
  return updates.filter(({ type }) => type !== 'query' && type !== 'route');
}
