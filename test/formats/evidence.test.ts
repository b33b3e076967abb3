// Tables as other programs save them: whatever does not fit the first guess is used, or gets a warning.
import { describe, expect, test } from 'vitest';
import { containing, fileReaders } from './support.js';

const { graphOf, updatesOf } = fileReaders();
const lines = (text) => `${text.replaceAll(' / ', '\n')}\n`;
const NO_WEIGHTS = 'every edge weighs 1';

/** Each case is a file, its arcs, its warnings and the options. */
function readsAs(cases) {
  test.each(cases)('%s', async (text, arcs, warnings = [], options = {}) => {
    const read = await graphOf(lines(text), options);
    expect([read.arcs.join('; '), read.warnings]).toEqual([arcs, containing(...warnings)]);
  });
}

describe('directions', () => {
  const PG = 'id,source,target,cost,reverse_cost';
  readsAs([
    [`${PG} / 1,1,2,5,5 / 2,2,3,5,6 / 3,3,1,60,-1 / 4,1,4,-1,2.5`, '1>2 5; 2>1 5; 2>3 5; 3>2 6; 3>1 60; 4>1 2.5'],
    [`${PG} / 1,1,2,5,-1 / 2,2,3,-1,0`, '1>2 1; 3>2 1', [], { weight: false }],
    [`${PG},km / 1,1,2,-1,5,9`, '2>1 9', [], { weight: 'km' }],
    [`${PG},cost_s,reverse_cost_s / 1,1,2,1,1,7,8`, '1>2 7; 2>1 8', [], { weight: 'cost_s' }],
    [
      'from_node_id,to_node_id,directed,length / 1,2,false,5 / 2,3,TRUE,6 / 3,4,0,7',
      '1>2 5; 2>1 5; 2>3 6; 3>4 7; 4>3 7',
    ],
    ['from,to,bidirectional,km / a,b,1,5 / b,c,0,6', 'a>b 5; b>a 5; b>c 6'],
    ['u,v,oneway,length / a,b,False,5 / b,a,False,7 / b,c,False,1 / c,d,True,2', 'a>b 5; b>a 7; b>c 1; c>d 2; c>b 1'],
    ['u,v,oneway,length / a,b,yes,5 / b,c,,6 / c,d,-1,7', 'a>b 5; b>c 6; d>c 7; c>b 6'],
    ['u,v,oneway,length / a,b,F,5 / b,c,B,6 / c,d,T,7', 'a>b 5; b>c 6; d>c 7; c>b 6'],
    ['u,v,oneway,length / a,b,reversible,5', 'a>b 5', [':2: "oneway" is "reversible"']],
  ]);

  test('are heeded far down a file too', async () => {
    const { arcs } = await graphOf(`u,v,directed,w\n${'a,b,true,1\n'.repeat(300)}b,c,false,2\n`);
    expect(arcs.slice(299)).toEqual(['a>b 1', 'b>c 2', 'c>b 2']);
  });

  test('a negative cost is still an error where there is no reverse cost', async () => {
    await expect(graphOf(lines('source,target,cost / 1,2,-1'))).rejects.toThrow('the weight -1 is negative');
  });
});

describe('the headers of pandas and R', () => {
  readsAs([
    [',0,1,2 / 0,0,2,10.0 / 1,2,1,10.0', '0>2 10; 2>1 10'],
    ['\t0\t1\t2 / 0\t0\t5\t2 / 1\t5\t1\t3', '0>5 2; 5>1 3'],
    ['0,1,2 / 0,2,10.0 / 2,1,10.0', '0>2 10; 2>1 10', ['"0,1,2" is the header that pandas writes']],
    ['0,1,2 / a,b,3', 'a>b 3', ['is the header that pandas writes']],
    ['0,1,2 / 1,2,3', '0>1 2; 1>2 3', ['"0,1,2" is data, and not the header']],
    ['# FromNodeId\tToNodeId / 0\t1 / 1\t2', '0>1 1; 1>2 1', ['--no-weight']],
    ['0 1 2 / 1 2 3.0', '0>1 2; 1>2 3'],
    ['Unnamed: 0,from,to,km / 0,a,b,3', 'a>b 3'],
    [
      '"","from","to","w" / "1",99999,1e+05,1 / "2",100000,100001,1',
      '99999>100000 1; 100000>100001 1',
      ['1e+05 means 100000'],
    ],
    ['"","V1","V2" / "1","a","b" / "2","b","c"', 'a>b 1; b>c 1', [NO_WEIGHTS]],
    ['"","V1","V2","V3" / "1",1,2,5', '1>2 5'],
    ['"V1","V2" / "a","b"', 'a>b 1', ['this is a header', NO_WEIGHTS]],
    ['V1,V2 / V2,V3', 'V1>V2 1; V2>V3 1', ['is an edge', NO_WEIGHTS]],
    ['"from" "to" "w" / "1" "a" "b" 5 / "2" "b" "c" 6', 'a>b 5; b>c 6'],
  ]);
});

