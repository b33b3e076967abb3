import fc from 'fast-check';
import { expect, test } from 'vitest';
import { EdgeListParser } from '../../src/formats/graphs/edge-list.js';
import { ParseError } from '../../src/index.js';
import { arcsByName, containing, fileReaders, readInChunks } from './support.js';

const { graphOf } = fileReaders();
const NO_WEIGHTS = 'assumed that every edge weighs 1';

test.each([
  'from,to,weight\nCork,São Tomé,2.5\nSão Tomé,Oslo,4\n',
  'Cork,São Tomé,2.5\nSão Tomé,Oslo,4',
  'Cork\tSão Tomé\t2,5\n\tSão Tomé\tOslo\t4\n',
  'Cork | São Tomé | 2.5\nSão Tomé | Oslo | 4\n',
  'Cork  "São Tomé" 2.5 # by air\n "São Tomé"\tOslo 4\n',
  'Flights from Cork to Oslo\nfrom to weight\nCork "São Tomé" 2.5\n"São Tomé" Oslo 4\n',
  '\ufeffsep=;\r\nFlights, 2024;;\r\nChecked;Monday;\r\n;;\r\n"To";From;Distance (km)\r\nSão Tomé;Cork;2,5\r\n;;\r\nOslo;São\u00a0Tomé;4\r\n',
  '"","from","to","weight"\n"1","Cork","São Tomé",2.5\n"2","São Tomé","Oslo",4\n',
  '#,origin,destination,km\n1,Cork,São Tomé,2.5\n2,São Tomé,Oslo,4\n',
  'id,source_id,target_id,time,note\n7,Cork,São Tomé,2.5,"a\nb; c"\n8,São Tomé,Oslo,4\n',
  '"from\nnode",to,"weight\nin hours"\nCork,São Tomé,2.5\nSão Tomé,Oslo,4\n',
  'from,to,length,weight\nCork,São Tomé,7,2.5\nSão Tomé,Oslo,7,4\n',
  '% one, two\n# to,from,cost\nSão Tomé,Cork,2.5\n# closed, for now, sadly\nc a remark\nOslo,São Tomé,4\n',
  '# edges from to\nCork "São Tomé" 2.5\n"São Tomé" Oslo 4\n',
  'from,to,weight\nCork,São Tomé,2.5\nfrom,to,weight\nSão Tomé,Oslo,4\n',
])('%j is read', async (text) => {
  expect(await graphOf(text)).toMatchObject({
    arcs: ['Cork>São Tomé 2.5', 'São Tomé>Oslo 4'],
    nodeKeys: ['Cork', 'São Tomé', 'Oslo'],
    undirected: false,
    warnings: [],
  });
});

test.each([
  ['c d 1\nc a 2\na 1 3\n', ['c>d 1', 'c>a 2', 'a>1 3']],
  ['a,\tb,\t1\n', ['a>b 1']],
  ['a b\t1\nb\tc 2\n', ['a>b 1', 'b>c 2']],
  ['Lane from A to B,x,1\nLane from B to C,x,2\n', ['Lane from A to B>x 1', 'Lane from B to C>x 2']],
  ['c d 1\n', ['c>d 1']],
  ['u,v,3\nv,w,4\n', ['u>v 3', 'v>w 4']],
  ['start,end,3\n', ['start>end 3']],
  ['A,B,1\nC street,B,2\nc,B,3\n', ['A>B 1', 'C street>B 2', 'c>B 3']],
  ['"#a",%b,1\n%b,"#a",2\n', ['#a>%b 1', '%b>#a 2']],
  ['</script>,__proto__,1\n=1+1,a\x1bb,2\n', ['</script>>__proto__ 1', '=1+1>a\x1bb 2']],
  ['[a],{b},1\n', ['[a]>{b} 1']],
  ['007,7,1\n7,7.0,2\n', ['007>7 1', '7>7.0 2']],
  ['9007199254740993 9007199254740992 1\n', ['9007199254740993>9007199254740992 1']],
  ['0,0 0,1 1,5\n0,1 1,1 2\n', ['0,0>0,1 1.5', '0,1>1,1 2']],
  ['Washington, DC;Paris, TX;5\n', ['Washington, DC>Paris, TX 5']],
  ['a;b;1.300\nb;c;2.400,5\n', ['a>b 1300', 'b>c 2400.5']],
  ['a,b,"1,300"\nb,c,"2,400.5"\n', ['a>b 1300', 'b>c 2400.5']],
  ['a\tb\t1,300\nb\tc\t0,5\n', ['a>b 1.3', 'b>c 0.5']],
  ['a b 1.300\nb c inf\n', ['a>b 1.3', 'b>c Infinity']],
])('%j keeps its names and weights', async (text, arcs) => {
  expect(await graphOf(text)).toMatchObject({ arcs, warnings: [] });
});

