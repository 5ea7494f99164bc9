import { LIFECYCLE } from './lua/lifecycle.js';
import { REMOVE_JOB } from './lua/remove-job.js';
import type { JobRecord } from './records.js';
import { Script, type Store } from './script.js';

const script = new Script<string[]>(
  LIFECYCLE,
  REMOVE_JOB,
  `
local deleted = {}
for i = 1, #ARGV, 2 do
  local job = find('job', ARGV[i])
  if job and job.ticket == ARGV[i + 1] then
    removeJob(job)
    table.insert(deleted, job.id)
  end
end
return deleted
`,
);

/** A job that was retried since its record was read has a new ticket, and is left alone. */
export function deleteJobs(store: Store, jobs: readonly JobRecord[]): Promise<string[]> {
  return store.run(
    script,
    jobs.flatMap(({ info, ticket }) => [info.id, ticket]),
  );
}
