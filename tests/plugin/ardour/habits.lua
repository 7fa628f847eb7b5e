-- Loads a preset in mid-programme.
dofile(os.getenv("COMMON_LUA"))
local TRIM = 5

local track = track_with_tone("Meter", 2)
local meter = add(track, ARDOUR.LuaAPI.new_plugin(Session, "Needlework", ARDOUR.PluginType.VST3, ""))
local plugin = meter:to_insert():plugin(0)
ARDOUR.LuaAPI.set_processor_param(meter, TRIM, 0.75)
report("loud", meter, has_settled)
local preset = plugin:save_preset("Loud")
ARDOUR.LuaAPI.set_processor_param(meter, TRIM, 0.5)
report("quiet", meter, function(now) return now["Momentary"] < 0.53 end)
print("loading")
print(plugin:load_preset(preset))
report("preset", meter, function(now) return now["Momentary"] > 0.6 end)
close_session()
