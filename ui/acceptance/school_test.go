//go:build unix

package acceptance

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"sync"
	"sync/atomic"
	"syscall"
	"testing"
	"time"

	"github.com/charmbracelet/x/vt"
	"golang.org/x/crypto/ssh"

	"cathode/ui"
)

// school is cathode serve in a process of its own, on loopback.
type school struct {
	testing.TB
	folder    string
	passwords map[string]string

	server     *exec.Cmd
	port       string
	invitation string
}

func newSchool(t testing.TB, pupils ...string) *school {
	s := &school{TB: t, folder: filepath.Join(t.TempDir(), "secret-place"), passwords: map[string]string{}}
	s.issue(append([]string{"add"}, pupils...)...)
	return s
}

func (s *school) check(err error) {
	s.Helper()
	if err != nil {
		s.Fatal(err)
	}
}

func (s *school) class(args ...string) string {
	s.Helper()
	var out bytes.Buffer
	if ui.Main(s.Context(), append([]string{"class", "--dir", s.folder}, args...), nil, &out, &out) != 0 {
		s.Fatal(out.String())
	}
	return out.String()
}

// issue runs a class command that prints passwords.
func (s *school) issue(args ...string) {
	for line := range strings.Lines(s.class(args...)) {
		name, password, _ := strings.Cut(strings.TrimSpace(line), " ")
		s.passwords[name] = password
	}
}

func (s *school) serve(options ...string) *school {
	self, err := os.Executable()
	s.check(err)
	server := exec.Command(self, append([]string{"serve", "--dir", s.folder, "--listen", "127.0.0.1:0"}, options...)...)
	// None of this is to reach the pupils.
	server.Env = append(os.Environ(), asCathode+"=1", "LC_ALL=C", "NO_COLOR=1", "COLUMNS=20", "EDITOR=false")
	log, err := os.OpenFile(s.folder+".log", os.O_WRONLY|os.O_CREATE|os.O_APPEND, 0o600)
	s.check(err)
	defer log.Close()
	server.Stderr = log
	out, err := server.StdoutPipe()
	s.check(err)
	s.check(server.Start())
	s.Cleanup(func() {
		_ = server.Process.Kill()
		_ = server.Wait()
		if log := s.log(); s.Failed() || strings.Contains(log, "panic") || strings.Contains(log, "DATA RACE") {
			s.Error("the log ends:\n", log[max(len(log)-3000, 0):])
		}
	})
	s.server, s.invitation = server, ""
	for lines := bufio.NewScanner(out); !strings.Contains(s.invitation, "--listen") && lines.Scan(); {
		s.invitation += lines.Text() + "\n"
	}
	found := regexp.MustCompile(`ssh -p (\d+) NAME@127\.0\.0\.1`).FindStringSubmatch(s.invitation)
	if found == nil {
		s.Fatalf("the server said %q", s.invitation)
	}
	s.port = found[1]
	return s
}

func (s *school) stop(signal syscall.Signal) error {
	s.check(s.server.Process.Signal(signal))
	return s.server.Wait()
}

func (s *school) log() string {
	log, _ := os.ReadFile(s.folder + ".log")
	return string(log)
}

func (s *school) path(within string) string { return filepath.Join(s.folder, within) }

func (s *school) eventually(what func() string, holds func() bool) {
	s.Helper()
	for deadline := time.Now().Add(time.Minute); !holds(); time.Sleep(5 * time.Millisecond) {
		if time.Now().After(deadline) {
			s.Fatal("in vain:", what())
		}
	}
}

// caller is Go's SSH client.
type caller struct {
	*ssh.Client
	school *school
	wire   *countedConn
}

type countedConn struct {
	net.Conn
	received atomic.Int64
}

func (c *countedConn) Read(p []byte) (int, error) {
	n, err := c.Conn.Read(p)
	c.received.Add(int64(n))
	return n, err
}

