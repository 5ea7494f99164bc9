import * as z from 'zod';
import { FILE_TYPES, type ResultFormat } from '../../formats/write/formats.js';
import { batchInfoSchema, jobInfoSchema } from '../../model/job.js';

export const next = z.int().nullable().describe('Pass it as `before` for the next page');

export const batchUpdateSchema = z.object({
  seq: z.int(),
  batch: batchInfoSchema,
  jobs: z.array(jobInfoSchema).describe('Those that changed since the update before'),
});

export const noContent = z.undefined().describe('No content');
export const binary = z.string().meta({ format: 'binary' });

export interface Content {
  description: string;
  content: Record<string, { schema: z.ZodType }>;
}

export function contentOf(description: string, schemas: Record<string, z.ZodType>): Content {
  const entries = Object.entries(schemas).map(([mediaType, schema]) => [mediaType, { schema }]);
  return { description, content: Object.fromEntries(entries) };
}

/** An answer that comes in each of these formats, of which only JSON has a schema. */
export function inFormats(formats: readonly ResultFormat[], json: z.ZodType): Content {
  const schemas = formats.map((format) => [
    FILE_TYPES[format].mediaType.split(';')[0],
    format === 'json' ? json : binary,
  ]);
  return contentOf('In the format asked for', Object.fromEntries(schemas));
}

/** For a route that sends bytes or a stream: the schemas go into the OpenAPI document alone. */
export function documented(answers: Record<number, Content | z.ZodType>): object {
  return answers;
}
