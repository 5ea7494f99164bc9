import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readProblem } from '../../src/formats/read/index.js';
import { writeResult } from '../../src/formats/write/index.js';
import { parseProblem } from '../../src/model/parse-problem.js';
import { resultOf } from '../support/results.js';

const AWKWARD = [
  ...['Total', 'Width', 'Pattern', 'Kerf: 2', '007', '1,380', '50-40', '2027-03-01', '-', '"'],
  ...['=1+1', "'=1", '@A', '# 1', ' A ', 'a;b,c', 'a\r\nb', '\u001b[2J', '\\u0041', '_x0041_'],
  ...['constructor', '__proto__', 'true', 'Trim', 'mm', '\ud800', '\uffff', '\ufeff', '<b>&amp;'],
];
const text = fc.oneof(fc.constantFrom(...AWKWARD), fc.string({ unit: 'binary', minLength: 1 }));
const length = (max: number) =>
  fc
    .tuple(fc.integer({ min: 1, max: max * 1e6 }), fc.constantFrom(1, 1e3, 1e5, 1e6))
    .map(([millionths, step]) => (Math.ceil(millionths / step) * step) / 1e6);
const moment = fc
  .date({ min: new Date('1999-01-01'), max: new Date('2040-01-01'), noInvalidDate: true })
  .map((date) => date.toISOString());
const dueKinds = [
  fc.oneof(
    fc.integer(),
    length(99),
    fc.constant(46450),
    fc.double({ noNaN: true, min: 1e-9, max: 1e22 }),
  ),
  fc.tuple(moment, fc.constantFrom(10, 16, 24)).map(([iso, end]) => iso.slice(0, end)),
];
const record = <Shape extends Record<string, fc.Arbitrary<unknown>>>(
  shape: Shape,
  requiredKeys: (keyof Shape)[],
) => fc.record(shape, { requiredKeys, noNullPrototype: true } as never);

const pattern = (due: fc.Arbitrary<unknown>) =>
  fc.integer({ min: 1, max: 5 }).chain((rolls) => {
    const size = { minLength: rolls, maxLength: rolls };
    const labels = fc
      .array(fc.oneof(text, fc.constant('')), size)
      .filter((all) => all.some(Boolean));
    const repeat = fc.integer({ min: 1, max: 5000 });
    const widths = fc.array(length(1500), size);
    return record({ id: text, widths, repeat, labels, pinned: fc.constant(true), due }, [
      'id',
      'widths',
    ]);
  });

const problem = fc.constantFrom(...dueKinds).chain((due) =>
  record(
    {
      name: text,
      unit: text,
      reelWidth: length(999).map((spare) => 9000 + spare),
      edgeTrim: fc.oneof(fc.constant(0), length(50)),
      kerf: length(9),
      maxRolls: fc.integer({ min: 5, max: 64 }),
      currentKnives: fc.array(fc.oneof(fc.constant(0), length(2000)), { minLength: 1 }),
      patterns: fc.uniqueArray(pattern(due), {
        minLength: 1,
        maxLength: 5,
        selector: (each) => (each as { id: string }).id,
      }),
    },
    ['patterns'],
  ),
);

test.each([
  ['json', 100],
  ['csv', 300],
  ['xlsx', 60],
] as const)('a plan written as %s reads back with every rule and text', (format, numRuns) =>
  fc.assert(
    fc.asyncProperty(problem, async (input) => {
      const result = resultOf(input);
      const { problem: read, summary } = await readProblem(await writeResult(result, format));
      expect(read).toEqual(parseProblem(input));
      expect(resultOf(read).knifeChanges).toBe(result.knifeChanges);
      expect(summary.ignoredColumns).toEqual([]);
    }),
    { numRuns },
  ),
);

test('a last step that is the sum of the others reads back as a step', async () => {
  const input = {
    patterns: [[400, 300], [200, 100], { id: 'All', widths: [600, 400], repeat: 2 }],
  };
  const { problem: read } = await readProblem(await writeResult(resultOf(input), 'csv'));
  expect(read).toEqual(parseProblem(input));
});
