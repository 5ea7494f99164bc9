import * as z from 'zod';
import { InputError } from '../../model/input-error.js';
import { optionPlace, optionsSchema } from '../../model/options.js';
import { closedObject, type Path, parseWith } from '../../model/parse-with.js';
import { problemInputSchema } from '../../model/problem.js';
import { quote } from '../../model/text.js';
import { placementSchema } from '../../queue/client/submit-options.js';
import { momentFromText } from './text-values.js';

const { startAt, finishBy, batch } = placementSchema.shape;

export const submitOptionsSchema = closedObject(
  {
    ...optionsSchema.shape,
    ...placementSchema.shape,
    startAt: momentFromText(startAt),
    finishBy: momentFromText(finishBy),
  },
  'write an object such as {"timeMs": 30000}',
);

// Producers in other languages write null for what they leave out.
const options = submitOptionsSchema.nullish();
const FIX = 'write an object';

export const jobBodySchema = closedObject({ problem: problemInputSchema, options }, FIX);
export const batchBodySchema = closedObject(
  { name: batch, problems: z.array(problemInputSchema), options },
  FIX,
);

// The problems are left to `parseProblem`, whose messages name the pattern.
const jobEnvelope = jobBodySchema.extend({ problem: z.unknown().optional() });
const batchEnvelope = batchBodySchema.extend({
  problems: z.array(z.unknown(), 'list the problems, such as [{"patterns": [[50, 40, 60]]}]'),
});

export function parseJobBody(body: object): z.output<typeof jobEnvelope> {
  return parseBody(jobEnvelope, body);
}

export function parseBatchBody(body: object): z.output<typeof batchEnvelope> {
  return parseBody(batchEnvelope, body);
}

function parseBody<Body>(schema: z.ZodType<Body>, body: object): Body {
  const stray = Object.keys(submitOptionsSchema.shape).find((option) => option in body);
  if (stray) throw new InputError(`${quote(stray)} is an option: move it under "options".`);
  return parseWith(schema, body, placeInBody);
}

function placeInBody([key, ...inner]: Path): string {
  if (key === undefined) return 'the request';
  return key === 'options' ? optionPlace(inner) : quote(key);
}