describe('columns that are no weight, or no end', () => {
  readsAs([
    [
      '0 7 8 2.5 / 1 8 9 1.5',
      '0>7 2.5; 1>8 1.5',
      ['column 3 is unused; assumed that the ends are columns 1 and 2, but --columns'],
      { weight: '4' },
    ],
    ['0 7 8 2.5 / 1 8 9 1.5', '7>8 2.5; 8>9 1.5', [], { columns: [2, 3] }],
    ['km,nach,von / 4,b,a', 'a>b 4', [], { columns: ['von', 'nach'] }],
    ['from,to,km / a,b,4', 'b>a 4', [], { columns: ['to', 1] }],
    [
      '1 2 1082040961 / 2 3 1082155839',
      '1>2 1082040961; 2>3 1082155839',
      ['Unix times, such as 1082040961; if they are, give --no-weight'],
    ],
    ['src dst time / 1 2 1082040961000', '1>2 1082040961000', ['--no-weight']],
    ['from,to,weight / 1,2,1082040961', '1>2 1082040961'],
    ['src dst time / 1 2 1082040961', '1>2 1', [], { weight: false }],
    ['1 2 -1 1082040961', '1>2 1', [], { weight: false }],
    ['u,v,key,osmid,name / 1,2,0,4711,Main', '1>2 1', [NO_WEIGHTS]],
    ['from,to,edgeId,gid,id_old,paid / 1,2,7,8,9,4', '1>2 4', ['"paid" is the weight']],
    [
      '4 4 2 / 2 1 5 / 3 2 6',
      '4>4 2; 2>1 5; 3>2 6',
      [':1: assumed that "4 4 2" is an edge, though it equals the counts'],
    ],
    ['3 2 / 1 2 / 2 3', '3>2 1; 1>2 1; 2>3 1', [NO_WEIGHTS, 'equals the counts']],
    ['a,b,3,{} / b,c,4,{}', 'a>b 3; b>c 4'],
    ['4 4 2 / 2 9 5 / 3 2 6', '4>4 2; 2>9 5; 3>2 6'],
  ]);

  test.each([
    [
      'from,to / a,b',
      { columns: ['von', 'to'] },
      'no column "von" for --columns (the columns option); choose from "from", "to"',
    ],
    ['id,u,v,w / 1,1,2,5 / Total,,,5', {}, ':3: the tail (from) is missing'],
    ['0 7 8 2.5', {}, 'or none with --no-weight (weight: false); --columns'],
    ['0,a,b,2.5', {}, 'column 4 has numbers, but is not the third; choose the ends with --columns'],
    ['1 2 3', { columns: [1, 4] }, 'choose from the positions 1 to 3'],
    ['1 2 3', { columns: [1, 1] }, 'names one column twice'],
    ['1 2 3', { columns: '1,2' }, 'the columns option must be [from, to]'],
    ['p sp 1 0', { columns: [1, 2] }, 'a DIMACS file has no columns to choose'],
    ['1 2 3', { zones: true }, 'an edge list has no zones'],
    ['p sp 1 0', { adjacency: true }, 'is no table of distances'],
  ])('%s is refused with %j', async (text, options, message) => {
    await expect(graphOf(lines(text), options)).rejects.toThrow(message);
  });
});

describe('names', () => {
  readsAs([
    ['a,Cafe\u0301,1 / Caf\u00e9,b,2', 'a>Caf\u00e9 1; Caf\u00e9>b 2'],
    ['CAFE,Cafe\u0301,1 / Caf\u00e9,b,2', 'CAFE>Caf\u00e9 1; Caf\u00e9>b 2', ['look like one name']],
    ['a,Cafe\u0301,1', 'a>Cafe\u0301 1'],
    ...['MARKET', 'Market.', 'Ｍａｒｋｅｔ'].map((name) => [
      `a,Market,1 / ${name},b,2`,
      `a>Market 1; ${name}>b 2`,
      [`"Market" and "${name}" look like one name`],
    ]),
    ['1.5;15;1 / 1,5;x;2', '1.5>15 1; 1,5>x 2'],
    ['sep=; / A,x,1;B,y,2', 'A,x,1>B,y,2 1', ['is an edge', NO_WEIGHTS]],
    ['sep=: / New York:Boston:4', 'New York>Boston 4'],
    ['sep=; / a,b,4', 'a>b 4'],
    ['a,"b /  / c",4', 'a>b\n\nc 4'],
  ]);
});

