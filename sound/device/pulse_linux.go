package device

import (
	"cmp"
	"context"
	"errors"
	"io"
	"net"
	"os"
	"path/filepath"
	"strings"
	"sync/atomic"
	"time"

	"github.com/jfreymuth/pulse/proto"

	"cathode/sound"
)

const pulseLatency = 50 * time.Millisecond

var errPulseGone = errors.New("the server ended the stream")

// pulseStream is a playback stream on a PulseAudio or PipeWire server.
//
// It uses the library's protocol layer alone. The layers above, Connect too,
// hang or panic in their own goroutines if the server dies at the wrong moment.
type pulseStream struct {
	client proto.Client
	index  uint32
	ctx    context.Context
	end    context.CancelCauseFunc
	wanted atomic.Int64  // bytes that the server has asked for
	asked  chan struct{} // signals that wanted has grown
}

func openPulse(ctx context.Context) (io.WriteCloser, error) {
	network, address := pulseAddress()
	conn, err := new(net.Dialer).DialContext(ctx, network, address)
	if err != nil {
		return nil, err
	}
	s := &pulseStream{asked: make(chan struct{}, 1)}
	s.ctx, s.end = context.WithCancelCause(ctx)
	context.AfterFunc(s.ctx, func() { conn.Close() })
	s.client.Callback = func(message any) {
		switch message := message.(type) {
		case *proto.Request:
			s.want(message.Length)
		case *proto.ConnectionClosed, *proto.PlaybackStreamKilled:
			s.end(errPulseGone)
		}
	}
	s.client.SetTimeout(2 * stallLimit) // ctx ends a stall first
	s.client.Open(conn)
	if err := s.start(); err != nil {
		s.end(err)
		return nil, context.Cause(s.ctx)
	}
	return s, nil
}

func (s *pulseStream) start() error {
	var auth proto.AuthReply
	if err := s.client.Request(&proto.Auth{Version: s.client.Version(), Cookie: pulseCookie()}, &auth); err != nil {
		return err
	}
	s.client.SetVersion(auth.Version)

	name := proto.PropListString("cathode")
	names := proto.PropList{"application.name": name, "media.name": name}
	if err := s.client.Request(&proto.SetClientName{Props: names}, &proto.SetClientNameReply{}); err != nil {
		return err
	}

	var stream proto.CreatePlaybackStreamReply
	err := s.client.Request(&proto.CreatePlaybackStream{
		SampleSpec:            proto.SampleSpec{Format: proto.FormatFloat32LE, Channels: channels, Rate: uint32(sound.Rate)},
		ChannelMap:            proto.ChannelMap{proto.ChannelLeft, proto.ChannelRight},
		ChannelVolumes:        make(proto.ChannelVolumes, channels), // unused without VolumeSet
		SinkIndex:             proto.Undefined,
		BufferMaxLength:       proto.Undefined,
		BufferPrebufferLength: proto.Undefined,
		BufferTargetLength:    uint32(bytesIn(pulseLatency)),
		BufferMinimumRequest:  uint32(bytesIn(period)),
		AdjustLatency:         true,
		Properties:            names,
	}, &stream)
	if err != nil {
		return err
	}
	s.index = stream.StreamIndex
	s.want(stream.Missing)
	return nil
}

func (s *pulseStream) want(bytes uint32) {
	s.wanted.Add(int64(bytes))
	select {
	case s.asked <- struct{}{}:
	default:
	}
}

func (s *pulseStream) Write(data []byte) (int, error) {
	for s.wanted.Load() <= 0 {
		select {
		case <-s.asked:
		case <-s.ctx.Done():
			return 0, context.Cause(s.ctx)
		}
	}
	s.wanted.Add(-int64(len(data)))
	if err := s.client.Send(s.index, data); err != nil {
		return 0, err
	}
	return len(data), nil
}

func (s *pulseStream) Close() error {
	s.end(nil)
	return nil
}

// pulseAddress returns the first server in PULSE_SERVER, or else the user's own.
func pulseAddress() (network, address string) {
	server, _, _ := strings.Cut(strings.TrimSpace(os.Getenv("PULSE_SERVER")), " ")
	if _, rest, ok := strings.Cut(server, "}"); ok {
		server = rest // {name} says which host the entry is meant for
	}
	if server == "" {
		return "unix", filepath.Join(cmp.Or(os.Getenv("XDG_RUNTIME_DIR"), "/run"), "pulse", "native")
	}
	if path := strings.TrimPrefix(server, "unix:"); filepath.IsAbs(path) {
		return "unix", path
	}
	network, address = "tcp", server
	if scheme, rest, _ := strings.Cut(server, ":"); scheme == "tcp" || scheme == "tcp4" || scheme == "tcp6" {
		network, address = scheme, rest
	}
	if _, _, err := net.SplitHostPort(address); err != nil {
		address += ":4713"
	}
	return network, address
}

// pulseCookie returns the user's cookie, or a blank one for the servers that
// ask for none, as PipeWire does.
func pulseCookie() []byte {
	const size = 256
	config, _ := os.UserConfigDir()
	cookie, err := os.ReadFile(cmp.Or(os.Getenv("PULSE_COOKIE"), filepath.Join(config, "pulse", "cookie")))
	if err != nil || len(cookie) != size {
		return make([]byte, size)
	}
	return cookie
}
