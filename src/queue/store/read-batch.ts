import type { BatchUpdate } from '../../model/job.js';
import { type Fields, readBatchRecord, readJobRecord } from './records.js';
import { Script, type Store } from './script.js';

const PAGE_SIZE = 500;

const script = new Script<[Fields, Fields[], seq: string, latestSeq: string] | null>(`
local name, after = unpack(ARGV)
local batch = find('batch', name)
if not batch then return nil end
local changed = redis.call('ZRANGEBYSCORE', key('batch-changes', name), '(' .. after, '+inf',
  'WITHSCORES', 'LIMIT', 0, ${PAGE_SIZE})
local jobs = {}
for i = 1, #changed, 2 do
  local job = find('job', changed[i])
  if job then table.insert(jobs, flatten(job)) end
end
local seq = #changed == 2 * ${PAGE_SIZE} and changed[#changed] or batch.seq
return { flatten(batch), jobs, seq, batch.seq }
`);

/** A batch, and a page of its jobs that changed after that seq; by default none of them. */
export async function readBatch(
  store: Store,
  name: string,
  after = Number.MAX_SAFE_INTEGER,
): Promise<{ update: BatchUpdate; hasMore: boolean } | undefined> {
  const reply = await store.run(script, [name, after]);
  if (!reply) return undefined;
  const [batch, jobs, seq, latestSeq] = reply;
  return {
    update: {
      seq: Number(seq),
      batch: readBatchRecord(batch),
      jobs: jobs.map((fields) => readJobRecord(fields).info),
    },
    hasMore: seq !== latestSeq,
  };
}
