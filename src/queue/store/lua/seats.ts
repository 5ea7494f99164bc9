/**
 * A job has one seat for each worker that may run it at once. The seat holds the name of the
 * run that sits in it; a run that finds another name there has been replaced. Needs LIFECYCLE.
 */
export const SEATS = `
local function isSeated(job)
  for seat = 1, job.parallel do
    if job['seat' .. seat] then return true end
  end
  return false
end

local function recordProgress(job, usedMs, iterations)
  local gain = math.max(0, usedMs - job.usedMs)
  if job.pool then redis.call('HINCRBY', key('pool', job.pool), 'usedMs', gain) end
  save(job, { usedMs = job.usedMs + gain, iterations = math.max(job.iterations, iterations) })
end

-- The number tells the job from a later one that was given the same id.
local function findLiveJob(id, number)
  local job = find('job', id)
  if job and job.number == number and not hasEnded(job) then return job end
end
`;
