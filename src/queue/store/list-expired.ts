import { type Fields, type JobRecord, readJobRecord } from './records.js';
import { Script, type Store } from './script.js';

const script = new Script<Fields[]>(`
local retentionMs, limit = unpack(ARGV)
local jobs = {}
for _, id in ipairs(redis.call('ZRANGEBYSCORE', root .. 'end-times', 0, now - retentionMs, 'LIMIT', 0, limit)) do
  local job = find('job', id)
  if job then table.insert(jobs, flatten(job)) else redis.call('ZREM', root .. 'end-times', id) end
end
return jobs
`);

/** Some of the jobs that ended longer ago than `retentionMs`, the oldest first. */
export async function listExpired(store: Store, retentionMs: number): Promise<JobRecord[]> {
  return (await store.run(script, [retentionMs, 500])).map(readJobRecord);
}