describe('a table of distances', () => {
  const NAMED = 'A>B 5; A>C 9; B>A 5; B>C 3; C>A 9; C>B 3';
  const NUMBERED = NAMED.replace(/[ABC]/g, (name) => ' ABC'.indexOf(name));
  const adjacency = { adjacency: true };
  const TABLES = [
    ['0,5,9 / 5,0,3 / 9,3,0', NUMBERED],
    ['0 5 9 / 5 0 3 / 9 3 0', NUMBERED],
    [',A,B,C / A,0,5,9 / B,5,0,3 / C,9,3,0', NAMED],
    [';A;B;C / A;0;5;9 / B;5;0;3 / C;9;3;0', NAMED],
    ['Distances / km\tA\tB\tC / A\t\t5\t9 / B\t5\t\t3 / C\t9\t3\t', NAMED],
    ['A,B,C / 0,5,9 / 5,0,3 / 9,3,0', NAMED],
    ['"","A","B","C" / "1",0,5,9 / "2",5,0,3 / "3",9,3,0', NAMED],
    [',A,B,C / 0,0,5,9 / 1,5,0,3 / 2,9,3,0', NAMED],
    ['1,2,3 / 0,5,9 / 5,0,3 / 9,3,0', NUMBERED],
    ['A,0,5,9 / B,5,0,3 / C,9,3,0', NAMED],
    [',1,2,3 / 1,0,5,9 / 2,5,0,3 / 3,9,3,0', NUMBERED],
  ];
  readsAs([
    ...TABLES.map(([text, arcs]) => [text, arcs, [], adjacency]),
    ['0,1 / 0,5 / 7,0', '0>1 5; 1>0 7', [], adjacency],
    [',A,B,C / C,inf,0,4 / A,,2.5, / B,NA,,', 'C>C 4; A>B 2.5', [':2: assumed that 0 means no arc'], adjacency],
    [',A,B / A / B,4', 'B>A 1; A>B 1', [], { ...adjacency, undirected: true, weight: false }],
    [',5,9 / 5,,3 / 9,3,', NUMBERED, ['the numbers in this row are distances'], adjacency],
  ]);

  const large = Array.from({ length: 300 }, (_, row) =>
    Array.from({ length: 300 }, (_, at) => Math.abs(row - at)).join(),
  );
  test.each([...TABLES.map(([text]) => text), large.join(' / ')])(
    'is never read as edges in silence (%#)',
    async (text) => {
      const heard = [];
      await graphOf(lines(text), { onWarning: (message) => heard.push(message) }).catch((error) =>
        heard.push(error.message),
      );
      expect(heard.join()).toContain('looks like a table of distances, which --adjacency');
    },
  );

  test.each([
    ['0,1,2 / 5,0,3', 'this one has 2 rows and 3 columns'],
    [',A,B,C / A,0,1,2 / B,1,0,3', 'this one has 2 rows and 3 columns'],
    [',A,B / A,0,1 / Bb,1,0', ':3: the graph has no vertex "Bb": did you mean "B"?'],
    [',A,B / A,0,1 / A,1,0', ':3: a second row has the name "A"'],
    [',A,B / A,0,-1 / B,1,0', ':2: the distance -1 is negative'],
  ])('%s is refused', async (text, message) => {
    await expect(graphOf(lines(text), adjacency)).rejects.toThrow(message);
  });
});

describe('updates have the layouts that graphs have', () => {
  test.each([
    ['Roads 2026 / A,B,7', ['"Roads 2026" is a title']],
    ['A B 7', []],
    ['# Roads / from to weight / A  B 7', []],
    ['sep=: / A:B:7', []],
    [',0,1,2 / 0,A,B,7.0', []],
    ['0,1,2 / A,B,7.0', []],
    ['"","V1","V2","V3" / "1","A","B",7', []],
    ['von;nach;Wert / A;B;7', ['this is a header']],
    ['from,to,minutes / A,B,7', []],
    ['source,target,cost,reverse_cost / A,B,7,8', ['"reverse_cost" is unused']],
    ['km,nach,von / 7,B,A', [], { columns: ['von', 'nach'], weight: 'km' }],
  ])('%s', async (text, expected, options = {}) => {
    const { rows, warnings } = await updatesOf(lines(text), { names: await graphOf('A,B,1\n'), ...options });
    expect([rows, warnings]).toEqual([[[0, 1, 7]], containing(...expected)]);
  });

  test.each([
    [',0,1,2 / 0,0,2,10.0 / 1,2,1,10.0', 2],
    ['0,1,2 / 0,2,10.0 / 2,1,10.0', 2],
    ['0,1,2 / 0,2,10 / 2,1,10', 3],
    ['0 1 2 / c closed / 0 2 10 / 2 1 10', 3],
    ['2026 10 12 / start,end,cost / 0,2,10 / 2,1,10', 2],
  ])('%s, by numbers, has %i', async (text, count) => {
    expect((await updatesOf(lines(text))).rows).toEqual(
      [
        [0, 1, 2],
        [0, 2, 10],
        [2, 1, 10],
      ].slice(-count),
    );
  });

  test("another measure does not pass for the graph's", async () => {
    await expect(updatesOf(lines('from,to,km / 1,2,7'), { weight: 'minutes' })).rejects.toThrow(
      ':1: expected an update',
    );
  });

  test.each([
    ['1;2;2.5 / 2;3;1,500', [2.5, 1.5]],
    ['1;2;1,500 / 2;3;2.5', [1.5, 2.5]],
    ['1;2;2,5 / 2;3;1.500', [2.5, 1.5]],
  ])('%s is read only if lenient, as the refusal says', async (text, weights) => {
    await expect(updatesOf(lines(text))).rejects.toThrow('--lenient (the lenient option) read it as 1.5');
    const { rows, warnings } = await updatesOf(lines(text), { lenient: true });
    expect([rows.map((row) => row[2]), warnings]).toEqual([weights, containing('read it as 1.5, not 1500')]);
  });
});
