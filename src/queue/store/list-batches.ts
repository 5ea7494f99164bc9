import type { BatchInfo } from '../../model/job.js';
import { type Fields, readBatchRecord } from './records.js';
import { Script, type Store } from './script.js';

const script = new Script<Fields[]>(`
local before, limit = unpack(ARGV)
local batches = {}
for _, name in ipairs(redis.call('ZREVRANGEBYSCORE', root .. 'batches', before, 0, 'LIMIT', 0, limit)) do
  local batch = find('batch', name)
  if batch then table.insert(batches, flatten(batch)) end
end
return batches
`);

/** Newest first. */
export async function listBatches(
  store: Store,
  { before, limit }: { before?: number; limit: number },
): Promise<BatchInfo[]> {
  const batches = await store.run(script, [before ? `(${before}` : '+inf', limit]);
  return batches.map(readBatchRecord);
}
