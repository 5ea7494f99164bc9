/** Gives a record to a job that a stock BullMQ producer added. Needs OPEN_JOB and REMOVE_JOB. */
export const ADOPT = `
local function adopt(ticket)
  local name, addedAt, delay, priority, isDeleted = unpack(redis.call('HMGET', queueRoot .. ticket,
    'name', 'timestamp', 'delay', 'priority', 'knifeplanDeleted'))
  if not addedAt or isDeleted then return nil end

  local id, job = ticket, find('job', ticket)
  while job and job.stockId ~= ticket do
    id = 'bullmq-' .. id
    job = find('job', id)
  end
  if job and job.submittedAt == addedAt then return job end
  -- The producer has removed an earlier job with this id, and uses the id again.
  if job then removeJob(job) end

  delay, priority = tonumber(delay) or 0, tonumber(priority) or 0
  return openJob({
    id = id, name = name, stockId = ticket, ticket = ticket, parallel = 1, submittedAt = addedAt,
    startAt = delay > 0 and math.floor(addedAt + delay), priority = priority > 0 and priority,
  })
end
`;
