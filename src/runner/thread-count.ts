import { availableParallelism } from 'node:os';
import { MAX_THREADS } from '../model/limits.js';
import type { Options } from '../model/options.js';

/** The threads asked for, or else this job's share of the cores. */
export function threadCount(options: Options, concurrentJobs = 1): number {
  if (options.threads !== undefined) return options.threads;
  // Whoever limits a search by iterations alone wants it to repeat, which takes a single thread.
  if (options.iterations !== undefined && options.timeMs === undefined) return 1;
  const share = Math.floor(availableParallelism() / concurrentJobs);
  return Math.min(Math.max(share, 1), MAX_THREADS);
}
