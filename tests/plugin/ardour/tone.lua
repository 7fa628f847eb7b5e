ardour { ["type"] = "dsp", name = "Tone", license = "MIT", description = "1 kHz in every channel" }

local step, phase = 0, 0

function dsp_ioconfig() return { { audio_in = -1, audio_out = -1 } } end

function dsp_params() return { { ["type"] = "input", name = "dBFS", min = -60, max = 0, default = -23 } } end

function dsp_init(rate) step = 2 * math.pi * 1000 / rate end

function dsp_run(_, outputs, frames)
  local first = outputs[1]:array()
  local peak = 10 ^ (CtrlPorts:array()[1] / 20)
  for frame = 1, frames do
    first[frame] = peak * math.sin(phase)
    phase = (phase + step) % (2 * math.pi)
  end
  for channel = 2, #outputs do ARDOUR.DSP.copy_vector(outputs[channel], outputs[1], frames) end
end
