-- With the transport rolling: presses Reset, loads a preset, switches the plugin off and on; then opens it all again.
dofile(os.getenv("COMMON_LUA"))
local TRIM, RESET_ON_START, RESET = 5, 27, 36

local track = track_with_tone("Meter", 2)
local meter = add(track, ARDOUR.LuaAPI.new_plugin(Session, "Needlework", ARDOUR.PluginType.VST3, ""))
local function set(index, position) ARDOUR.LuaAPI.set_processor_param(meter, index, position) end

-- Lets the transport roll on for this long.
local function roll(seconds)
  local until_sample = Session:transport_sample() + seconds * 48000
  while Session:transport_sample() < until_sample do ARDOUR.LuaAPI.usleep(20000) end
end

set(RESET_ON_START, 1)
set(TRIM, 0.75)
Session:request_roll(ARDOUR.TransportRequestSource.TRS_UI)
roll(1)
report("loud", meter, function(now) return now["Integrated"] > 0 end)
local preset = meter:to_insert():plugin(0):save_preset("Loud")

set(TRIM, 0.5)
roll(0.2)
set(RESET, 1)
roll(3.5)
set(PAUSE, 1)
roll(0.2)
report("reset", meter, function(now) return now["Pause"] == 1 end)

assert(meter:to_insert():plugin(0):load_preset(preset))
roll(0.5)
report("preset", meter, function(now) return now["Trim"] == 0.75 end)

-- False if the machine stalled, so that the transport fell behind the clock as it does in a stop.
local function switch_off_and_on()
  local function lag() return ARDOUR.LuaAPI.monotonic_time() / 1e6 - Session:transport_sample() / 48000 end
  local before = lag()
  roll(0.1)
  meter:deactivate()
  roll(2)
  meter:activate()
  roll(0.5)
  return math.abs(lag() - before) < 0.8
end

while not switch_off_and_on() do
  set(TRIM, 0.5)
  roll(0.2)
  set(PAUSE, 0)
  roll(3.5)
  set(PAUSE, 1)
  roll(0.2)
  set(TRIM, 0.75)
end
report("switched", meter, function() return true end)

Session:save_state("", false, false, false, false, false)
meter, track, preset = nil, nil, nil
collectgarbage()
close_session()

load_session(folder, "session")
meter = Session:route_by_name("Meter"):nth_plugin(1)
report("reopened", meter, function(now) return now["Momentary"] > 0.6 and now["Short-term"] > 0.62 end)
print("reopened Reset " .. ARDOUR.LuaAPI.get_processor_param(meter, RESET))
meter = nil
collectgarbage()
close_session()
