import { InputError } from '../../model/input-error.js';
import { MAX_INPUT_BYTES } from '../../model/limits.js';

export function refuseOversize(byteCount: number, what = 'The file'): void {
  if (byteCount <= MAX_INPUT_BYTES) return;
  throw new InputError(
    `${what} is larger than the limit of ${MAX_INPUT_BYTES / 2 ** 20} MB: ` +
      'remove what is not patterns, or split it into several runs.',
  );
}
