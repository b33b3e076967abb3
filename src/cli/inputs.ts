import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { fileURLToPath } from 'node:url';
import { RetropathError } from '../common/errors.js';
import { oneLine } from '../common/markup.js';
import { ParseError } from '../formats/errors.js';
import { type ReadOptions, readGraph } from '../formats/node/files.js';
import { inputName } from '../formats/node/input.js';
import type { Digraph } from '../graph/digraph.js';
import { refuse } from './arguments.js';
import { hideProgress, progress, warn } from './terminal.js';

const packaged = (path: string): string => fileURLToPath(new URL(`../../${path}`, import.meta.url));

export const BUNDLED = {
  graph: packaged('datasets/riverton.gr'),
  coordinates: packaged('datasets/riverton.co'),
  updates: packaged('datasets/riverton.updates'),
  /** A crossing near the middle of the map. */
  source: 10_011,
};

export function packageVersion(): string {
  return JSON.parse(readFileSync(packaged('package.json'), 'utf8')).version;
}

/** A file's name for a report: no folders, and on one line. */
export function shortName(path: string): string {
  return oneLine(basename(inputName(path)));
}

export function readOptions(path: string, lenient = false): ReadOptions {
  const report = progress(`reading ${shortName(path)}`, 'bytes');
  return { lenient, onWarning: warn, onProgress: report };
}

const MOST_COMMENTS = 15;

/** The file's first comments go to `comments`, so that a page can pass on its credits. */
export async function loadGraph(path: string, lenient?: boolean, comments: string[] = []): Promise<Digraph> {
  const onComment = (text: string): void => {
    if (comments.length < MOST_COMMENTS && /[\p{L}\d]/u.test(text)) comments.push(text.slice(0, 200));
  };
  const graph = await readGraph(path, { ...readOptions(path, lenient), onComment });
  hideProgress();
  return graph;
}

function blaming<Result>(action: () => Result, blame: (problem: string) => never): Result {
  try {
    return action();
  } catch (error) {
    if (error instanceof RetropathError) blame(error.message);
    throw error;
  }
}

/** Gives the library's complaint the file and line that led to it. */
export function atLine<Result>(path: string, line: number, action: () => Result): Result {
  return blaming(action, (problem) => {
    throw new ParseError(inputName(path), line, problem);
  });
}

export function requireVertices(graph: Digraph, option: string, vertices: number[]): void {
  for (const vertex of vertices) {
    blaming(
      () => graph.vertexSet.require(vertex),
      (problem) => refuse(`--${option}: ${problem}`),
    );
  }
}
