import type { QueueStats } from '../../model/job.js';
import { JOB_STATES } from '../../model/job-states.js';
import { countsOf } from './records.js';
import { Script, type Store } from './script.js';

const script = new Script<[number[], (string | null)[], number, number]>(`
local counts = {}
for i, state in ipairs(ARGV) do counts[i] = redis.call('ZCARD', key('state', state)) end
local oldest = redis.call('ZRANGE', key('state', 'waiting'), 0, 0)[1]
local waitingSince = oldest and redis.call('HGET', key('job', oldest), 'stateSince') or now
return {
  counts,
  redis.call('HMGET', root .. 'outcomes', 'completed', 'cancelled', 'failed'),
  now - waitingSince,
  redis.call('ZCOUNT', root .. 'workers', now, '+inf'),
}
`);

export async function readStats(store: Store): Promise<QueueStats> {
  const [counts, outcomes, oldestWaitMs, workers] = await store.run(script, JOB_STATES);
  const [completed, cancelled, failed] = outcomes.map(Number);
  return {
    jobs: countsOf(counts),
    outcomes: { completed, cancelled, failed },
    oldestWaitMs,
    workers,
  };
}
