const SLOTS_CACHE_MS = 250;

/** What a job with a deadline needs, to work out its share of the time. */
export const OUTLOOK = `
local function liveSlots()
  local slots = redis.call('GET', root .. 'slots')
  if slots then return tonumber(slots) end
  slots = 0
  for _, id in ipairs(redis.call('ZRANGEBYSCORE', root .. 'workers', now, '+inf')) do
    slots = slots + (redis.call('HGET', key('worker', id), 'slots') or 0)
  end
  redis.call('SET', root .. 'slots', slots, 'PX', ${SLOTS_CACHE_MS})
  return slots
end

local function outlookFor(job)
  if not job.pool then return false end
  local pools = {}
  for i, id in ipairs(redis.call('ZRANGE', root .. 'pools', 0, -1)) do
    pools[i] = { id, unpack(redis.call('HMGET', key('pool', id),
      'priority', 'opensAt', 'finishBy', 'jobs', 'parallel', 'weight', 'usedMs')) }
  end
  return { now, liveSlots(), pools }
end
`;
