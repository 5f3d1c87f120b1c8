package device

import (
	"context"
	"io"
	"net"
	"os"
	"path/filepath"
	"testing"

	"github.com/faiface/beep"

	"cathode/sound"
)

func TestPlayerGetsEveryFrame(t *testing.T) {
	path := filepath.Join(t.TempDir(), "frames")
	b := playerBackend("sh", "-c", `cat >"$0"`, path)
	if err := b.play(t.Context(), beep.Silence(1000)); err != nil {
		t.Fatal(err)
	}
	data, err := os.ReadFile(path)
	if want := 1000*frameSize + 2*bytesIn(b.depth); err != nil || len(data) != want {
		t.Errorf("got %d bytes, %v; want %d", len(data), err, want)
	}
}

func TestPlayerFailures(t *testing.T) {
	for want, b := range map[string]backend{
		"not installed": playerBackend("cathode-has-no-such-player"),
		"no card":       playerBackend("sh", "-c", "echo no card >&2; echo more >&2; exit 1"),
		"exit status 3": playerBackend("sh", "-c", "head -c 50000; exit 3"),
	} {
		if err := b.play(t.Context(), beep.Silence(int(sound.Rate))); err == nil || err.Error() != want {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestStalledPlayerIsStopped(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	w, err := playerBackend("sleep", "1000").open(ctx)
	if err != nil {
		t.Fatal(err)
	}
	go cancel()
	if pump(w, beep.Silence(-1), func() {}) == nil || w.Close() == nil {
		t.Error("a killed player gave no error")
	}
}

func TestPulseServerHangsUp(t *testing.T) {
	dir := t.TempDir()
	t.Setenv("PULSE_SERVER", filepath.Join(dir, "native"))
	t.Setenv("PULSE_COOKIE", filepath.Join(dir, "cookie"))
	if _, err := openPulse(t.Context()); err == nil {
		t.Error("opened a stream with no server")
	}
	server, err := net.Listen("unix", os.Getenv("PULSE_SERVER"))
	if err != nil {
		t.Fatal(err)
	}
	defer server.Close()
	for _, after := range []int64{0, 10, 296} { // the greeting has 296 bytes
		go func() {
			if conn, err := server.Accept(); err == nil {
				_, _ = io.CopyN(io.Discard, conn, after)
				conn.Close()
			}
		}()
		if _, err := openPulse(t.Context()); err == nil {
			t.Errorf("opened a stream on a server that left after %d bytes", after)
		}
	}
}

func TestPulseAddress(t *testing.T) {
	t.Setenv("XDG_RUNTIME_DIR", "/run/user/7")
	for server, want := range map[string]string{
		"":                          "unix /run/user/7/pulse/native",
		"/a/b":                      "unix /a/b",
		"{box}unix:/a/b tcp:box:47": "unix /a/b",
		"localhost":                 "tcp localhost:4713",
		"tcp:localhost:47":          "tcp localhost:47",
		"tcp6:[::1]":                "tcp6 [::1]:4713",
	} {
		t.Setenv("PULSE_SERVER", server)
		if network, address := pulseAddress(); network+" "+address != want {
			t.Errorf("%q gives %s %s, want %s", server, network, address, want)
		}
	}
}
