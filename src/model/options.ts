import * as z from 'zod';
import { MAX_THREADS, MAX_TIME_MS } from './limits.js';
import { METHODS } from './methods.js';
import { closedObject, type Path, parseWith } from './parse-with.js';
import { quote } from './text.js';

const DEFAULT_TIME_MS = 10_000;
export const DEFAULT_SEED = 1;

const duration = z.number('use milliseconds above 0, up to a year').positive().max(MAX_TIME_MS);

/** No default is filled in here: a job keeps its options as they were typed. */
export const optionsSchema = closedObject(
  {
    timeMs: duration.optional().describe('Stop after this long; 10 s unless `iterations` is set'),
    unimprovedMs: duration.optional().describe('Stop after this long without a better plan'),
    iterations: z.int('use a whole number from 1 up').min(1).optional(),
    seed: z.int('use a whole number from 0 up').min(0).optional(),
    threads: z
      .int(`use a whole number from 1 to ${MAX_THREADS}`)
      .min(1)
      .max(MAX_THREADS)
      .optional(),
    method: z.enum(METHODS, `use one of ${METHODS.join(', ')}`).optional(),
  },
  'write an object such as {"timeMs": 30000}',
);

export type Options = z.infer<typeof optionsSchema>;

export function parseOptions(input: unknown = {}): Options {
  return parseWith(optionsSchema, input, optionPlace);
}

export function optionPlace([key]: Path): string {
  return key === undefined ? '"options"' : `option ${quote(key)}`;
}

/** How long a search with these options may run; infinite if only iterations limit it. */
export function timeLimitMs({ timeMs, iterations }: Options): number {
  return timeMs ?? (iterations === undefined ? DEFAULT_TIME_MS : Number.POSITIVE_INFINITY);
}
