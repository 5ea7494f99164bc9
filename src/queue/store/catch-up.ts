import { OWN_TICKET_PREFIX } from '../ticket-id.js';
import { ADOPT } from './lua/adopt.js';
import { LIFECYCLE } from './lua/lifecycle.js';
import { OPEN_JOB } from './lua/open-job.js';
import { REMOVE_JOB } from './lua/remove-job.js';
import { Script, type Store } from './script.js';

const script = new Script<null>(
  LIFECYCLE,
  OPEN_JOB,
  REMOVE_JOB,
  ADOPT,
  `
evenIfFull()

-- BullMQ counts every job added, so the queue is searched only when it has new ones.
local added = redis.call('GET', queueRoot .. 'id')
if added and added ~= redis.call('GET', root .. 'adopted-up-to') then
  local function adoptIfStock(ticket)
    if ticket:find('${OWN_TICKET_PREFIX}', 1, true) ~= 1 then adopt(ticket) end
  end
  for _, list in ipairs({ 'active', 'wait', 'paused' }) do
    local tickets = redis.call('LRANGE', queueRoot .. list, 0, -1)
    for i = #tickets, 1, -1 do adoptIfStock(tickets[i]) end
  end
  for _, set in ipairs({ 'prioritized', 'delayed' }) do
    for _, ticket in ipairs(redis.call('ZRANGE', queueRoot .. set, 0, -1)) do adoptIfStock(ticket) end
  end
  redis.call('SET', root .. 'adopted-up-to', added)
end

for _, id in ipairs(redis.call('ZRANGEBYSCORE', root .. 'start-times', 0, now)) do
  local job = find('job', id)
  if job then
    enterState(job, 'waiting', { stateSince = job.startAt })
    touchBatch(job)
  end
end
`,
);

/**
 * Records what happens without us: a stock BullMQ producer adds a job, or a start time passes.
 * It runs before a read, so that answers are right even when no worker is alive.
 */
export async function catchUp(store: Store): Promise<void> {
  await store.run(script, []);
}
