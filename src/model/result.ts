import * as z from 'zod';
import { patternSchema, settingsSchema } from './problem.js';

const stepSchema = patternSchema.extend({
  positions: z.array(z.number()).describe('Where the knives stand, one after each roll'),
  changes: z.int().describe('How many of those positions had no knife in the step before'),
});

export const stopReasonSchema = z.enum([
  'optimal',
  'time',
  'iterations',
  'unimproved',
  'cancelled',
  'heuristic',
]);

export const resultSchema = settingsSchema.extend({
  knifeChanges: z.int(),
  asListed: z.int().describe('The cost of the input exactly as written'),
  lowerBound: z.int().describe('No plan that keeps the rules costs less'),
  optimal: z.boolean().describe('True only when proved'),
  stopReason: stopReasonSchema.nullable().describe('Null while the search runs'),
  seed: z.int(),
  elapsedMs: z.number(),
  steps: z.array(stepSchema).describe('One for each input pattern, in running order'),
});

export type Step = z.infer<typeof stepSchema>;
export type StopReason = z.infer<typeof stopReasonSchema>;
export type Result = z.infer<typeof resultSchema>;
