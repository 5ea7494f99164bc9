import { InputError } from '../model/input-error.js';

/** No job or batch has that id or name. */
export class NotFoundError extends InputError {
  override readonly name: string = 'NotFoundError';
}

/** The request is well formed, but clashes with what is stored: a used id, an unfinished job. */
export class ConflictError extends InputError {
  override readonly name: string = 'ConflictError';
}

/** Redis is down, silent, full or refuses us. The same call may succeed later. */
export class RedisUnavailableError extends Error {
  override readonly name: string = 'RedisUnavailableError';
}

/** A later version of knifeplan wrote the record, and this one could misread it. */
export class NewerFormatError extends Error {
  override readonly name: string = 'NewerFormatError';
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
