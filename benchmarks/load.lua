-- The script that src/load/wrk.ts gives to wrk, which must run with one thread.
-- Arguments: a file of whole requests, each ended by a NUL; where in it to start; and, to audit every
-- response, its status, its body's length, and how many responses to stop after (0: no limit).

local thread

function setup(only)
  thread = only
end

function init(args)
  local file = assert(io.open(args[1], "rb"))
  local requests = {}
  for text in file:read("*a"):gmatch("%Z+") do
    requests[#requests + 1] = text
  end
  file:close()

  local count, at = #requests, tonumber(args[2])
  local before, after = requests[1]:match("^(.-){n}(.*)$")
  if before then
    request = function()
      at = at + 1
      return before .. at .. after
    end
  else
    request = function()
      at = at % count + 1
      return requests[at]
    end
  end

  -- With a response function wrk copies every header and body, so timed runs have none.
  wrong = 0
  if args[3] then
    local status, length, limit, seen = tonumber(args[3]), tonumber(args[4]), tonumber(args[5]), 0
    response = function(actual, _, body)
      if actual ~= status or #(body or "") ~= length then wrong = wrong + 1 end
      seen = seen + 1
      if seen == limit then
        wrk.thread:stop()
        print("limit reached")
        io.flush()
      end
    end
  end
  cpuAtStart = os.clock()
  print("ready")
  io.flush()
end

function done(summary, latency)
  local errors = summary.errors
  print(string.format(
    "result requests=%.0f bytes=%.0f durationUs=%.0f p99Us=%.0f cpuUs=%.0f socketErrors=%.0f wrongAnswers=%.0f",
    summary.requests, summary.bytes, summary.duration, latency:percentile(99),
    (os.clock() - thread:get("cpuAtStart")) * 1e6,
    errors.connect + errors.read + errors.write + errors.timeout,
    math.max(errors.status, thread:get("wrong"))
  ))
end
