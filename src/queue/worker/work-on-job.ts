import type { Job } from 'bullmq';
import { InputError } from '../../model/input-error.js';
import { printable } from '../../model/text.js';
import { messageOf } from '../errors.js';
import { type JobInput, parseJobInput } from '../job-input.js';
import type { Claim } from '../store/claim.js';
import { readJob } from '../store/read-job.js';
import { type Failure, type Release, release } from '../store/release.js';
import type { Seat } from '../store/seat.js';
import { readTicketId } from '../ticket-id.js';
import type { WorkerContext } from './context.js';
import { JobRun } from './job-run.js';
import { reportProgress } from './report-progress.js';

const RELEASE_MESSAGES: Record<Release, string> = {
  waiting: 'Handed back',
  taken: 'Stopped, since another worker has taken over',
  over: 'Stopped, since the job has ended',
};

/** Runs a claimed job, and says what became of it; `completed` also stands for cancelled. */
export async function workOnJob(
  context: WorkerContext,
  ticket: Job,
  claim: Claim,
  seat: Seat,
): Promise<Release | 'completed'> {
  const { store, logger, runs, closing } = context;
  const { jobId } = seat;
  const run = new JobRun(context, seat, claim, (findings) => reportProgress(ticket, findings));
  let failure: Failure | undefined;
  runs.add(run);
  try {
    const input = await inputOf(context, ticket, jobId);
    const problem = printable(claim.job.info.name);
    logger.info({ jobId, problem }, claim.plan ? 'Resumed' : 'Started');
    const ended = closing.aborted ? undefined : await run.search(input);
    if (ended) {
      const { asListed, knifeChanges, stopReason } = ended;
      const elapsedMs = Math.round(run.progress.usedMs);
      const figures = { jobId, asListed, knifeChanges, stopReason, elapsedMs };
      logger.info(figures, stopReason === 'cancelled' ? 'Cancelled' : 'Completed');
      return 'completed';
    }
  } catch (error) {
    if (store.isClosed) throw error;
    failure = failureOf(error);
    logger.error({ jobId }, failure.message);
  } finally {
    runs.delete(run);
  }
  const outcome = await release(store, seat, run.progress, failure);
  logger.info({ jobId }, failure && outcome === 'over' ? 'Failed' : RELEASE_MESSAGES[outcome]);
  return outcome;
}

/** Our own client parsed the data that it put in a ticket; any other is parsed here. */
async function inputOf({ store }: WorkerContext, ticket: Job, jobId: string): Promise<JobInput> {
  if (readTicketId(String(ticket.id)).isStock) return parseJobInput(ticket.data);
  if (ticket.data.problem) return ticket.data;
  return parseJobInput(JSON.parse((await readJob(store, jobId, 'input'))?.json ?? 'null'));
}

function failureOf(error: unknown): Failure {
  return { message: messageOf(error), isRetryable: !(error instanceof InputError) };
}
