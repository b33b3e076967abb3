import { show } from '../../common/errors.js';
import { ParseError } from '../../common/parse-error.js';
import { isWeight } from '../../graph/errors.js';
import type { Coordinates } from '../dimacs/coordinates.js';
import { type GraphOptions, warner } from '../options.js';
import type { LineParser } from '../text/lines.js';
import { parseWeight } from '../text/numbers.js';
import { ArcList } from './arc-list.js';
import { refuseForm } from './foreign.js';
import { GraphFile } from './graph-file.js';
import { type JsonListener, JsonMembers } from './json-members.js';
import { NameTable } from './name-table.js';

type Members = Record<string, unknown>;

const GEOJSON_TYPE = /^(Feature(Collection)?|(Multi)?(Point|LineString|Polygon)|GeometryCollection)$/;
const NODE_LINK = 'the node-link JSON of NetworkX or D3';

/** Reads what `JSON.stringify(graph.export())` writes. Its members may come in any order. */
export class GraphologyJsonParser implements LineParser<GraphFile>, JsonListener {
  private readonly json: JsonMembers;
  private readonly nodes: NameTable;
  private readonly positions = { x: [] as number[], y: [] as number[] };
  /** The keys that edges mention, and the line on which each came first. */
  private readonly ends: NameTable;
  private readonly endLines: number[] = [];
  private readonly edges = {
    from: [] as number[],
    to: [] as number[],
    weight: [] as number[],
    bothWays: [] as boolean[],
  };
  private hasNodes = false;
  private isUndirected: boolean;
  /** The edges that have no weight: how many, and the line and the attributes of the first. */
  private unweighted: { count: number; line: number; attributes: Members } | null = null;

  constructor(
    private readonly file: string,
    private readonly options: GraphOptions,
  ) {
    this.json = new JsonMembers(file, this);
    this.nodes = new NameTable(this.json.fail);
    this.ends = new NameTable(this.json.fail);
    this.isUndirected = options.undirected ?? false;
  }

  line(bytes: Uint8Array, start: number, end: number, line: number): void {
    this.json.push(bytes.subarray(start, end), line, true);
  }

  part(bytes: Uint8Array, line: number): boolean {
    this.json.push(bytes, line, false);
    return true;
  }

  member(key: string, value: unknown): void {
    const { json } = this;
    if (key === 'features' || (key === 'type' && typeof value === 'string' && GEOJSON_TYPE.test(value)))
      refuseForm(this.file, json.line, 'GeoJSON');
    if (key === 'links' || key === 'multigraph') refuseForm(this.file, json.line, NODE_LINK);
    if (key === 'options') this.isUndirected ||= membersOf(value).type === 'undirected';
    if ((key === 'nodes' || key === 'edges') && !Array.isArray(value)) json.fail(`"${key}" must be an array`);
    this.hasNodes ||= key === 'nodes';
  }

  item(key: string, value: unknown): void {
    if (key === 'nodes') this.readNode(membersOf(value));
    else if (key === 'edges') this.readEdge(membersOf(value));
  }

  finish(): GraphFile {
    const { file, nodes, edges, unweighted } = this;
    this.json.finish();
    if (!this.hasNodes) refuseForm(file, null, 'JSON of some other kind, with no "nodes"');
    const vertices = this.ends.nodeKeys.map((key, end) => {
      const vertex = nodes.vertexOf.get(key);
      if (vertex !== undefined) return vertex;
      throw new ParseError(file, this.endLines[end], `an edge meets ${show(key)}, which is not among the nodes`);
    });
    const arcs = new ArcList(this.json.fail);
    for (const [edge, weight] of edges.weight.entries()) {
      arcs.addEdge(
        vertices[edges.from[edge]],
        vertices[edges.to[edge]],
        weight,
        this.isUndirected || edges.bothWays[edge],
      );
    }
    if (unweighted) {
      const lacking = `${unweighted.count} of the ${edges.weight.length} edges have no attribute "weight"`;
      warner(file, this.options)(
        unweighted.line,
        `${lacking}; assumed that each weighs 1${choices(unweighted.attributes)}`,
      );
    }
    return new GraphFile(arcs.toDigraph(nodes.nodeKeys.length), {
      undirected: this.isUndirected || arcs.isUndirected,
      names: nodes,
      weight: this.options.weight || undefined,
      coordinates: this.coordinates(),
    });
  }

  private readNode(node: Members): void {
    if (node.key === undefined && node.id !== undefined) refuseForm(this.file, this.json.line, NODE_LINK);
    const key = this.key(node.key, 'the key of a node');
    if (this.nodes.vertexOf.has(key)) this.json.fail(`a second node has the key ${show(key)}`);
    this.nodes.vertex(key);
    for (const axis of ['x', 'y'] as const) {
      const value = membersOf(node.attributes)[axis];
      this.positions[axis].push(typeof value === 'number' ? value : Number.NaN);
    }
  }

  private readEdge(edge: Members): void {
    const { edges } = this;
    const [from, to] = ['source', 'target'].map((role) => {
      const end = this.ends.vertex(this.key(edge[role], `the ${role} of an edge`));
      this.endLines[end] ??= this.json.line;
      return end;
    });
    edges.from.push(from);
    edges.to.push(to);
    edges.weight.push(this.weight(membersOf(edge.attributes)));
    edges.bothWays.push(edge.undirected === true);
  }

  private key(value: unknown, role: string): string {
    if (typeof value === 'string' || typeof value === 'number') return String(value);
    return this.json.fail(`${role} must be a string or a number, as in graphology's export, but is ${show(value)}`);
  }

  private weight(attributes: Members): number {
    const { fail, line } = this.json;
    const { weight: name = 'weight' } = this.options;
    if (name === false) return 1;
    if (!Object.hasOwn(attributes, name)) {
      if (this.options.weight !== undefined) fail(`an edge has no attribute ${show(name)}${choices(attributes)}`);
      this.unweighted ??= { count: 0, line, attributes };
      this.unweighted.count++;
      return 1;
    }
    const value = attributes[name];
    if (typeof value === 'string') return parseWeight(value, fail);
    if (isWeight(value)) return value;
    const hint =
      value === null ? '; JSON writes Infinity, which closes an edge, as null, so write "Infinity" in quotes' : '';
    return fail(`the attribute ${show(name)} of an edge must be a number from 0 up, but is ${show(value)}${hint}`);
  }

  /** The attributes x and y, by which sigma.js draws a graph, if every node has them. */
  private coordinates(): Coordinates | undefined {
    const { x, y } = this.positions;
    if (x.length === 0 || !x.every(Number.isFinite) || !y.every(Number.isFinite)) return undefined;
    return { firstVertex: 0, x: Float64Array.from(x), y: Float64Array.from(y) };
  }
}

function membersOf(value: unknown): Members {
  return typeof value === 'object' && value !== null ? (value as Members) : {};
}

/** The attributes that could be the weight, as the end of a message. */
function choices(attributes: Members): string {
  const names = Object.keys(attributes).filter((name) => typeof attributes[name] === 'number');
  return names.length === 0 ? '' : `; --weight (the weight option) can choose ${names.map(show).join(', ')}`;
}
