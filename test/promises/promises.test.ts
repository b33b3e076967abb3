// Two promises: a program written against release 0.1.0 keeps working, and what it stored keeps opening.
// `program` is such a program, and `stored` holds files that the release wrote or read, with its answers.
// Never edit either to make a test pass. They allow new fields and other timings, so a failure is a broken promise.
import { expect, test } from 'vitest';
import { execute, inProject, typeCheck } from '../support/command.js';

const PARTS = ['library', 'graphology', 'queue', 'command', 'stored-files'];
const fileOf = (part) => inProject(`test/promises/program/${part}.ts`);

test.concurrent.each(PARTS)('the program of the release still runs: %s', async (part) => {
  expect(await execute(process.execPath, ['--import', 'tsx', fileOf(part)])).toMatchObject({ status: 0, stderr: '' });
});

test.concurrent('it still passes a strict type check', async () => {
  expect(await typeCheck(PARTS.map(fileOf))).toMatchObject({ status: 0, stdout: '' });
});
