import { changesPerCut, knifeChanges, knifePositions } from './cost.js';
import { fromExact } from './exact.js';
import type { Pattern, Problem } from './problem.js';
import type { Step } from './result.js';

/** Every pattern of a problem in running order, each with its widths in cutting order. */
export type Plan = readonly Pattern[];

/** The pattern with its rolls rearranged. `rolls` index its widths; labels go with them. */
export function withRollOrder(pattern: Pattern, rolls: readonly number[]): Pattern {
  const { widths, labels } = pattern;
  return {
    ...pattern,
    widths: rolls.map((roll) => widths[roll]),
    ...(labels && { labels: rolls.map((roll) => labels[roll]) }),
  };
}

export function stepsOf(plan: Plan, problem: Problem): Step[] {
  const changes = changesPerCut(
    plan.map(({ widths }) => widths),
    problem,
  );
  return plan.map((pattern, index) => ({
    ...pattern,
    positions: knifePositions(pattern.widths, problem).map(fromExact),
    changes: changes[index],
  }));
}

/** The cost of a plan; by default, of the problem exactly as it is written. */
export function costOf(problem: Problem, plan: Plan = problem.patterns): number {
  return knifeChanges(
    plan.map(({ widths }) => widths),
    problem,
  );
}
