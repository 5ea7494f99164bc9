import type { WorkerInfo } from '../../model/job.js';
import { type Fields, isoTime, objectOf } from './records.js';
import { Script, type Store } from './script.js';

const script = new Script<Fields[]>(`
local workers = {}
for _, id in ipairs(redis.call('ZRANGEBYSCORE', root .. 'workers', now, '+inf')) do
  local worker = find('worker', id)
  if worker then table.insert(workers, flatten(worker)) end
end
return workers
`);

/** Those that are alive, the longest-running first. */
export async function listWorkers(store: Store): Promise<Omit<WorkerInfo, 'jobs'>[]> {
  const workers = (await store.run(script, [])).map(objectOf).map((worker) => ({
    id: String(worker.id),
    host: String(worker.host),
    pid: Number(worker.pid),
    concurrency: Number(worker.concurrency),
    startedAt: isoTime(worker.startedAt),
  }));
  return workers.sort((one, other) => one.startedAt.localeCompare(other.startedAt));
}
