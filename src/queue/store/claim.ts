import type { Outlook } from '../deadline.js';
import { ADOPT } from './lua/adopt.js';
import { LIFECYCLE } from './lua/lifecycle.js';
import { OPEN_JOB } from './lua/open-job.js';
import { OUTLOOK } from './lua/outlook.js';
import { REMOVE_JOB } from './lua/remove-job.js';
import { SEATS } from './lua/seats.js';
import { type OutlookReply, readOutlook } from './outlook.js';
import { type Fields, type JobRecord, readJobRecord } from './records.js';
import { Script, type Store } from './script.js';

const MAX_DEATHS = 3;

export interface ClaimRequest {
  /** Our job's id; none for the ticket of a stock producer, whose job may have no record yet. */
  jobId?: string;
  ticket: string;
  seat: number;
  run: string;
  /** A better name than the record's, which a stock job has in its problem. */
  name?: string;
}

/** If the job has ended, there is nothing to run. */
export interface Claim {
  job: JobRecord;
  plan: string | null;
  outlook?: Outlook;
}

const script = new Script<[Fields, string | null, OutlookReply] | null>(
  LIFECYCLE,
  OPEN_JOB,
  REMOVE_JOB,
  ADOPT,
  SEATS,
  OUTLOOK,
  `
local id, ticket, seat, run, name = unpack(ARGV)
evenIfFull()
local job
if id == '' then job = adopt(ticket) else job = find('job', id) end
if not job or job.ticket ~= ticket then return nil end

local previous = job['seat' .. seat]
if not hasEnded(job) and previous ~= run then
  -- A run that stops in any orderly way frees its seat.
  local deaths = previous and (job['deaths' .. seat] or 0) + 1
  if job.cancelling then
    cancelJob(job)
  elseif deaths and deaths > ${MAX_DEATHS} then
    endJob(job, 'failed', { error = deaths .. ' workers died while running this job: ' ..
      'check their logs and their memory, then retry it.' })
  else
    local joinsOthers = not previous and isSeated(job)
    local changes = { ['seat' .. seat] = run, ['deaths' .. seat] = deaths }
    if name ~= '' then changes.name = name end
    if not job.startedAt then
      changes.startedAt, changes.late = now, job.finishBy and now > tonumber(job.finishBy) and 1
    end
    enterState(job, 'running', changes)
    if joinsOthers then touchBatch(job) else announce(job, 'started') end
  end
end
return { flatten(job), redis.call('GET', key('plan', job.id)), outlookFor(job) }
`,
);

/** Takes a seat from whoever had it. There is no claim if the ticket is no longer the job's. */
export async function claim(store: Store, request: ClaimRequest): Promise<Claim | undefined> {
  const { jobId = '', ticket, seat, run, name = '' } = request;
  const reply = await store.run(script, [jobId, ticket, seat, run, name]);
  if (!reply) return undefined;
  return { job: readJobRecord(reply[0]), plan: reply[1], outlook: readOutlook(reply[2]) };
}
