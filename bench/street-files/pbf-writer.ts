/** Writes OpenStreetMap's PBF, for the benchmark and the tests. */
import { deflateSync } from 'node:zlib';
import { PbfWriter } from 'pbf';

type Tags = Record<string, string>;

export type OsmElement =
  | { type: 'node'; id: number; lon: number; lat: number; tags?: Tags }
  | { type: 'way'; id: number; nodes: number[]; tags?: Tags }
  | { type: 'relation'; id: number; members: { type: string; ref: number; role: string }[]; tags?: Tags };

export interface BlockOptions {
  dense?: boolean;
  compress?: boolean;
  /** These two are in nanodegrees. */
  granularity?: number;
  offset?: number;
}

/** As in most real files. */
const BLOCK_SIZE = 8000;

export function message(write: (pbf: PbfWriter) => void): Uint8Array {
  const pbf = new PbfWriter();
  write(pbf);
  return pbf.finish();
}

/** A blob after its header, which may be told to state another size. */
export function framed(type: string, blob: Uint8Array, size = blob.length): Buffer {
  const header = message((pbf) => {
    pbf.writeStringField(1, type);
    pbf.writeVarintField(3, size);
  });
  const length = Buffer.alloc(4);
  length.writeUInt32BE(header.length);
  return Buffer.concat([length, header, blob]);
}

function blobOf(data: Uint8Array, compress: boolean): Uint8Array {
  return message((pbf) => {
    if (compress) pbf.writeVarintField(2, data.length);
    pbf.writeBytesField(compress ? 3 : 1, compress ? deflateSync(data, { level: 1 }) : data);
  });
}

export function headerBlock(features = ['OsmSchema-V0.6', 'DenseNodes']): Buffer {
  const header = message((pbf) => {
    for (const feature of features) pbf.writeStringField(4, feature);
  });
  return framed('OSMHeader', blobOf(header, false));
}

/** A whole file, block by block, with the elements in the order given. */
export function* pbfBlocks(elements: Iterable<OsmElement>, options: BlockOptions = {}): Generator<Buffer> {
  yield headerBlock();
  let batch: OsmElement[] = [];
  for (const element of elements) {
    if (batch.length === BLOCK_SIZE || (batch.length > 0 && batch[0].type !== element.type)) {
      yield dataBlock(batch, options);
      batch = [];
    }
    batch.push(element);
  }
  if (batch.length > 0) yield dataBlock(batch, options);
}

const steps = (values: number[]): number[] => values.map((value, at) => value - (values[at - 1] ?? 0));

function dataBlock(elements: OsmElement[], options: BlockOptions): Buffer {
  const { dense = true, compress = true, granularity = 100, offset = 0 } = options;
  const strings: string[] = [''];
  const indexes = new Map<string, number>();
  const indexOf = (text: string): number => {
    if (!indexes.has(text)) indexes.set(text, strings.push(text) - 1);
    return indexes.get(text) as number;
  };
  const units = (degrees: number): number => Math.round((degrees * 1e9 - offset) / granularity);

  const writeElement = (element: OsmElement, pbf: PbfWriter): void => {
    if (element.type === 'node') pbf.writeSVarintField(1, element.id);
    else pbf.writeVarintField(1, element.id);
    pbf.writePackedVarint(2, Object.keys(element.tags ?? {}).map(indexOf));
    pbf.writePackedVarint(3, Object.values(element.tags ?? {}).map(indexOf));
    if (element.type === 'node') {
      pbf.writeSVarintField(8, units(element.lat));
      pbf.writeSVarintField(9, units(element.lon));
    } else if (element.type === 'way') pbf.writePackedSVarint(8, steps(element.nodes));
    else {
      const { members } = element;
      pbf.writePackedVarint(
        8,
        members.map(({ role }) => indexOf(role)),
      );
      pbf.writePackedSVarint(9, steps(members.map(({ ref }) => ref)));
      pbf.writePackedVarint(
        10,
        members.map(({ type }) => ['node', 'way', 'relation'].indexOf(type)),
      );
    }
  };
  const writeDense = (nodes: Extract<OsmElement, { type: 'node' }>[], pbf: PbfWriter): void => {
    pbf.writePackedSVarint(1, steps(nodes.map(({ id }) => id)));
    pbf.writePackedSVarint(8, steps(nodes.map(({ lat }) => units(lat))));
    pbf.writePackedSVarint(9, steps(nodes.map(({ lon }) => units(lon))));
    if (nodes.every(({ tags }) => tags === undefined)) return;
    pbf.writePackedVarint(
      10,
      nodes.flatMap(({ tags = {} }) => [...Object.entries(tags).flat().map(indexOf), 0]),
    );
  };

  const group = message((pbf) => {
    const nodes = elements.filter((element) => element.type === 'node');
    if (dense && nodes.length > 0) pbf.writeMessage(2, writeDense, nodes);
    else for (const each of elements) pbf.writeMessage({ node: 1, way: 3, relation: 4 }[each.type], writeElement, each);
  });
  const table = message((pbf) => {
    for (const text of strings) pbf.writeStringField(1, text);
  });
  const block = message((pbf) => {
    pbf.writeBytesField(1, table);
    pbf.writeBytesField(2, group);
    pbf.writeVarintField(17, granularity);
    for (const field of [19, 20]) pbf.writeVarintField(field, offset);
  });
  return framed('OSMData', blobOf(block, compress));
}
