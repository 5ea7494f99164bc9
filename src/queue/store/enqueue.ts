import type { Ticket, Tickets } from '../tickets.js';
import { LIFECYCLE } from './lua/lifecycle.js';
import { OPEN_JOB } from './lua/open-job.js';
import { FORMAT_VERSION } from './lua/records.js';
import { Script } from './script.js';

export interface NewJob {
  id: string;
  name: string;
  ticket: string;
  /** Equal for two submissions that are the same job. */
  fingerprint: string;
  weight: number;
}

/** What the jobs of one submission have in common. Times are in milliseconds since 1970. */
export interface Schedule {
  batch?: string;
  priority?: number;
  startAt?: number;
  finishBy?: number;
  parallel: number;
}

const script = new Script<[conflicts: string[], repeats: string[]]>(
  LIFECYCLE,
  OPEN_JOB,
  `
local function given(index) return ARGV[index] ~= '' and ARGV[index] end
local batch, priority, startAt, finishBy, parallel = given(1), given(2), given(3), given(4), ARGV[5]

local conflicts, repeats, fresh = {}, {}, {}
for i = 6, #ARGV, 5 do
  local earlier = find('job', ARGV[i])
  if not earlier then table.insert(fresh, i)
  elseif earlier.fingerprint == ARGV[i + 3] then table.insert(repeats, ARGV[i])
  else table.insert(conflicts, ARGV[i]) end
end
if #conflicts > 0 or #fresh == 0 then return { conflicts, repeats } end

local known = batch and find('batch', batch)
local number = redis.call('INCR', root .. 'counter')
if batch then
  local changes = { startAt = startAt or '', finishBy = finishBy or '' }
  if not known then
    changes.format, changes.name = ${FORMAT_VERSION}, batch
    changes.number, changes.submittedAt = number, now
    redis.call('ZADD', root .. 'batches', number, batch)
  end
  redis.call('HSET', key('batch', batch), unpack(flatten(changes)))
end
for _, i in ipairs(fresh) do
  openJob({
    id = ARGV[i], name = ARGV[i + 1], ticket = ARGV[i + 2], fingerprint = ARGV[i + 3],
    batch = batch, priority = priority, parallel = parallel, submittedAt = now, startAt = startAt,
    finishBy = finishBy, pool = finishBy and number, weight = finishBy and ARGV[i + 4],
  })
end
return { conflicts, repeats }
`,
);

/**
 * Stores the jobs and their tickets in one transaction. It names the ids that another job
 * already has, in which case no job is stored, and those that the very same job has.
 */
export async function enqueue(
  queue: Tickets,
  tickets: readonly Ticket[],
  jobs: readonly NewJob[],
  { batch, priority, startAt, finishBy, parallel }: Schedule,
): Promise<{ conflicts: string[]; repeats: string[] }> {
  const [conflicts, repeats] = await queue.addWith(tickets, script, [
    ...[batch, priority, startAt, finishBy, parallel].map((value) => value ?? ''),
    ...jobs.flatMap((job) => [job.id, job.name, job.ticket, job.fingerprint, job.weight]),
  ]);
  return { conflicts, repeats };
}