// dial accepts only the host key whose fingerprint the server printed.
func (s *school) dial(name string, auth ...ssh.AuthMethod) (*caller, error) {
	conn, err := net.Dial("tcp", "127.0.0.1:"+s.port)
	if err != nil {
		return nil, err
	}
	s.Cleanup(func() { conn.Close() })
	wire := &countedConn{Conn: conn}
	client, channels, requests, err := ssh.NewClientConn(wire, "", &ssh.ClientConfig{
		User: name, Auth: auth, HostKeyCallback: func(_ string, _ net.Addr, key ssh.PublicKey) error {
			if !strings.Contains(s.invitation, ssh.FingerprintSHA256(key)) {
				return errors.New("another host key")
			}
			return nil
		},
	})
	if err != nil {
		return nil, err
	}
	return &caller{ssh.NewClient(client, channels, requests), s, wire}, nil
}

func (s *school) as(name string) *caller {
	s.Helper()
	c, err := s.dial(name, ssh.Password(s.passwords[name]))
	s.check(err)
	return c
}

func (c *caller) do(command, input string) result {
	c.school.Helper()
	session, err := c.NewSession()
	c.school.check(err)
	defer session.Close()
	var stdout, stderr bytes.Buffer
	session.Stdin, session.Stdout, session.Stderr = strings.NewReader(input), &stdout, &stderr
	status := 0
	if exit, ok := errors.AsType[*ssh.ExitError](session.Run(command)); ok {
		status = exit.ExitStatus()
	}
	return result{status, stdout.String(), stderr.String()}
}

// gives checks a command's status, and that its two streams have a text between them.
func (c *caller) gives(command, input string, status int, text string) {
	c.school.Helper()
	got := c.do(command, input)
	if all := got.stdout + got.stderr; got.status != status || !strings.Contains(all, text) || strings.Contains(all, "secret-place") {
		c.school.Errorf("%s: wanted %d and %q, got %d and %.500q", command, status, text, got.status, all)
	}
}

// window is what a client says of its terminal.
type window struct {
	term                         string
	columns, rows, width, height uint32
	environment                  []string // names and values in turn
	command                      string
}

var usualWindow = window{term: "xterm-256color", columns: 80, rows: 24}

func (c *caller) open(w window) (session *ssh.Session, keys io.Writer, output io.Reader, err error) {
	if session, err = c.NewSession(); err != nil {
		return nil, nil, nil, err
	}
	keys, _ = session.StdinPipe() // these fail only once it has started
	output, _ = session.StdoutPipe()
	for i := 0; i < len(w.environment); i += 2 {
		err = errors.Join(err, session.Setenv(w.environment[i], w.environment[i+1]))
	}
	_, unsent := session.SendRequest("pty-req", true, ssh.Marshal(struct {
		Term                         string
		Columns, Rows, Width, Height uint32
		Modes                        string
	}{w.term, w.columns, w.rows, w.width, w.height, "\x00"}))
	if w.command != "" {
		return session, keys, output, errors.Join(err, unsent, session.Start(w.command))
	}
	return session, keys, output, errors.Join(err, unsent, session.Shell())
}

// sitter is a person at an emulated terminal.
type sitter struct {
	*caller
	session *ssh.Session
	keys    io.Writer

	mu     sync.Mutex
	screen *vt.Emulator
	raw    bytes.Buffer
}

func (c *caller) sit(w window) *sitter {
	c.school.Helper()
	session, keys, output, err := c.open(w)
	c.school.check(err)
	p := &sitter{caller: c, session: session, keys: keys, screen: vt.NewEmulator(int(min(max(w.columns, 80), 400)), int(min(max(w.rows, 24), 150)))}
	go func() { _, _ = io.Copy(p, output) }()
	go func() {
		_, _ = io.Copy(keys, p.screen)
		_, _ = io.Copy(io.Discard, p.screen)
	}()
	return p
}

func (p *sitter) Write(output []byte) (int, error) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.raw.Write(output)
	return p.screen.Write(output)
}

func (p *sitter) send(keys string) *sitter {
	_, _ = io.WriteString(p.keys, keys) // what follows will notice
	return p
}

func (p *sitter) text() string {
	p.mu.Lock()
	defer p.mu.Unlock()
	return p.screen.String()
}

func (p *sitter) received() string {
	p.mu.Lock()
	defer p.mu.Unlock()
	return p.raw.String()
}

func (p *sitter) sees(texts ...string) *sitter {
	p.school.Helper()
	for _, text := range texts {
		p.school.eventually(func() string { return text + " in\n" + p.text() }, func() bool { return strings.Contains(p.text(), text) })
	}
	return p
}
