/** Removes every key of a job, and its batch if it was the last. Needs LIFECYCLE. */
export const REMOVE_JOB = `
local function removeJob(job)
  local id, batch = job.id, job.batch
  redis.call('DEL', key('job', id), key('input', id), key('plan', id), key('history', id))
  leaveState(job)
  if not hasEnded(job) then addToPool(job, -1) end
  redis.call('ZREM', root .. 'jobs', id)
  redis.call('PUBLISH', key('job', id), 'removed')
  -- A ticket that a worker holds cannot be removed yet, and must not be adopted again.
  local stockTicket = job.stockId and queueRoot .. job.stockId
  if stockTicket and redis.call('HGET', stockTicket, 'timestamp') == job.submittedAt then
    redis.call('HSET', stockTicket, 'knifeplanDeleted', 1)
  end
  if not batch then return end
  touchBatch(job)
  redis.call('ZREM', key('batch-changes', batch), id)
  redis.call('ZREM', key('batch-jobs', batch), id)
  if redis.call('EXISTS', key('batch-jobs', batch)) == 0 then
    redis.call('DEL', key('batch', batch))
    redis.call('ZREM', root .. 'batches', batch)
  end
end
`;
