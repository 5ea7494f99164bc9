import { InputError } from '../../model/input-error.js';
import { printable } from '../../model/text.js';

export async function readJson(text: string): Promise<unknown> {
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new InputError(`The JSON is malformed: ${printable((error as Error).message)}.`);
  }
}
