export const HISTORY_LIMIT = 500;

/** A job's changes of state and its events, with the indexes that have to follow them. */
export const LIFECYCLE = `
local function touchBatch(job)
  if not job.batch then return end
  local seq = redis.call('HINCRBY', key('batch', job.batch), 'seq', 1)
  redis.call('ZADD', key('batch-changes', job.batch), seq, job.id)
  redis.call('PUBLISH', key('batch', job.batch), seq)
end

-- An event is stored without its plan, of which a job keeps only the best.
local function announce(job, type, changes)
  changes = changes or {}
  changes.seq = job.seq + 1
  local line = table.concat({
    changes.seq, type, now, changes.usedMs or job.usedMs,
    changes.knifeChanges or job.knifeChanges or '', changes.lowerBound or job.lowerBound or '',
  }, ' ')
  if type == 'improved' then changes.bestEvent = line end
  save(job, changes)
  if redis.call('RPUSH', key('history', job.id), line) > ${HISTORY_LIMIT} then
    redis.call('LPOP', key('history', job.id))
  end
  redis.call('PUBLISH', key('job', job.id), job.seq)
  touchBatch(job)
end

local function leaveState(job)
  if not job.state then return end
  redis.call('ZREM', key('state', job.state), job.id)
  if job.batch then redis.call('HINCRBY', key('batch', job.batch), job.state, -1) end
  if job.state == 'delayed' then redis.call('ZREM', root .. 'start-times', job.id) end
  if hasEnded(job) then redis.call('ZREM', root .. 'end-times', job.id) end
end

local function enterState(job, state, changes)
  leaveState(job)
  redis.call('ZADD', key('state', state), job.number, job.id)
  if job.batch then redis.call('HINCRBY', key('batch', job.batch), state, 1) end
  changes = changes or {}
  changes.state, changes.stateSince = state, changes.stateSince or now
  save(job, changes)
end

-- The unfinished jobs of one submission with a deadline form a pool, which shares out its time.
local function addToPool(job, sign)
  if not job.pool then return end
  local pool = key('pool', job.pool)
  redis.call('HINCRBY', pool, 'usedMs', 0 + sign * job.usedMs)
  redis.call('HINCRBY', pool, 'weight', sign * job.weight)
  if redis.call('HINCRBY', pool, 'jobs', sign) == 0 then
    redis.call('DEL', pool)
    redis.call('ZREM', root .. 'pools', job.pool)
  elseif sign > 0 then
    redis.call('HSET', pool, 'finishBy', job.finishBy, 'opensAt', job.startAt or job.submittedAt,
      'priority', job.priority or '', 'parallel', job.parallel)
    redis.call('ZADD', root .. 'pools', job.pool, job.pool)
  end
end

local function putInLine(job)
  if job.startAt and tonumber(job.startAt) > now then
    enterState(job, 'delayed')
    redis.call('ZADD', root .. 'start-times', job.startAt, job.id)
  else
    enterState(job, 'waiting')
  end
  addToPool(job, 1)
  announce(job, 'queued', { queuedSeq = job.seq + 1 })
end

local function endJob(job, state, changes)
  for seat = 1, job.parallel do changes['seat' .. seat] = false end
  changes.cancelling = false
  enterState(job, state, changes)
  addToPool(job, -1)
  redis.call('ZADD', root .. 'end-times', now, job.id)
  redis.call('HINCRBY', root .. 'outcomes', state, 1)
  announce(job, state)
end

local function cancelJob(job)
  endJob(job, 'cancelled', { stopReason = job.knifeChanges and 'cancelled' })
end
`;
