import { deleteJobs } from './store/delete-jobs.js';
import type { JobRecord } from './store/records.js';
import type { Store } from './store/script.js';
import { ownTicketIds } from './ticket-id.js';
import type { Tickets } from './tickets.js';

/** Deletes jobs, and then their BullMQ jobs, which a worker would drop if they were left. */
export async function removeJobs(
  { store, tickets }: { store: Store; tickets: Tickets },
  jobs: readonly JobRecord[],
): Promise<string[]> {
  const deleted = new Set(await deleteJobs(store, jobs));
  await tickets.remove(
    jobs
      .filter(({ info }) => deleted.has(info.id))
      .flatMap(({ ticket, stockId, info }) => [
        ...ownTicketIds(ticket, info.parallel),
        ...(stockId ? [stockId] : []),
      ]),
  );
  return [...deleted];
}
