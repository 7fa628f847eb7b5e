-- What the scripts beside this one share. It starts a session in `folder`, on an engine with no sound card.
folder = os.getenv("HOME") .. "/session"
PAUSE = 6

function readings(plugin_insert)
  local plugin, found = plugin_insert:to_insert():plugin(0), {}
  for index = 0, PAUSE do
    local port = plugin:nth_parameter(index, false)
    found[plugin:parameter_label(port)] = ARDOUR.LuaAPI.get_processor_param(plugin_insert, index)
  end
  return found
end

-- Waits for up to a minute, then prints lines of "STAGE NAME POSITION".
function report(stage, plugin_insert, is_ready)
  for _ = 1, 600 do
    if is_ready(readings(plugin_insert)) then break end
    ARDOUR.LuaAPI.usleep(100000)
  end
  for name, position in pairs(readings(plugin_insert)) do print(stage .. " " .. name .. " " .. position) end
end

-- Short-term meets momentary once its 3 s window is full. Until then Ardour's fade-in may be in either.
function has_settled(now)
  return now["Momentary"] > 0 and math.abs(now["Short-term"] - now["Momentary"]) < 0.0001
end

function add(track, processor)
  assert(not processor:isnil(), "Ardour did not find a plugin")
  track:add_processor_by_index(processor, -1, nil, true)
  return processor
end

function track_with_tone(name, channels)
  local track = Session:new_audio_track(channels, channels, nil, 1, name, ARDOUR.PresentationInfo.max_order,
    ARDOUR.TrackMode.Normal, true):front()
  add(track, ARDOUR.LuaAPI.new_luaproc(Session, "Tone"))
  return track
end

AudioEngine:set_backend("None (Dummy)", "", "")
create_session(folder, "session", 48000)