test.each([
  ['from,to\na,b\n', ['a>b 1'], [NO_WEIGHTS]],
  ['from,to,road\na,b,M1\n', ['a>b 1'], [NO_WEIGHTS]],
  [
    'Paris,Lyon\nLyon,Nice\n',
    ['Paris>Lyon 1', 'Lyon>Nice 1'],
    [':1: assumed that "Paris,Lyon" is an edge', NO_WEIGHTS],
  ],
  ['a,b\nu,v\n', ['a>b 1', 'u>v 1'], ['is an edge and not a header', NO_WEIGHTS]],
  ['u,v\nv,u\n', ['v>u 1'], [NO_WEIGHTS, 'assumed that "u" and "v" are a header']],
  ['left right\n1 2\n', ['1>2 1'], [':1: assumed that this is a header', NO_WEIGHTS]],
  [
    'Wege\nvon;nach;km\na;b;2\n',
    ['a>b 2'],
    [':2: assumed that this is a header, and that edges lead from "von" to "nach"'],
  ],
  ['id,one,other,km\n1,a,b,2\n', ['a>b 2'], ['from "one" to "other"']],
  ['from,to,year\na,b,1999\n', ['a>b 1999'], ['assumed that "year" is the weight']],
  ['Roads of 2024;;\na;b;2\n', ['a>b 2'], [':1: assumed that "Roads of 2024;;" is a title']],
  ['a,b,1\n#x,b,2\n', ['a>b 1'], [':2: assumed that "#x,b,2" is a comment']],
  ['a;b;1,300\n', ['a>b 1.3'], ['read it as 1.3, not 1300']],
  ['1,2.0,5\n2.000000e+00,1,6\n', ['1>2 5', '2>1 6'], ['assumed that 2.0 means 2']],
  ['# Undirected graph: x.txt\n1\t2\n', ['1>2 1'], [NO_WEIGHTS, ':1: this calls the graph undirected']],
  [Buffer.from('K\xf6ln;\x8aibenik;2\n', 'latin1'), ['Köln>Šibenik 2'], [':1: the text is not UTF-8']],
])('%j is read, and says what was assumed', async (text, arcs, warnings) => {
  expect(await graphOf(text)).toMatchObject({ arcs, warnings: containing(...warnings) });
});

test('sparse numbers cost a vertex each, and come in order', async () => {
  const comments = [];
  const text = '# Directed graph: web.txt\n# FromNodeId\tToNodeId\n4000000000000\t7\n0\t4000000000000\n7\t10\n';
  const { digraph, nodeKeys, vertexOf, arcs } = await graphOf(text, { onComment: (comment) => comments.push(comment) });
  expect([digraph.vertexLimit, nodeKeys]).toEqual([4, ['0', '7', '10', '4000000000000']]);
  expect([...vertexOf]).toEqual(nodeKeys.map((key, vertex) => [key, vertex]));
  expect(arcs).toEqual(['4000000000000>7 1', '0>4000000000000 1', '7>10 1']);
  expect(comments[0]).toBe('Directed graph: web.txt');
});

test('a long list whose every row begins like a comment is read whole', async () => {
  const rows = Array.from({ length: 50_000 }, (_, row) => `c${row},c${row + 1},2\n`);
  const { arcs, nodeKeys } = await graphOf(rows.join(''));
  expect(nodeKeys).toHaveLength(50_001);
  expect(arcs).toEqual(rows.map((_, row) => `c${row}>c${row + 1} 2`));
});

