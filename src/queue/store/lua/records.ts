/** Raise this when an earlier version could misread a record, and keep reading the old ones. */
export const FORMAT_VERSION = 1;

/** Reading and writing records; every script starts with this. The keys are in docs/operations.md. */
export const RECORDS = `
local root, queueRoot = KEYS[1], KEYS[2]
local clock = redis.call('TIME')
local now = clock[1] * 1000 + math.floor(clock[2] / 1000)

local function key(kind, name) return root .. kind .. ':' .. name end

local function flatten(record)
  local fields = {}
  for field, value in pairs(record) do
    fields[#fields + 1] = field
    fields[#fields + 1] = value
  end
  return fields
end

local function find(kind, name)
  local fields, record = redis.call('HGETALL', key(kind, name)), {}
  if #fields == 0 then return nil end
  for i = 1, #fields, 2 do record[fields[i]] = fields[i + 1] end
  if tonumber(record.format) > ${FORMAT_VERSION} then error('NEWER_FORMAT ' .. record.format) end
  return record
end

-- A field set to false is removed.
local function save(job, changes)
  for field, value in pairs(changes) do
    if not value then
      if job[field] then redis.call('HDEL', key('job', job.id), field) end
      changes[field] = nil
    end
    job[field] = value or nil
  end
  if next(changes) then redis.call('HSET', key('job', job.id), unpack(flatten(changes))) end
end

local function hasEnded(job)
  return job.state == 'completed' or job.state == 'cancelled' or job.state == 'failed'
end

-- A full Redis refuses a script at its first write only, and never refuses a DEL.
local function evenIfFull() redis.call('DEL', root .. 'nothing') end
`;
