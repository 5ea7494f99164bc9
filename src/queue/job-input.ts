import * as z from 'zod';
import { type Options, parseOptions } from '../model/options.js';
import { parseProblem } from '../model/parse-problem.js';
import { closedObject, parseWith } from '../model/parse-with.js';
import type { Problem } from '../model/problem.js';

/** A job's data in the BullMQ queue. */
export interface JobInput {
  problem: Problem;
  options: Options;
}

const envelopeSchema = closedObject(
  { problem: z.unknown().optional(), options: z.unknown().optional() },
  'write an object such as {"problem": {"patterns": [[50, 40, 60]]}, "options": {}}',
);

export function parseJobInput(data: unknown): JobInput {
  const { problem, options } = parseWith(envelopeSchema, data, () => "the job's data");
  // Producers in other languages write null for what they leave out.
  return { problem: parseProblem(problem), options: parseOptions(options ?? {}) };
}
