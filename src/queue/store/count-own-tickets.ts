import { Script } from './script.js';

/** Follows our own tickets into the queue, so that `catchUp` does not search it on their account. */
export const countOwnTickets = new Script<null>(`
local known = (redis.call('GET', root .. 'adopted-up-to') or 0) + ARGV[1]
if known == tonumber(redis.call('GET', queueRoot .. 'id')) then
  redis.call('SET', root .. 'adopted-up-to', known)
end
`);
