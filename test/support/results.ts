import { parseProblem } from '../../src/model/parse-problem.js';
import { check } from '../../src/runner/check.js';

/** The result of a problem exactly as it is written. */
export function resultOf(problem: unknown) {
  return check(parseProblem(problem)).result;
}

/** Keeps two knives in its second step, and uses every rule. */
export const RULED_PLAN = resultOf({
  name: 'PM2 nights',
  unit: 'mm',
  reelWidth: 2200,
  edgeTrim: 10,
  kerf: 2,
  maxRolls: 4,
  currentKnives: [830, 1000],
  patterns: [
    { id: 'A', repeat: 3, widths: [820, 640, 640], labels: ['K-1', 'K-2', ''], pinned: true },
    { id: 'B', widths: [820, 640, 500], due: '2027-03-04' },
  ],
});
