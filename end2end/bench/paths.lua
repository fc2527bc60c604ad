-- For wrk: walks through numbered paths from a random one, each with one of the cookies, and prints the result as JSON.
local before, after, first, step, count, place, cookies

function init(args)
  first, step, count = tonumber(args[2]), tonumber(args[3]), tonumber(args[4])
  before, after = wrk.format("GET", args[1] .. "#"):match("^(.-)#(.*)\r\n$")
  cookies = {}
  for index = 5, #args do cookies[#cookies + 1] = "Cookie: " .. args[index] .. "\r\n" end
  if #cookies == 0 then cookies = { "" } end
  math.randomseed(os.time())
  place = math.random(count)
end

function request()
  place = (place + 1) % count
  return before .. (first + place * step) .. after .. cookies[math.random(#cookies)] .. "\r\n"
end

function done(summary, latency)
  local errors = summary.errors
  io.write(string.format('{"perSecond": %f, "p50": %f, "p99": %f, "requests": %d, "refused": %d, "broken": %d}\n',
    summary.requests / summary.duration * 1e6, latency:percentile(50) / 1000, latency:percentile(99) / 1000,
    summary.requests, errors.status, errors.connect + errors.read + errors.write + errors.timeout))
end
