//go:build !linux && !darwin && !windows

package device

const advice = "sound plays on Linux, macOS and Windows only; --wav records anywhere"

func hostBackends() []backend { return nil }
