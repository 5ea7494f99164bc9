import type { JobState } from '../../model/report.js';
import { type Fields, type JobRecord, readJobRecord } from './records.js';
import { Script, type Store } from './script.js';

export interface JobFilter {
  state?: JobState;
  batch?: string;
}

const PAGE_SIZE = 500;

const script = new Script<Fields[]>(`
local state, batch, before, limit = ARGV[1], ARGV[2], ARGV[3], tonumber(ARGV[4])
local index = batch ~= '' and key('batch-jobs', batch) or state ~= '' and key('state', state)
  or root .. 'jobs'
local scanned = state ~= '' and batch ~= '' and -1 or limit
local jobs = {}
for _, id in ipairs(redis.call('ZREVRANGEBYSCORE', index, before, 0, 'LIMIT', 0, scanned)) do
  if state == '' or redis.call('ZSCORE', key('state', state), id) then
    local job = find('job', id)
    if job then table.insert(jobs, flatten(job)) end
    if #jobs == limit then break end
  end
end
return jobs
`);

/** Newest first. Redis is asked a page at a time, so that a long list does not hold it up. */
export async function listJobs(
  store: Store,
  filter: JobFilter & { before?: number; limit?: number },
): Promise<JobRecord[]> {
  const { state = '', batch = '', limit = Number.POSITIVE_INFINITY } = filter;
  const jobs: JobRecord[] = [];
  while (jobs.length < limit) {
    const before = jobs.at(-1)?.info.number ?? filter.before;
    const wanted = Math.min(PAGE_SIZE, limit - jobs.length);
    const page = await store.run(script, [state, batch, before ? `(${before}` : '+inf', wanted]);
    jobs.push(...page.map(readJobRecord));
    if (page.length < wanted) break;
  }
  return jobs;
}
