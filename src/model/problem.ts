import * as z from 'zod';
import { isIsoDate } from './due.js';
import {
  MAX_CURRENT_KNIVES,
  MAX_LENGTH,
  MAX_META_DEPTH,
  MAX_PATTERNS,
  MAX_ROLLS,
} from './limits.js';
import { closedObject } from './parse-with.js';

const SMALLEST_WIDTH = 0.000001;
const TOO_LONG = `the limit is ${MAX_LENGTH.toLocaleString('en-US')}, so use a larger unit`;
const DUE_FIX = 'use a number, a date such as "2027-03-01" or a time such as "2027-03-01T14:00"';

const text = z.string('write it as text, in quotes');
const count = z.int('use a whole number from 1 up').min(1);
const width = z
  .number('use a number above 0 (at least 0.000001), without quotes')
  .min(SMALLEST_WIDTH)
  .max(MAX_LENGTH, TOO_LONG);
const lengthOrZero = z
  .number('use a number from 0 up, without quotes')
  .min(0)
  .max(MAX_LENGTH, TOO_LONG);
const widths = z
  .array(width, 'list at least one width, such as [50, 40, 60]')
  .min(1)
  .max(MAX_ROLLS);
const meta = z
  .unknown()
  .refine(
    (value) => fitsInJson(value, MAX_META_DEPTH),
    `use what JSON can hold, nested at most ${MAX_META_DEPTH} deep`,
  );
const ignored = z.unknown().optional().describe('A figure of a result; ignored in input');

export const patternSchema = z.object({
  id: z.string(),
  repeat: count.describe('How many sets are cut; it does not change the cost'),
  widths,
  labels: z.array(text, 'list one text for each width').optional(),
  pinned: z.boolean('use true or false').optional(),
  due: z.union([z.number(), z.string().refine(isIsoDate, DUE_FIX)], DUE_FIX).optional(),
  meta: meta.optional().describe("The caller's own data, carried to the result"),
});

/** The problem-wide keys, which a result repeats. */
export const settingsSchema = z.object({
  name: text.optional(),
  unit: text.optional(),
  reelWidth: width.optional(),
  edgeTrim: lengthOrZero.optional(),
  kerf: lengthOrZero.optional(),
  maxRolls: count.optional(),
  currentKnives: z
    .array(lengthOrZero, `list up to ${MAX_CURRENT_KNIVES} positions, such as [40, 80, 140]`)
    .max(MAX_CURRENT_KNIVES)
    .optional(),
  meta: patternSchema.shape.meta,
});

const PATTERN_FIX = 'write a list of widths, or an object with "widths"';
const patternInput = closedObject(
  {
    ...patternSchema.shape,
    id: z.union([z.string().min(1, 'use some text'), z.number()], 'use some text').optional(),
    repeat: patternSchema.shape.repeat.optional(),
    positions: ignored,
    changes: ignored,
  },
  PATTERN_FIX,
);
const patternList = z
  .array(z.union([widths, patternInput], PATTERN_FIX), 'list at least one pattern')
  .min(1)
  .max(MAX_PATTERNS);

export const problemInputSchema = closedObject(
  {
    ...settingsSchema.shape,
    patterns: patternList.optional(),
    steps: patternList.optional().describe('Stands for "patterns", so that a result is input'),
    knifeChanges: ignored,
    asListed: ignored,
    lowerBound: ignored,
    optimal: ignored,
    stopReason: ignored,
    seed: ignored,
    elapsedMs: ignored,
  },
  'write an object such as {"patterns": [[50, 40, 60]]}',
);

/** A problem as a user writes it. A result is one too. */
export type ProblemInput = z.input<typeof problemInputSchema>;
export type Pattern = z.infer<typeof patternSchema>;
export type Settings = z.infer<typeof settingsSchema>;

/** A checked problem: it can be planned, its ids are unique and its lengths are rounded. */
export interface Problem extends Settings {
  patterns: Pattern[];
}

/** Anything else would pass the search, and then fail when its result is written. */
function fitsInJson(value: unknown, depth: number): boolean {
  if (typeof value !== 'object' || value === null) return typeof value !== 'bigint';
  return depth > 0 && Object.values(value).every((inner) => fitsInJson(inner, depth - 1));
}
