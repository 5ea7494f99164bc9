import { randomUUID } from 'node:crypto';
import { DelayedError, type Job, UnrecoverableError, WaitingError } from 'bullmq';
import { hasEnded } from '../../model/job.js';
import type { Result } from '../../model/result.js';
import { messageOf } from '../errors.js';
import { MAX_NAME_LENGTH } from '../limits.js';
import { claim } from '../store/claim.js';
import { readJob } from '../store/read-job.js';
import { currentResult } from '../store/records.js';
import { readTicketId } from '../ticket-id.js';
import type { WorkerContext } from './context.js';
import { repeat } from './repeat.js';
import { reportProgress } from './report-progress.js';
import { workOnJob } from './work-on-job.js';

/** A dead worker's job is taken over a second or two after this. */
export const LOCK_MS = 6000;
const LOCK_RENEWAL_MS = 1000;
/** How long a ticket that this worker cannot handle is left for another. */
const SET_ASIDE_MS = 10_000;

/**
 * The BullMQ processor. The lock only keeps the ticket from being offered to another worker:
 * who may write is settled by the seat, so a run that loses its lock goes on until it is replaced.
 */
export async function processTicket(
  context: WorkerContext,
  ticket: Job,
  token = '',
): Promise<Result | undefined> {
  const renewLock = (): Promise<unknown> => ticket.extendLock(token, LOCK_MS);
  const stopRenewing = repeat(LOCK_RENEWAL_MS, renewLock, (error) => context.store.warn(error));
  try {
    return await redeem(context, ticket, token);
  } catch (error) {
    if (error instanceof UnrecoverableError || error instanceof WaitingError) throw error;
    // Failing the ticket would leave its job with nothing to bring it to a worker.
    if (!context.store.isClosed) context.logger.error({ jobId: ticket.name }, messageOf(error));
    await ticket.moveToDelayed(Date.now() + SET_ASIDE_MS, token).catch(leaveToStall);
    throw new DelayedError();
  } finally {
    stopRenewing();
  }
}

async function redeem(
  context: WorkerContext,
  ticket: Job,
  token: string,
): Promise<Result | undefined> {
  const { ticket: ticketId, seat: index, isStock } = readTicketId(String(ticket.id));
  const run = `${context.id}/${randomUUID().slice(0, 8)}`;
  const claimed = await claim(context.store, {
    ...(isStock ? { name: problemNameOf(ticket) } : { jobId: ticket.name }),
    ticket: ticketId,
    seat: index,
    run,
  });
  if (!claimed) return isStock ? dropOrphan(ticket) : undefined;

  const { id: jobId, number: jobNumber, state } = claimed.job.info;
  const outcome = hasEnded(state)
    ? 'over'
    : await workOnJob(context, ticket, claimed, { jobId, jobNumber, index, run });
  if (outcome === 'waiting') await ticket.moveToWait(token).catch(leaveToStall);
  if (outcome === 'waiting' || outcome === 'taken') throw new WaitingError();
  return outcome === 'completed' && !isStock
    ? undefined
    : answerOf(context, ticket, jobId, isStock);
}

/** What BullMQ records for an ended job: a stock producer gets the result as its return value. */
async function answerOf(
  { store }: WorkerContext,
  ticket: Job,
  jobId: string,
  isStock: boolean,
): Promise<Result | undefined> {
  const found = await readJob(store, jobId, isStock ? 'plan' : undefined);
  if (found?.job.info.error) throw new UnrecoverableError(found.job.info.error);
  if (!isStock) return undefined;
  if (!found) return dropOrphan(ticket);
  if (!found.json) throw new UnrecoverableError('The job was cancelled before it had a plan.');
  const plan = currentResult(JSON.parse(found.json), found.job.info);
  await reportProgress(ticket, { plan, lowerBound: plan.lowerBound });
  return plan;
}

/** Retention goes by our records, so a ticket that has none must not be kept. */
function dropOrphan(ticket: Job): never {
  ticket.opts.removeOnFail = true;
  throw new UnrecoverableError('The job was deleted, or retried, through knifeplan.');
}

function problemNameOf({ data }: Job): string | undefined {
  const name: unknown = data?.problem?.name;
  return typeof name === 'string' ? name.slice(0, MAX_NAME_LENGTH) : undefined;
}

/** Moving a ticket fails if its lock is gone, and then BullMQ puts it back in line by itself. */
function leaveToStall(): void {}
