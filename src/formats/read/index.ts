import { parseProblem } from '../../model/parse-problem.js';
import type { Problem } from '../../model/problem.js';
import { readJson } from './json.js';
import type { ReadOptions } from './options.js';
import { refuseOversize } from './size-limit.js';
import type { ReadSummary } from './summary.js';

export interface Reading {
  problem: Problem;
  summary: ReadSummary;
}

/** Reads a problem from a file's content, or throws an `InputError` that says why it cannot. */
export async function readProblem(bytes: Uint8Array, options: ReadOptions = {}): Promise<Reading> {
  refuseOversize(bytes.length);
  const problem = parseProblem(await readJson(new TextDecoder().decode(bytes)), options.rules);
  const rolls = problem.patterns.reduce((sum, { widths }) => sum + widths.length, 0);
  const patterns = problem.patterns.length;
  return { problem, summary: { format: 'json', patterns, rolls, ignoredColumns: [], notes: [] } };
}
