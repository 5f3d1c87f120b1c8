package device

import (
	"strconv"
	"time"

	"cathode/sound"
)

const advice = "start PulseAudio or PipeWire, or install aplay (alsa-utils); --wav records without them"

func hostBackends() []backend {
	rate := strconv.Itoa(int(sound.Rate))
	pipeWire := []string{"--playback", "--format=f32", "--channels=2", "--rate=" + rate, "--latency=20ms", "-"}
	return []backend{
		{name: "PulseAudio", depth: pulseLatency + 10*time.Millisecond, open: openPulse},
		// Newer versions of pw-cat need --raw, and older ones refuse it.
		playerBackend("pw-cat --raw", pipeWire...),
		playerBackend("pw-cat", pipeWire...),
		playerBackend("aplay", "-q", "-t", "raw", "-f", "FLOAT_LE", "-c", "2", "-r", rate, "--buffer-time=60000"),
	}
}
