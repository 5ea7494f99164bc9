import { type Fields, type JobRecord, readJobRecord } from './records.js';
import { Script, type Store } from './script.js';

type Part = 'plan' | 'input';

const script = new Script<[Fields, string | null] | null>(`
local id, part = unpack(ARGV)
local job = find('job', id)
return job and { flatten(job), part ~= '' and redis.call('GET', key(part, id)) }
`);

/** A job's record and, if asked for, the JSON of its plan or its input at the same instant. */
export async function readJob(
  store: Store,
  id: string,
  part?: Part,
): Promise<{ job: JobRecord; json: string | null } | undefined> {
  const reply = await store.run(script, [id, part ?? '']);
  return reply ? { job: readJobRecord(reply[0]), json: reply[1] } : undefined;
}
