import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { knifePositions } from '../../../src/model/cost.js';
import { parseProblem } from '../../../src/model/parse-problem.js';
import { allCuts } from '../../../src/model/solution-space.js';
import { compile } from '../../../src/solver/instance.js';
import { Tables } from '../../../src/solver/tables/tables.js';
import { mixedProblems } from '../../support/problems.js';

function mostShared(cutsA, cutsB) {
  let most = 0;
  for (const a of cutsA) {
    for (const b of cutsB) most = Math.max(most, a.filter((knife) => b.includes(knife)).length);
  }
  return most;
}

describe('pair bounds', () => {
  it('are exactly the most knives that any two cuts share, the standing knives included', () => {
    fc.assert(
      fc.property(mixedProblems(3, 6), (problem) => {
        const { instance, members } = compile(problem);
        const { pairBounds } = new Tables(instance);
        const cuts = members.map(([pattern]) =>
          [...allCuts(pattern)].map(({ widths }) => knifePositions(widths, problem)),
        );
        const origin = knifePositions([0], problem)[0] - Math.round((problem.kerf ?? 0) * 1e6);
        cuts.push([Array.from(instance.startKnives, (knife) => knife + origin)]);
        for (let b = 1; b < cuts.length; b++) {
          for (let a = 0; a < b; a++) {
            expect(pairBounds.between(a, b)).toBe(mostShared(cuts[a], cuts[b]));
          }
        }
      }),
    );
  });

  it('stay true for bags with too many sub-bags to list', () => {
    const wide = Array.from({ length: 20 }, (_, index) => 1001 + 2 * index);
    const halves = wide.flatMap((width) => [(width - 401) / 2, (width + 401) / 2]);
    const currentKnives = knifePositions(wide).map((knife) => knife / 1e6);
    const { instance } = compile(parseProblem({ patterns: [wide, halves], currentKnives }));
    const { pairBounds } = new Tables(instance);
    expect(pairBounds.between(0, 1)).toBe(20);
    expect(pairBounds.between(0, 2)).toBe(20);
  });
});
