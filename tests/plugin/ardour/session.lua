-- Plays the tone through each fixed layout, then through the LV2 and the VST3; saves, and opens that again.
dofile(os.getenv("COMMON_LUA"))

local meters = {}
for layout, channels in pairs({ ["Mono"] = 1, ["5.0"] = 5, ["5.1"] = 6, ["7.1"] = 8, ["7.1.4"] = 12 }) do
  local bus = track_with_tone(layout, channels)
  meters[layout] = add(bus, ARDOUR.LuaAPI.new_plugin(Session, "Needlework " .. layout, ARDOUR.PluginType.VST3, ""))
end
for layout, meter in pairs(meters) do report(layout, meter, has_settled) end

local track = track_with_tone("Meter", 2)
add(track, ARDOUR.LuaAPI.new_plugin(Session, "Needlework", ARDOUR.PluginType.LV2, ""))
local vst3 = add(track, ARDOUR.LuaAPI.new_plugin(Session, "Needlework", ARDOUR.PluginType.VST3, ""))

report("playing", vst3, has_settled)
-- Saved while paused, so that integrated can only come from the saved state afterwards.
ARDOUR.LuaAPI.set_processor_param(vst3, PAUSE, 1)
report("paused", vst3, function(now) return now["Pause"] == 1 end)
Session:save_state("", false, false, false, false, false)
meters, track, vst3 = nil, nil, nil
collectgarbage()
close_session()

load_session(folder, "session")
report("reopened", Session:route_by_name("Meter"):nth_plugin(2), function(now) return now["Integrated"] > 0 end)
close_session()
