import { type BatchInfo, hasEnded, type JobInfo, type StateCounts } from '../../model/job.js';
import { JOB_STATES } from '../../model/job-states.js';
import { jobStateSchema } from '../../model/report.js';
import type { Result } from '../../model/result.js';

/** A hash as a script returns it: field, value, field, value. */
export type Fields = string[];

/** A job's record: what users see of it, and what only the queue needs. */
export interface JobRecord {
  info: JobInfo;
  /** The id of the BullMQ job that carries it to a worker. */
  ticket: string;
  /** The id that a stock BullMQ producer knows it by, if one added it. */
  stockId?: string;
  /** The seq of its latest `queued` event; a retry starts a new series there. */
  queuedSeq: number;
  /** The history line of the `improved` event of the stored plan. */
  bestEvent?: string;
  iterations: number;
  /** Its pool and its size, if it has a deadline. */
  share?: { pool: string; weight: number };
}

export function readJobRecord(fields: Fields): JobRecord {
  const job = objectOf(fields);
  const state = jobStateSchema.parse(job.state);
  const parallel = Number(job.parallel);
  const runs = Array.from({ length: parallel }, (_, index) => job[`seat${index + 1}`]);
  return {
    info: {
      id: String(job.id),
      number: Number(job.number),
      name: job.name || String(job.id),
      state,
      batch: job.batch ?? null,
      priority: numberOrNull(job.priority),
      parallel,
      late: job.late !== undefined,
      submittedAt: isoTime(job.submittedAt),
      startAt: isoTimeOrNull(job.startAt),
      finishBy: isoTimeOrNull(job.finishBy),
      startedAt: isoTimeOrNull(job.startedAt),
      endedAt: hasEnded(state) ? isoTime(job.stateSince) : null,
      workers: [...new Set(runs.flatMap((run) => (run ? [run.split('/')[0]] : [])))],
      seq: Number(job.seq),
      asListed: numberOrNull(job.asListed),
      knifeChanges: numberOrNull(job.knifeChanges),
      lowerBound: numberOrNull(job.lowerBound),
      stopReason: (job.stopReason as Result['stopReason']) ?? null,
      elapsedMs: Number(job.usedMs),
      error: job.error ?? null,
    },
    ticket: String(job.ticket),
    stockId: job.stockId,
    queuedSeq: Number(job.queuedSeq),
    bestEvent: job.bestEvent,
    iterations: Number(job.iterations),
    share: job.pool ? { pool: job.pool, weight: Number(job.weight) } : undefined,
  };
}

export function readBatchRecord(fields: Fields): BatchInfo {
  const batch = objectOf(fields);
  const counts = countsOf(JOB_STATES.map((state) => batch[state]));
  return {
    name: String(batch.name),
    number: Number(batch.number),
    jobs: Object.values(counts).reduce((sum, count) => sum + count, 0),
    counts,
    ended: counts.delayed + counts.waiting + counts.running === 0,
    submittedAt: isoTime(batch.submittedAt),
    startAt: isoTimeOrNull(batch.startAt),
    finishBy: isoTimeOrNull(batch.finishBy),
  };
}

/** `counts` are in the order of `JOB_STATES`. */
export function countsOf(counts: readonly (string | number | undefined)[]): StateCounts {
  const entries = JOB_STATES.map((state, index) => [state, Number(counts[index] ?? 0)]);
  return Object.fromEntries(entries);
}

/** The stored plan, with the figures that have moved on since it was stored. */
export function currentResult(plan: Result, info: JobInfo): Result {
  const { stopReason, elapsedMs } = info;
  return withBound({ ...plan, stopReason, elapsedMs }, info.lowerBound ?? plan.lowerBound);
}

export function withBound(result: Result, lowerBound: number): Result {
  return { ...result, lowerBound, optimal: lowerBound >= result.knifeChanges };
}

export function objectOf(fields: Fields): Partial<Record<string, string>> {
  const record: Record<string, string> = {};
  for (let index = 0; index < fields.length; index += 2) record[fields[index]] = fields[index + 1];
  return record;
}

export function isoTime(ms: string | number | undefined): string {
  return new Date(Number(ms)).toISOString();
}

function isoTimeOrNull(ms: string | undefined): string | null {
  return ms ? isoTime(ms) : null;
}

function numberOrNull(text: string | undefined): number | null {
  return text ? Number(text) : null;
}