test('rows far down, which are read from their bytes, mean what they do at the top', () => {
  const name = fc.constantFrom(
    ...'a b é c "a" "a,b" "a""b" a"b "#a" #a " "" \u00a0#a'.split(' '),
    ' a',
    'c d',
    'a\tb',
    '',
  );
  const decimal = fc.tuple(fc.nat(), fc.nat(99)).map((parts) => parts.join('.'));
  const weight = fc.oneof(
    decimal,
    fc.constantFrom('7', ' 7', '"7"', '1.300', '.5', '5.', '1,5', '1.2.3', '1e3', '', '""'),
  );
  const type = fc.constantFrom('Directed', 'Undirected', '"undirected"', '');
  const row = fc.tuple(name, name, weight, type, fc.constantFrom([], [], [''], ['x'])).map((cells) => cells.flat());
  let read = 0;
  const check = (delimiter, rows) => {
    const lines = [['from', 'to', 'weight', 'type'], ['y', 'z', '0.5', 'Directed'], ...rows].map((cells) =>
      cells.join(delimiter),
    );
    const [near, far] = [0, 200].map((gap) => {
      const bytes = Buffer.from(lines.toSpliced(2, 0, '# a comment\n'.repeat(gap)).join('\n'));
      try {
        const file = readInChunks(bytes, 64, new EdgeListParser('file', { onWarning: () => undefined }));
        return [file.names.nodeKeys, arcsByName(file.graph, String)];
      } catch (error) {
        if (!(error instanceof ParseError)) throw error;
        return error.problem;
      }
    });
    expect(far).toEqual(near);
    read += Number(Array.isArray(far) && far[1].length > 1);
  };
  fc.assert(fc.property(fc.constantFrom(...',;\t '), fc.array(row, { minLength: 1, maxLength: 2 }), check), {
    seed: 1,
    numRuns: 3000,
  });
  expect(read).toBeGreaterThan(300);
});

test("Gephi's Type makes an edge go both ways, and so does the option", async () => {
  const text = 'Source,Target,Type,Id,Label,Weight\na,b,Undirected,0,,2.0\nb,b,Undirected,1,,1.0\n';
  const both = ['a>b 2', 'b>a 2', 'b>b 1'];
  expect(await graphOf(text)).toMatchObject({ arcs: both, undirected: true, warnings: [] });
  const mixed = `${text}b,c,Directed,2,,3.0\n`;
  expect(await graphOf(mixed)).toMatchObject({ arcs: [...both, 'b>c 3'], undirected: false });
  expect(await graphOf(mixed, { undirected: true })).toMatchObject({
    arcs: [...both, 'b>c 3', 'c>b 3'],
    undirected: true,
  });
});

test.each([
  ['from,to,length,Travel time (min)\na,b,2,7\n', 'travel_time'],
  ['from,to,weight,"travel\ntime"\na,b,2,7\n', 'Travel time'],
  ['from,to,time (am),time (pm)\na,b,2,7\n', 'time (pm)'],
  ['from,to,2019,2020\na,b,2,7\n', '2020'],
  ['a b 2 7\n', '4'],
])('the weight of %j can be %j', async (text, weight) => {
  expect(await graphOf(text, { weight })).toMatchObject({ arcs: ['a>b 7'], warnings: [] });
});

test.each([
  [
    'from,to,length,time,road\na,b,2,7,M1\n',
    ':1: several columns could be the weight: "length", "time"; choose one with --weight',
  ],
  ['1 2 4 1700000000\n', ':1: several columns could be the weight: 3, 4;'],
  ['from,to,km\na,b,2\n', ':1: there is no column "kms" to be the weight; choose from "km"', { weight: 'kms' }],
  ['from,to\na,b\n', 'the file has only the two ends', { weight: 'to' }],
  ['from,to,km\na,b,5 km\n', ':2: the weight must be a number, but is "5 km"'],
  ['a,b,1\nb,c\n', ':2: the weight is missing'],
  ['a,b\nb,c,1\n', ':2: extra field "1": expected 2 columns'],
  ['a b 1\nNew York b 2\n', ':2: extra field "2": expected 3 columns; a name that holds blanks needs quotes'],
  ['a,b,1\n,c,1\n', ':2: the tail (from) is missing'],
  ['a,b,1\nb,c,-1\n', ':2: the weight -1 is negative'],
  ['a,b,1\n#N/A,c,1\n', ':2: "#N/A" is what a spreadsheet writes for an error'],
  ['a,b,1\n"b,c,1\n', ':2: a quote is opened and never closed'],
  ['a;b;4.5\nb;c;1,300\n', ':2: the weight 1,300 is ambiguous'],
  ['from,weight\na,2\n', ':1: the header names only one end'],
  ['a,b,1\nTotal,,1\n', ':2: the head (to) is missing in the row "Total,,1"'],
  ['from,to,weight\n', 'no edges'],
  ['# nothing\nc nothing at all\n', 'the file is empty'],
])('%j is refused', async (text, message, options = {}) => {
  await expect(graphOf(text, options)).rejects.toThrow(message);
});
