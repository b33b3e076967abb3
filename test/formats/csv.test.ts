import { expect, test } from 'vitest';
import { readUpdates } from '../../src/node.js';
import { scratch } from '../support/command.js';

const { write } = scratch();

test.each([
  '1,2,3.5\n4,5,6',
  'from,to,weight\n1,2,3.5\n4,5,6\n',
  'WEIGHT, To ,From\n3.5, 2 ,1\n6,5,4\n',
  'cost,source,target\n3.5,1,2\n6,4,5\n',
  '"from","to","weight"\n"1","2","3.5"\n"4","5","6"\n',
  'from;to;weight\n1;2;3,5\n4;5;6,0\n',
  'from;to;weight\n1;2;3.5\n4;5;6.000\n',
  '1;2;3,5\n4;5;6\n',
  'sep=;\nfrom;to;weight\n1;2;3,5\n4;5;6\n',
  'from\tto\tweight (min)\n1\t2\t3.5\n4\t5\t6\n',
  'A list of closures,,\nChecked on Monday\n,,\nfrom,to,weight\n1,2,3.5\n,,\n\n4,5,6\n',
  'A 2024 survey,,\nfrom,to,weight\n1,2,3.5\n4,5,6\n',
  ',from,to,weight\n0,1.0,2.0,3.5\n1,4.0,5.0,6\n',
  'note,from,to,weight,\n"two\nlines, ""quoted""",1,2,3.5,\nC street,4,5,6,\n',
  '# to,from,weight\n2,1,3.5\n5,4,6\n',
])('%j is read', async (text) => {
  expect(await readUpdates(write(text))).toMatchObject([
    { type: 'setWeight', from: 1, to: 2, weight: 3.5 },
    { type: 'setWeight', from: 4, to: 5, weight: 6 },
  ]);
});

test.each([
  ['from,to,weight\n1,2,3,5\n', ':2: extra field "5": expected 3 columns; a decimal comma needs semicolons'],
  ['from,to,weight\n1,2,"3,5"\n', ':2: the weight "3,5" has a comma'],
  ['from;to;weight\n1;2;1.234\n', ':2: the weight 1.234 is ambiguous between semicolons; write 1234 or 1,234'],
  ['from,to,weight\n1,2,\n', ':2: the weight is missing'],
  ['from,to,weight\n\nx,2,3\n', ':3: the tail (from) must be a number, but is "x"'],
  ['from,to,weight\n1,2,"3\n4,5,6\n', ':2: a quote is opened and never closed'],
  ['from,to,weight,Weight\n1,2,3,4\n', ':1: the header has two columns named "weight"'],
  ['price,start,end\n3,1,2\n', ':1: expected an update'],
  ['charge,start,end\n3,1,2\n', 'or CSV with the columns from, to and weight, but found "charge,start,end"'],
  ['from,to,weight\n#N/A,2,3\n', ':2: the tail (from) must be a number, but is "#N/A"'],
  ['from,to,weight\nc,2,3\n', ':2: the tail (from) must be a number'],
  ['#REF!,2,3\n4,5,6\n', ':1: expected an update'],
  ['1 2 3\n4 5 6\n', ':1: expected an update'],
  ['p sp 2 1\na 1 2 3\n', 'looks like a graph (.gr)'],
])('%j is refused', async (text, message) => {
  await expect(readUpdates(write(text))).rejects.toThrow(message);
});
