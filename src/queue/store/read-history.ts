import type { JobEvent } from '../../model/event.js';
import { type Fields, isoTime, type JobRecord, readJobRecord } from './records.js';
import { Script, type Store } from './script.js';

/** An event as it is stored: with the job's figures at that time, and without a plan. */
export interface HistoryEntry {
  seq: number;
  type: JobEvent['type'];
  at: string;
  elapsedMs: number;
  figures?: { knifeChanges: number; lowerBound: number };
}

export interface History {
  job: JobRecord;
  entries: HistoryEntry[];
  /** The JSON of the best plan, if it was asked for and one of the events carries it. */
  plan: string | null;
}

const script = new Script<[Fields, string[], string | null] | null>(`
local id, after, wantsPlan = ARGV[1], tonumber(ARGV[2]), ARGV[3] == '1'
local job = find('job', id)
if not job then return nil end
local unseen = job.seq - after
if unseen <= 0 then return { flatten(job), {}, false } end
local hasNewPlan = job.bestEvent and tonumber(job.bestEvent:match('%d+')) > after
return {
  flatten(job),
  redis.call('LRANGE', key('history', id), -unseen, -1),
  wantsPlan and (hasNewPlan or hasEnded(job)) and redis.call('GET', key('plan', id)) or false,
}
`);

export async function readHistory(
  store: Store,
  id: string,
  { after, withPlan }: { after: number; withPlan: boolean },
): Promise<History | undefined> {
  const reply = await store.run(script, [id, after, Number(withPlan)]);
  if (!reply) return undefined;
  const [fields, lines, plan] = reply;
  return { job: readJobRecord(fields), entries: lines.map(readHistoryLine), plan };
}

export function readHistoryLine(line: string): HistoryEntry {
  const [seq, type, at, elapsedMs, knifeChanges, lowerBound] = line.split(' ');
  return {
    seq: Number(seq),
    type: type as JobEvent['type'],
    at: isoTime(at),
    elapsedMs: Number(elapsedMs),
    figures: knifeChanges
      ? { knifeChanges: Number(knifeChanges), lowerBound: Number(lowerBound) }
      : undefined,
  };
}
