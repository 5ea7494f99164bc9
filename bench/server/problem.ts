import type { ProblemInput } from '../../src/model/problem.js';
import { Random } from '../random.js';

/** Patterns of eight rolls. Long labels make its file and its events large, and the search no harder. */
export function labelledProblem(patterns: number, labelLength: number): ProblemInput {
  const random = new Random(1);
  const pattern = (): { widths: number[]; labels: string[] } => {
    const widths = Array.from({ length: 8 }, () => 400 + 35 * random.below(30));
    return { widths, labels: widths.map((width) => `${width}`.padEnd(labelLength, '.')) };
  };
  return { patterns: Array.from({ length: patterns }, pattern) };
}
