import * as z from 'zod';
import { resultSchema } from './result.js';

const envelope = z.object({
  jobId: z.string(),
  seq: z.int().describe('Rises within a job'),
  at: z.iso.datetime(),
});

export const eventSchema = z.discriminatedUnion('type', [
  envelope.extend({ type: z.literal('queued') }),
  envelope.extend({ type: z.literal('started') }),
  envelope.extend({ type: z.literal('improved'), result: resultSchema }),
  envelope.extend({ type: z.literal('bound'), lowerBound: z.int() }),
  envelope.extend({ type: z.literal('completed'), result: resultSchema }),
  envelope.extend({ type: z.literal('cancelled'), result: resultSchema.optional() }),
  envelope.extend({ type: z.literal('failed'), error: z.string() }),
]);

export type JobEvent = z.infer<typeof eventSchema>;
