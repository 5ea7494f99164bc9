import * as z from 'zod';
import { DATE_ORDERS, DECIMALS, LAYOUTS, type ReadOptions } from '../../formats/read/options.js';
import { closedObject } from '../../model/parse-with.js';
import { settingsSchema } from '../../model/problem.js';
import type { SubmitOptions } from '../../queue/client/submit-options.js';
import { submitOptionsSchema } from './bodies.js';
import { oneOf, parseParameters } from './parameters.js';
import { numberFromText, numbersFromText } from './text-values.js';

const option = submitOptionsSchema.shape;
const setting = settingsSchema.shape;
const length = numberFromText(z.number('use a number such as 12.5, without a unit').optional());

const options = z.object({
  ...option,
  timeMs: numberFromText(option.timeMs),
  unimprovedMs: numberFromText(option.unimprovedMs),
  iterations: numberFromText(option.iterations),
  seed: numberFromText(option.seed),
  threads: numberFromText(option.threads),
  priority: numberFromText(option.priority),
  parallel: numberFromText(option.parallel),
});

/** Their ranges are checked with the problem. */
const rules = z.object({
  unit: setting.unit,
  reelWidth: length,
  edgeTrim: length,
  kerf: length,
  maxRolls: numberFromText(setting.maxRolls),
  currentKnives: numbersFromText(
    z.array(z.number('list numbers with commas between them, such as 40,80,140.5')).optional(),
  ),
});

const reading = z.object({
  layout: oneOf(LAYOUTS).optional(),
  decimal: oneOf(DECIMALS).optional(),
  dateOrder: oneOf(DATE_ORDERS).optional(),
  encoding: z.string('give it once').optional(),
  sheet: z.string('give it once').optional(),
});

/** The command's flags, as a query or as the text fields of a form. */
export const uploadParametersSchema = closedObject(
  {
    name: setting.name.describe('Of the job, or of the batch'),
    filename: z.string('give it once').optional().describe('Of a file that is the whole body'),
    ...options.shape,
    ...rules.shape,
    ...reading.shape,
  },
  'write name=value pairs',
);

export interface UploadParameters {
  name?: string;
  options: SubmitOptions;
  reading: ReadOptions;
}

export function parseUploadParameters(parameters: object): UploadParameters {
  const all = parseParameters(uploadParametersSchema, parameters);
  return {
    name: all.name,
    options: options.parse(all),
    reading: { ...reading.parse(all), rules: rules.parse(all) },
  };
}
