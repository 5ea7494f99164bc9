import { formatDuration } from '../formats/duration.js';
import { InputError } from '../model/input-error.js';
import { counted } from '../model/text.js';
import {
  parseSubmitOptions,
  type SubmitOptions,
  scheduleOf,
} from '../queue/client/submit-options.js';

/** What one request may ask of the workers. */
export interface Limits {
  maxTimeMs: number;
  maxThreads: number;
}

/** A search that only counts iterations has no clock, so the time limit is turned into moves. */
const ITERATIONS_PER_MS = 1000;

export function refuseOverLimits(asked: SubmitOptions, { maxTimeMs, maxThreads }: Limits): void {
  const { options, placement } = parseSubmitOptions(asked);
  const { timeMs, iterations = 0, threads = 0 } = options;
  const now = Date.now();
  const { startAt = now, finishBy } = scheduleOf(placement, now);
  const untilDeadline = finishBy === undefined ? undefined : finishBy - Math.max(now, startAt);
  const searchMs = timeMs ?? untilDeadline;
  const maxIterations = maxTimeMs * ITERATIONS_PER_MS;

  if (threads > maxThreads) {
    throw overLimit(counted(threads, 'thread'), `${maxThreads}`, '--max-threads');
  }
  if (searchMs !== undefined && searchMs > maxTimeMs) {
    throw overLimit(
      `a search of ${formatDuration(searchMs)}`,
      formatDuration(maxTimeMs),
      '--max-time',
    );
  }
  if (searchMs === undefined && iterations > maxIterations) {
    const limit = maxIterations.toLocaleString('en-US');
    throw overLimit(counted(iterations, 'iteration'), limit, '--max-time');
  }
}

function overLimit(asked: string, limit: string, flag: string): InputError {
  return new InputError(
    `The request asks for ${asked}, and this server's limit is ${limit}: ` +
      `ask for less, or start the server with a higher ${flag}.`,
  );
}
