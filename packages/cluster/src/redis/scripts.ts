/**
 * The hub in Redis. ipc/registry.ts does the same in memory. There are three kinds of key, all hashes:
 *
 *   log     epoch, server, head, tail, bytes, since, restored; and under each record's number, "<time> <notice>"
 *   leases  epoch; and under each holder, the time at which its lease ends
 *   lock    holder; and the channel of each instance that waits
 *
 * Times are Redis's own, in milliseconds.
 */

import { MAX_LOG_BYTES, MAX_LOG_RECORDS, STATE_LIFETIME_MS } from '../limits.js'

/**
 * KEYS: log, leases. ARGV: the length of a lease, and a random epoch.
 *
 * A new epoch begins if either key is lost, or the data has come from a snapshot or through replication, and so may
 * lack the latest records. Leases may then be running that Redis does not know of. One that nobody holds stands in
 * for them, so that purges wait until they have all ended. `restored` is the last record that such data had, as
 * "<epoch> <number>".
 *
 * A replica is refused even if it takes writes, since the instances on its primary would never see them.
 */
const OPEN_LOG = `
local time = redis.call('TIME')
local now = time[1] * 1000 + math.floor(time[2] / 1000)
local leaseEnd = now + 1 + ARGV[1]
local replication = redis.call('INFO', 'replication')
if string.find(replication, 'role:slave') then return redis.error_reply('READONLY this server is a replica') end
local server = string.match(replication, 'master_replid:(%w+)') or ''
local state = redis.call('HMGET', KEYS[1], 'epoch', 'server', 'head', 'tail', 'bytes', 'since')
if not state[1] or state[2] ~= server or redis.call('HGET', KEYS[2], 'epoch') ~= state[1] then
  redis.call('DEL', KEYS[1], KEYS[2])
  if state[1] and state[2] ~= server then redis.call('HSET', KEYS[1], 'restored', state[1] .. ' ' .. state[3]) end
  state = { ARGV[2], server, 0, 1, 0, now }
  redis.call('HSET', KEYS[1], 'epoch', ARGV[2], 'server', server, 'head', 0, 'tail', 1, 'bytes', 0, 'since', now)
  redis.call('HSET', KEYS[2], 'epoch', ARGV[2], 'unknown', leaseEnd)
end
redis.call('PEXPIRE', KEYS[1], ${STATE_LIFETIME_MS})
redis.call('PEXPIRE', KEYS[2], ${STATE_LIFETIME_MS})
local epoch = state[1]
local head, tail, bytes, since = tonumber(state[3]), tonumber(state[4]), tonumber(state[5]), tonumber(state[6])

local function readRecord(seq)
  local at, text = string.match(redis.call('HGET', KEYS[1], seq), '^(%d+) (.*)$')
  return tonumber(at), text
end

local function sweepLeases()
  local fields, running = redis.call('HGETALL', KEYS[2]), {}
  for index = 1, #fields, 2 do
    if fields[index] ~= 'epoch' then
      local remaining = fields[index + 1] - now
      if remaining > 0 then running[#running + 1] = { fields[index], remaining }
      else redis.call('HDEL', KEYS[2], fields[index]) end
    end
  end
  return running
end
`

export const SCRIPTS = {
  /** Further ARGV: the holder, and its epoch and number. */
  renew: `${OPEN_LOG}
if redis.call('HSET', KEYS[2], ARGV[3], leaseEnd) == 1 then sweepLeases() end
local first, gapAge, rewound, records = ARGV[5] + 1, -1, 0, {}
if ARGV[4] ~= epoch and ARGV[4] ~= '' then
  local oldEpoch, oldHead = string.match(redis.call('HGET', KEYS[1], 'restored') or '', '^(%S+) (%d+)$')
  if oldEpoch and (oldEpoch ~= ARGV[4] or tonumber(oldHead) < tonumber(ARGV[5])) then rewound = 1 end
end
if ARGV[4] ~= epoch or first < tail then first, gapAge = tail, math.max(0, now - since) end
for seq = first, head do
  local at, text = readRecord(seq)
  records[#records + 1] = { seq, now - at, text }
end
return { epoch, head, gapAge, rewound, records }`,

  /** Further ARGV: the channel of all instances, and the notice. */
  append: `${OPEN_LOG}
head, bytes = head + 1, bytes + #ARGV[4]
redis.call('HSET', KEYS[1], head, string.format('%.0f ', now) .. ARGV[4])
while head - tail >= ${MAX_LOG_RECORDS} or (bytes > ${MAX_LOG_BYTES} and tail < head) do
  local at, text = readRecord(tail)
  redis.call('HDEL', KEYS[1], tail)
  tail, bytes, since = tail + 1, bytes - #text, at
end
redis.call('HSET', KEYS[1], 'head', head, 'tail', tail, 'bytes', bytes, 'since', since)
redis.call('PUBLISH', ARGV[3], cjson.encode({ type = 'appended', position = { epoch = epoch, seq = head }, text = ARGV[4] }))
return sweepLeases()`,

  /** KEYS: leases. ARGV: the holder, the channel of all instances, and the message for it. */
  leave: `
redis.call('HDEL', KEYS[1], ARGV[1])
redis.call('PUBLISH', ARGV[2], ARGV[3])`,

  /** KEYS: lock. ARGV: the token, the length of a lease, and the caller's channel. */
  claim: `
local holder = redis.call('HGET', KEYS[1], 'holder')
if holder and holder ~= ARGV[1] then
  redis.call('HSET', KEYS[1], ARGV[3], '')
  return math.max(1, redis.call('PTTL', KEYS[1]))
end
redis.call('HSET', KEYS[1], 'holder', ARGV[1])
redis.call('PEXPIRE', KEYS[1], ARGV[2])
return 0`,

  /** KEYS: lock. ARGV: the token, and the message for those who wait. */
  release: `
if redis.call('HGET', KEYS[1], 'holder') ~= ARGV[1] then return end
for _, field in ipairs(redis.call('HKEYS', KEYS[1])) do
  if field ~= 'holder' then redis.call('PUBLISH', field, ARGV[2]) end
end
redis.call('DEL', KEYS[1])`,
} as const

export type ScriptName = keyof typeof SCRIPTS
