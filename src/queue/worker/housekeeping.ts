import { counted } from '../../model/text.js';
import { removeJobs } from '../remove-jobs.js';
import { catchUp } from '../store/catch-up.js';
import { endStrandedJobs } from '../store/end-stranded-jobs.js';
import { listExpired } from '../store/list-expired.js';
import { Tickets } from '../tickets.js';
import type { WorkerContext } from './context.js';
import { repeat } from './repeat.js';

const MAX_PAUSE_MS = 5000;
const MIN_PAUSE_MS = 250;

/** Removes expired jobs, and ends those that can never run. Gives the function that stops it. */
export function keepHouse(
  { store, logger }: WorkerContext,
  retentionMs: number,
  onError: (error: unknown) => void,
): () => void {
  const tickets = new Tickets(store);
  const tidy = async (): Promise<void> => {
    await catchUp(store);
    for (const jobId of await endStrandedJobs(store)) {
      logger.warn({ jobId }, 'Cancelled, since its BullMQ job was removed');
    }
    for (;;) {
      const expired = await listExpired(store, retentionMs);
      if (expired.length === 0) return;
      const removed = await removeJobs({ store, tickets }, expired);
      logger.info(`Removed ${counted(removed.length, 'expired job')}`);
    }
  };
  return repeat(Math.max(MIN_PAUSE_MS, Math.min(MAX_PAUSE_MS, retentionMs / 2)), tidy, onError);
}
