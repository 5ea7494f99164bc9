import { LIFECYCLE } from './lua/lifecycle.js';
import { Script, type Store } from './script.js';

const script = new Script<string[]>(
  LIFECYCLE,
  `
evenIfFull()
local ended = {}
for _, state in ipairs({ 'delayed', 'waiting', 'running' }) do
  for _, id in ipairs(redis.call('ZRANDMEMBER', key('state', state), 100)) do
    local ticket = redis.call('HGET', key('job', id), 'ticket')
    if not ticket then
      redis.call('ZREM', key('state', state), id)
    elseif redis.call('EXISTS', queueRoot .. ticket) == 0 then
      cancelJob(find('job', id))
      table.insert(ended, id)
    end
  end
end
return ended
`,
);

/**
 * A stock BullMQ tool can remove a job's ticket, and the job would then wait for ever.
 * This looks at a sample of the unfinished jobs, and cancels any such.
 */
export function endStrandedJobs(store: Store): Promise<string[]> {
  return store.run(script, []);
}
