import { useMemo } from 'preact/hooks';
import type { JobInfo } from '../../model/job.js';
import { useNow } from '../hooks/use-now.js';

/** With no word from the server for this long, the clock stands still. */
const MOST_GUESSED_MS = 3000;

/** The job's search time, running on between two answers from the server. */
export function useSearchTime(info: JobInfo): number {
  const isRunning = info.state === 'running';
  const now = useNow(isRunning);
  const heardAt = useMemo(() => now, [info]);
  return info.elapsedMs + (isRunning ? Math.min(now - heardAt, MOST_GUESSED_MS) : 0);
}
