//go:build unix

package acceptance

import (
	"bufio"
	"strings"
	"testing"
)

func TestKeysMayFollowAProgramOnStandardInput(t *testing.T) {
	t.Parallel()
	s := newSchool(t, "ada").serve()
	if !strings.Contains(s.invitation, "127.0.0.1:"+s.port) {
		t.Error("no address in", s.invitation)
	}
	const doubler = "10 INPUT A\r\n20 PRINT A*2\r\n"
	ada := s.as("ada")
	ada.gives("run", doubler+"run\r\n21\r\n", 0, "42")
	ada.gives("run -m zx81", "\uFEFF10 INPUT A\n20 PRINT A*2\nRUN\n21\n", 0, "42")
	ada.gives("run", doubler+"RUN", 3, "send a line RUN and then the keys")
	ada.gives("run", "10 PRINT 6*7\nRUN\n42\n", 0, "42")
	ada.gives("run", strings.Repeat("1", 5<<20), 2, "stdin")
}

func TestTheTeacherSeesTheTabThatAPupilHasInFront(t *testing.T) {
	t.Parallel()
	s := newSchool(t, "ada")
	s.issue("add", "lee", "--teacher")
	ada := s.serve().as("ada").sit(usualWindow).send("PR#1\rPRINT \"ON\";\"PAPER\"\rPR#0\r").sees("]PR#0")
	lee := s.as("lee").sit(window{term: "xterm", columns: 140, rows: 45}).sees("1 of 1 on").send("\r").sees("Watching ada")
	ada.send("\x07shapes tab\r").sees("Draw with the arrows").send("\x1b[C\x1b[C\x1b[C").sees("████[]")
	lee.sees("████[]", "Preview")
	ada.send("\x1b[C").sees("██████[]").send("\t\t\t")
	lee.sees("│ ONPAPER")
}

func TestACommandSaysWhatItIsWaitingFor(t *testing.T) {
	t.Parallel()
	s := newSchool(t, "ada").serve()
	session, err := s.as("ada").NewSession()
	s.check(err)
	_, _ = session.StdinPipe() // these fail only once it has started
	stderr, _ := session.StderrPipe()
	s.check(session.Start("put game"))
	if line, _ := bufio.NewReader(stderr).ReadString('\n'); !strings.Contains(line, "put game < game.bas") {
		t.Errorf("it said %q", line)
	}
}
