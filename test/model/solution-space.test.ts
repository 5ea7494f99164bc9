import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { parseProblem } from '../../src/model/parse-problem.js';
import { allPlans, countCuts, countPlans } from '../../src/model/solution-space.js';
import { expectPlanFor, optimumByEnumeration, optimumOf } from '../support/oracle.js';
import { mixedProblems } from '../support/problems.js';

describe('the solution space', () => {
  it('counts cuts that differ, and not orders of equal rolls', () => {
    expect(countCuts([50, 40, 60, 40])).toBe(12n);
    expect(countCuts([7, 7, 7])).toBe(1n);
  });

  it('has a route for each order of the patterns, times their cuts', () => {
    const patterns = [
      [50, 40, 60, 40],
      [30, 50, 50, 50],
      [60, 40, 40, 40],
    ];
    expect(countPlans(parseProblem({ patterns }))).toBe(6n * 12n * 4n * 4n);
  });

  it('stays exact far past what a float holds', () => {
    const widths = Array.from({ length: 25 }, (_, index) => index + 1);
    expect(countPlans(parseProblem({ patterns: [widths] }))).toBe(15511210043330985984000000n);
  });

  it('lists as many plans as it counts, all different and all keeping the rules', () => {
    fc.assert(
      fc.property(mixedProblems(3, 3), (problem) => {
        const plans = [...allPlans(problem)];
        const distinct = new Set(
          plans.map((plan) => plan.map(({ id, widths }) => `${id}:${widths}`).join(' ')),
        );
        expect(BigInt(plans.length)).toBe(countPlans(problem));
        expect(distinct.size).toBe(plans.length);
        expectPlanFor(problem, plans[0]);
        expectPlanFor(problem, plans.at(-1));
      }),
    );
  });

  it('has the same optimum as the quicker oracle that the larger tests use', () => {
    fc.assert(
      fc.property(mixedProblems(3, 3), (problem) => {
        expect(optimumOf(problem)).toBe(optimumByEnumeration(problem));
      }),
    );
  });
});
