import * as z from 'zod';
import { closedObject, parseWith } from '../../model/parse-with.js';
import { quote } from '../../model/text.js';
import { numberFromText } from './text-values.js';

const MAX_PAGE_SIZE = 1000;

export const jobPath = z.object({ id: z.string() });
export const batchPath = z.object({ name: z.string() });

export const paging = {
  limit: numberFromText(
    z.int(`use a whole number from 1 to ${MAX_PAGE_SIZE}`).min(1).max(MAX_PAGE_SIZE).default(50),
  ),
  before: numberFromText(z.int('use "next" of the page before').min(1).optional()),
};

export const resumption = z.looseObject({
  'last-event-id': numberFromText(z.int('use the id of the last event seen').min(0).default(0)),
});

export function query<Shape extends z.ZodRawShape>(
  shape: Shape,
): z.ZodObject<Shape, z.core.$strict> {
  return closedObject(shape, 'write name=value pairs');
}

export function oneOf<const Values extends readonly string[]>(
  values: Values,
): z.ZodEnum<{ [Value in Values[number]]: Value }> {
  return z.enum(values, `use one of ${values.join(', ')}`);
}

/** An empty value counts as none: that is how forms and many clients leave one out. */
export function parseParameters<Output>(schema: z.ZodType<Output>, parameters: object): Output {
  const given = Object.entries(parameters).filter(([, value]) => value !== '');
  return parseWith(schema, Object.fromEntries(given), ([key]) =>
    key === undefined ? 'the parameters' : `parameter ${quote(key)}`,
  );
}
