import { describe, expect, it } from 'vitest';
import { parseProblem } from '../../src/model/parse-problem.js';
import { solve } from '../../src/runner/solve.js';
import { optimumOf } from '../support/oracle.js';

const patternsOf = (text) => text.split(' ').map((cut) => cut.split('-').map(Number));
const three = patternsOf('50-40-60-40 30-50-50-50 60-40-40-40');
const two = patternsOf('30-30-40 60-45');

describe.each(['search', 'exact'])('the method %s', (method) => {
  it.each([
    ['50-40-60-40 30-50-50-50 60-40-40-40', 11, 7],
    ['300-250-350-100 300-250-350 300-250-350 300-140-400 150-350-350 150-200 150-400-100', 12, 11],
    ['35-20-20-70-55-30 35-100-60-20 35-92-55-25 45-20-20-70-55-30', 18, 12],
    ['20-20-70-55-30-35 20-20-70-55-30-45 35-100-60-20 35-92-55-25', 13, 12],
    // All three have a 5, but with that first in every cut the best plan costs 6.
    ['7-12-5 2-5-12-4 2-5', 5, 5],
  ])('takes %s from %i to a proved %i', async (text, asListed, optimum) => {
    const problem = { patterns: patternsOf(text) };
    expect(optimumOf(parseProblem(problem))).toBe(optimum);
    expect(await solve(problem, { method })).toMatchObject({
      asListed,
      knifeChanges: optimum,
      lowerBound: optimum,
      optimal: true,
      stopReason: 'optimal',
    });
  });

  it.each([
    ['knives that stand ready', { patterns: three, currentKnives: [40, 80, 140, 190] }, 3],
    ['three due dates', { patterns: three.map((widths, due) => ({ widths, due: due + 1 })) }, 8],
    ['a pin', { patterns: three.map((widths, index) => ({ widths, pinned: index === 0 })) }, 8],
    ['no kerf', { patterns: two }, 4],
    ['a kerf', { patterns: two, kerf: 2 }, 5],
  ])('proves the optimum with %s', async (_, problem, optimum) => {
    expect(optimumOf(parseProblem(problem))).toBe(optimum);
    expect(await solve(problem, { method })).toMatchObject({
      knifeChanges: optimum,
      optimal: true,
    });
  });
});
