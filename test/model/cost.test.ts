import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { changesPerCut, knifeChanges, knifePositions } from '../../src/model/cost.js';
import { fromExact } from '../../src/model/exact.js';
import { costOf } from '../../src/model/plan.js';
import { plainProblems } from '../support/problems.js';

const positions = (cut, settings) => knifePositions(cut, settings).map(fromExact);

describe('knife positions', () => {
  it('are the running sums, without 0', () => {
    expect(positions([50, 40, 60])).toEqual([50, 90, 150]);
  });

  it('start after the edge trim, and skip a kerf between rolls', () => {
    expect(positions([50, 40, 60], { edgeTrim: 10, kerf: 2 })).toEqual([60, 102, 164]);
  });
});

describe('knife changes', () => {
  it('compare each cut only with the one just before it', () => {
    expect(changesPerCut([[10, 20], [15], [10, 20]])).toEqual([2, 1, 2]);
  });

  it('charge the first cut only for the knives that are not standing', () => {
    expect(knifeChanges([[10, 20, 30]], { currentKnives: [10, 45, 60] })).toBe(1);
  });

  it('see that 0.1 + 0.2 is 0.3', () => {
    expect(changesPerCut([[0.1, 0.2], [0.3]])).toEqual([2, 0]);
  });

  it('tell positions a millionth apart', () => {
    expect(changesPerCut([[5000.000001], [5000.000002]])).toEqual([1, 1]);
  });

  it('are the same for a plan that is run backwards', () => {
    fc.assert(
      fc.property(plainProblems(10, 8), (problem) => {
        expect(costOf(problem, problem.patterns.toReversed())).toBe(costOf(problem));
      }),
    );
  });
});
