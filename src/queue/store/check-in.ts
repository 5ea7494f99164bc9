import { FORMAT_VERSION } from './lua/records.js';
import { Script, type Store } from './script.js';

export interface Presence {
  id: string;
  host: string;
  pid: number;
  concurrency: number;
  startedAt: number;
  /** How many jobs with a deadline it could run, beside the others that it runs. */
  slots: number;
}

const script = new Script<null>(`
local id, aliveForMs = ARGV[1], ARGV[2]
redis.call('ZREMRANGEBYSCORE', root .. 'workers', 0, now)
redis.call('HSET', key('worker', id), 'format', ${FORMAT_VERSION}, unpack(ARGV, 3))
redis.call('PEXPIRE', key('worker', id), aliveForMs)
if aliveForMs == '0' then redis.call('ZREM', root .. 'workers', id)
else redis.call('ZADD', root .. 'workers', now + aliveForMs, id) end
`);

/** Says that a worker is alive for so long; 0 says that it is leaving. */
export async function checkIn(store: Store, presence: Presence, aliveForMs: number): Promise<void> {
  await store.run(script, [presence.id, aliveForMs, ...Object.entries(presence).flat()]);
}
