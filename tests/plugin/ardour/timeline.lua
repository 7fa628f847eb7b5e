-- Mixes a tone with Overwrite on replay, through the LV2 and the VST3: spoils a passage, mends it, plays it
-- backwards, reopens, and bounces.
dofile(os.getenv("COMMON_LUA"))
local RATE, START = 48000, 3600

-- Ardour's Lua can move a loop range but cannot make one, so that goes into the session's file.
Session:save_state("", false, false, false, false, false)
close_session()
local file = folder .. "/session.ardour"
local text = io.open(file):read("a"):gsub("<Locations/>",
  '<Locations><Location id="900" name="Loop" start="0" end="48000" flags="IsAutoLoop" locked="0"/></Locations>')
io.open(file, "w"):write(text):close()
load_session(folder, "session")

local track = track_with_tone("Meter", 2)
local lv2 = add(track, ARDOUR.LuaAPI.new_plugin(Session, "Needlework", ARDOUR.PluginType.LV2, ""))
local vst3 = add(track, ARDOUR.LuaAPI.new_plugin(Session, "Needlework", ARDOUR.PluginType.VST3, ""))

local function wait_for(is_done)
  for _ = 1, 6000 do
    if is_done() then return end
    ARDOUR.LuaAPI.usleep(10000)
  end
  error("Ardour's transport did not do as asked")
end

local function sample(seconds) return math.floor((START + seconds) * RATE) end
local function place(seconds) return Temporal.timepos_t(sample(seconds)) end

local function level(dbfs)
  ARDOUR.LuaAPI.set_processor_param(track:nth_plugin(0), 0, dbfs)
  wait_for(function() return math.abs(readings(vst3)["Momentary"] * 90 - 70 - dbfs) < 0.05 end)
end

local function stop()
  Session:request_stop(false, false, ARDOUR.TransportRequestSource.TRS_UI)
  wait_for(function() return Session:transport_stopped() end)
end

local function locate(seconds)
  Session:request_locate(sample(seconds), false, ARDOUR.LocateTransportDisposition.MustStop,
    ARDOUR.TransportRequestSource.TRS_UI)
  wait_for(function() return Session:transport_sample() == sample(seconds) end)
end

local function play(from, to)
  locate(from)
  Session:request_roll(ARDOUR.TransportRequestSource.TRS_UI)
  wait_for(function() return Session:transport_sample() >= sample(to) end)
  stop()
end

-- Until it has wrapped twice.
local function loop(from, to)
  Session:locations():auto_loop_location():set(place(from), place(to))
  locate(from)
  Session:request_play_loop(true, true)
  local wraps, last = 0, 0
  wait_for(function()
    local now = Session:transport_sample()
    if now < last then wraps = wraps + 1 end
    last = now
    return wraps >= 2
  end)
  stop()
  Session:request_play_loop(false, false)
end

local function reads(dbtp)
  return function(now) return math.abs(now["True peak"] * 90 - 70 - dbtp) < 0.05 end
end

local function save(name) Session:save_state(name, false, false, false, false, false) end

-- Ardour's Lua reaches an LV2's settings only through a preset, which the test has written.
local plugin = lv2:to_insert():plugin(0)
assert(plugin:load_preset(plugin:preset_by_label("Overwrite")))
plugin = vst3:to_insert():plugin(0)
for index = 0, plugin:parameter_count() - 1 do
  if plugin:parameter_label(plugin:nth_parameter(index, false)) == "Overwrite on replay" then
    ARDOUR.LuaAPI.set_processor_param(vst3, index, 1)
  end
end

level(-23)
play(0, 4)
level(-13)
loop(1, 2)
report("spoiled", vst3, reads(-13))
save("spoiled")

level(-23)
play(0.5, 2.5)
report("mended", vst3, reads(-23))

level(-3)
locate(3.5)
Session:request_transport_speed(-1, ARDOUR.TransportRequestSource.TRS_UI)
Session:request_roll(ARDOUR.TransportRequestSource.TRS_UI)
wait_for(function() return Session:transport_sample() < sample(2.5) end)
stop()
save("reversed")
save("")

plugin, lv2, vst3, track = nil, nil, nil, nil
collectgarbage()
close_session()
load_session(folder, "session")
track = Session:route_by_name("Meter")
vst3 = track:nth_plugin(2)
report("reopened", vst3, function(now) return now["Integrated"] > 0 end)

level(-20)
local export = Session:simple_export()
export:set_folder(folder)
export:set_range(sample(-1), sample(9))
assert(export:check_outputs() and export:run_export())
report("bounced", vst3, reads(-20))
save("")

export, vst3, track = nil, nil, nil
collectgarbage()
close_session()
