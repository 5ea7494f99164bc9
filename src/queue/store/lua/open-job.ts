import { FORMAT_VERSION } from './records.js';

/** Makes a job's record from its BullMQ job. Needs LIFECYCLE. */
export const OPEN_JOB = `
local function openJob(fields)
  local job = { id = fields.id }
  fields.format, fields.seq, fields.usedMs, fields.iterations = ${FORMAT_VERSION}, 0, 0, 0
  fields.number = redis.call('INCR', root .. 'counter')
  save(job, fields)
  redis.call('SET', key('input', job.id), redis.call('HGET', queueRoot .. job.ticket, 'data'))
  redis.call('ZADD', root .. 'jobs', job.number, job.id)
  if job.batch then redis.call('ZADD', key('batch-jobs', job.batch), job.number, job.id) end
  putInLine(job)
  return job
end
`;
