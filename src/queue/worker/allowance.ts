import { DEFAULT_SEED, type Options, timeLimitMs } from '../../model/options.js';
import { threadCount } from '../../runner/thread-count.js';
import { type Outlook, timeShareMs } from '../deadline.js';
import type { Claim } from '../store/claim.js';
import type { JobRecord } from '../store/records.js';

/** Keeps the seeds of a job's seats apart from each other's, and from their threads'. */
const SEAT_SEED_STEP = 1_000_003;

/** The options for one run: what is left of the job's, after its earlier runs. */
export function optionsForRun(
  options: Options,
  { job, outlook }: Claim,
  { seat, concurrency }: { seat: number; concurrency: number },
): Options {
  const timeMs = runTimeMs(options, job, job.info.elapsedMs, outlook);
  return {
    ...options,
    timeMs: Number.isFinite(timeMs) ? timeMs : undefined,
    iterations: options.iterations && Math.max(1, options.iterations - job.iterations),
    seed: (options.seed ?? DEFAULT_SEED) + (seat - 1) * SEAT_SEED_STEP,
    threads: threadCount(options, concurrency),
  };
}

/** The time limit of a run, from its start. `job` is as the run found it, and `usedMs` as now. */
export function runTimeMs(
  options: Options,
  job: JobRecord,
  usedMs: number,
  outlook: Outlook | undefined,
): number {
  const { share, info } = job;
  let limitMs = timeLimitMs(options);
  if (share && outlook) {
    const shareMs = timeShareMs({ ...share, usedMs }, outlook);
    limitMs = Math.min(shareMs, options.timeMs ?? Number.POSITIVE_INFINITY);
  }
  return Math.max(1, limitMs - info.elapsedMs);
}
