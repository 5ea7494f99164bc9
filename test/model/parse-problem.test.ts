import { describe, expect, it } from 'vitest';
import { InputError } from '../../src/model/input-error.js';
import { parseOptions } from '../../src/model/options.js';
import { parseProblem } from '../../src/model/parse-problem.js';

describe('parseProblem', () => {
  it('numbers the patterns, and gives each one set', () => {
    expect(parseProblem({ patterns: [[5], { id: 7, widths: [6], repeat: 3 }] }).patterns).toEqual([
      { id: '1', repeat: 1, widths: [5] },
      { id: '7', repeat: 3, widths: [6] },
    ]);
  });

  it('finds a free id for a pattern whose number is taken', () => {
    const { patterns } = parseProblem({ steps: [{ id: '2', widths: [5] }, [6]] });
    expect(patterns.map(({ id }) => id)).toEqual(['2', '2_2']);
  });

  it('rounds float noise away, and allows an exact fit', () => {
    const problem = parseProblem({ reelWidth: 0.7, patterns: [[0.1 + 0.2, 0.4]] });
    expect(problem.patterns[0].widths).toEqual([0.3, 0.4]);
  });

  it('lets overrides win, also over a value that would be refused', () => {
    const input = { reelWidth: 5, unit: 'cm', patterns: [[9]] };
    expect(parseProblem(input, { reelWidth: 10, unit: undefined })).toMatchObject({
      reelWidth: 10,
      unit: 'cm',
    });
  });

  it('accepts its own output', () => {
    const problem = parseProblem({
      meta: { line: 2 },
      kerf: 1,
      patterns: [{ widths: [1, 2], labels: ['a', 'b'], due: '2027-01-31', pinned: true, meta: 4 }],
    });
    expect(parseProblem(problem)).toStrictEqual(problem);
  });

  const due = (...dues) => ({ patterns: dues.map((value) => ({ widths: [1], due: value })) });

  it.each([
    [[[1]], 'The problem is a list of 1: write an object'],
    [{}, 'has no "patterns"'],
    [{ patterns: [] }, '"patterns" is an empty list: list at least one pattern.'],
    [{ patterns: [[]] }, 'Pattern 1 is an empty list: list at least one width'],
    [{ patterns: [5] }, 'Pattern 1 is 5: write a list of widths'],
    [{ patterns: [[1]], steps: [[1]] }, 'both "patterns" and "steps"'],
    [{ paterns: [[1]] }, 'Unknown key "paterns" in the problem: did you mean "patterns"?'],
    [{ patterns: [{ width: [1] }] }, 'Unknown key "width" in pattern 1: did you mean "widths"?'],
    [{ patterns: [[1]], time: 1 }, 'the nearest known key is "name". Rename it, or'],
    [{ patterns: [[1]], customerNumber: 1 }, 'or move it under "meta"'],
    [{ patterns: [{ id: 'A' }] }, '"widths" of pattern "A" is missing'],
    [{ patterns: [[4, 0]] }, 'Width 2 of pattern 1 is 0: use a number above 0'],
    [{ patterns: [[1], { id: 'B', widths: [-3] }] }, 'Width 1 of pattern "B" is -3'],
    [{ patterns: [['50']] }, 'Width 1 of pattern 1 is "50"'],
    [{ patterns: [[1e-7]] }, 'at least 0.000001'],
    [{ patterns: [[1e12]] }, 'the limit is 1,000,000,000'],
    [{ patterns: [[9e8, 9e8]] }, 'is 1800000000 wide, but the limit is'],
    [{ patterns: [{ widths: [1], repeat: 1.5 }] }, '"repeat" of pattern 1 is 1.5: use a whole'],
    [{ patterns: [{ id: '\u001b[2J', widths: [0] }] }, 'pattern "\\u001b[2J"'],
    [{ patterns: Array(5001).fill([1]) }, '5,001 patterns, and the limit is 5,000'],
    [{ patterns: [Array(65).fill(1)] }, 'Pattern 1 has 65 rolls, and the limit is 64'],
    [{ reelWidth: 9, patterns: [[4, 6]] }, 'Pattern "1" is 10 wide, but the reel is 9'],
    [
      { reelWidth: 12, edgeTrim: 1, kerf: 0.5, patterns: [[4, 6]] },
      'is 12.5 wide with an edge trim of 2 × 1 and a kerf of 1 × 0.5, but the reel is 12',
    ],
    [{ maxRolls: 1, patterns: [[4, 6]] }, 'has 2 rolls, but the winder cuts at most 1'],
    [{ patterns: [{ widths: [1, 2], labels: ['a'] }] }, 'has 2 widths but 1 label'],
    [{ patterns: Array(2).fill({ id: 'A', widths: [1] }) }, 'Patterns 1 and 2 both have the id'],
    [due(1, '2027-01-01'), 'Pattern "1" is due 1, but pattern "2" is due "2027-01-01"'],
    [due('2027-02-30'), '"due" of pattern 1 is "2027-02-30": use a number, a date'],
    [due('tomorrow'), '"due" of pattern 1 is "tomorrow"'],
    [{ reelWidth: 9, currentKnives: [3, 10], patterns: [[1]] }, 'is at 10, outside the reel of 9'],
    [{ currentKnives: [-1], patterns: [[1]] }, 'Knife 1 of "currentKnives" is -1'],
    [{ patterns: [[1]], meta: JSON.parse('['.repeat(65) + ']'.repeat(65)) }, 'at most 64 deep'],
    [{ patterns: [{ widths: [1], meta: { sets: 1n } }] }, '"meta" of pattern 1 is an object'],
    [{ patterns: Array(12).fill([0]) }, '… and 2 more.'],
  ])('refuses case %#, naming the place, the value and the fix', (input, message) => {
    expect(() => parseProblem(input)).toThrow(InputError);
    expect(() => parseProblem(input)).toThrow(message);
  });
});

describe('parseOptions', () => {
  it('keeps options as typed', () => {
    expect(parseOptions()).toEqual({});
    expect(parseOptions({ seed: 0 })).toEqual({ seed: 0 });
  });

  it.each([
    [{ time: 5 }, 'did you mean "timeMs"?'],
    [{ timeMs: 0 }, 'Option "timeMs" is 0: use milliseconds above 0'],
    [{ threads: 65 }, 'from 1 to 64'],
    [{ method: 'best' }, 'Option "method" is "best": use one of search, most-common-width'],
  ])('refuses %j', (input, message) => {
    expect(() => parseOptions(input)).toThrow(message);
  });
});
