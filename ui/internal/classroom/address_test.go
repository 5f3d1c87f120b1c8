package classroom

import (
	"net"
	"strings"
	"testing"
)

func TestAnAddressStaysOnLoopbackUnlessItSaysOtherwise(t *testing.T) {
	for given, want := range map[string]string{
		"": "127.0.0.1:2222", "2200": "127.0.0.1:2200", ":2200": ":2200", "localhost": "localhost:2222",
		"0.0.0.0": "0.0.0.0:2222", "::1": "[::1]:2222", "[::1]": "[::1]:2222", "[::1]:0": "[::1]:0",
	} {
		if got := complete(given); got != want {
			t.Errorf("%q is taken for %q", given, got)
		}
	}
}

// Nothing listens on these addresses.
func TestTheInvitationNamesAHostThatPupilsCanType(t *testing.T) {
	s, err := New(Config{Folder: t.TempDir()})
	if err != nil {
		t.Fatal(err)
	}
	for _, c := range []struct {
		address    net.TCPAddr
		has, lacks string
	}{
		{net.TCPAddr{IP: net.IPv4(127, 0, 0, 1), Port: 2200}, "use --listen 0.0.0.0:2200", "every network"},
		{net.TCPAddr{IP: net.IPv6unspecified, Port: 2200}, "ssh -p 2200 NAME@", "::"},
		{net.TCPAddr{IP: net.IPv4zero, Port: 2200}, "port 2200 of every network", "0.0.0.0"},
		{net.TCPAddr{IP: net.IPv4(192, 0, 2, 1), Port: 22}, "ssh NAME@192.0.2.1\n", "Only this computer"},
	} {
		if got := s.Invitation(&c.address); !strings.Contains(got, c.has) || strings.Contains(got, c.lacks) || !strings.Contains(got, "Nobody is in the class yet") {
			t.Errorf("on %v it is %q", &c.address, got)
		}
	}
}
