//go:build unix

package acceptance

import (
	"fmt"
	"io"
	"os"
	"os/exec"
	"os/signal"
	"reflect"
	"strings"
	"sync"
	"syscall"
	"testing"
	"time"

	"github.com/charmbracelet/x/vt"
	"github.com/creack/pty"
	"golang.org/x/term"
)

// process is cathode itself, in a pseudo-terminal.
type process struct {
	*testing.T
	cmd         *exec.Cmd
	master, tty *os.File
	screen      *vt.SafeEmulator
	drawing     sync.Mutex      // the emulator hands out its cells unguarded
	received    strings.Builder // all that was sent to it
	modes       *term.State
}

func start(t *testing.T, args ...string) *process { return startWith(t, append(args, "--mute")...) }

func startWith(t *testing.T, args ...string) *process {
	master, tty, err := pty.Open()
	if err != nil {
		t.Skip("no pseudo-terminal:", err)
	}
	self, err := os.Executable()
	if err != nil {
		t.Fatal(err)
	}
	p := &process{T: t, cmd: exec.Command(self, args...), master: master, tty: tty, screen: vt.NewSafeEmulator(80, 24)}
	p.resize(80, 24)
	p.modes, _ = term.GetState(int(tty.Fd()))
	p.cmd.Env = append(os.Environ(), asCathode+"=1", "TERM=xterm-256color", "LC_ALL=C.UTF-8", "NO_COLOR=", "COLUMNS=", "LINES=")
	p.cmd.Stdin, p.cmd.Stdout, p.cmd.Stderr = tty, tty, tty
	p.cmd.SysProcAttr = &syscall.SysProcAttr{Setsid: true, Setctty: true}
	// Under nohup it would inherit that a hang-up is ignored, but it does not inherit a handler.
	hangUps := make(chan os.Signal, 1)
	signal.Notify(hangUps, syscall.SIGHUP)
	defer signal.Stop(hangUps)
	if err := p.cmd.Start(); err != nil {
		t.Fatal(err)
	}
	go func() { _, _ = io.Copy(p, master) }()
	go func() { _, _ = io.Copy(master, p.screen) }()
	t.Cleanup(func() {
		_ = p.cmd.Process.Kill()
		_ = p.cmd.Wait()
		tty.Close()
		master.Close()
	})
	return p
}

func (p *process) Write(output []byte) (int, error) {
	p.drawing.Lock()
	defer p.drawing.Unlock()
	p.received.Write(output)
	return p.screen.Write(output)
}

func (p *process) resize(columns, rows int) {
	p.screen.Resize(columns, rows)
	if err := pty.Setsize(p.tty, &pty.Winsize{Cols: uint16(columns), Rows: uint16(rows)}); err != nil {
		p.Fatal(err)
	}
}

func (p *process) send(keys string) { fmt.Fprint(p.master, keys) }

func (p *process) text() string {
	p.drawing.Lock()
	defer p.drawing.Unlock()
	var text strings.Builder
	for y := range p.screen.Height() {
		for x := range p.screen.Width() {
			if cell := p.screen.CellAt(x, y); cell != nil {
				text.WriteString(cell.Content)
			}
		}
		text.WriteByte('\n')
	}
	return text.String()
}

func (p *process) until(what string, holds func() bool) {
	p.Helper()
	for deadline := time.Now().Add(time.Minute); !holds(); time.Sleep(5 * time.Millisecond) {
		if time.Now().After(deadline) {
			p.Fatalf("never saw %s:\n%s", what, p.text())
		}
	}
}

func (p *process) sees(text string) {
	p.Helper()
	p.until(text, func() bool { return strings.Contains(p.text(), text) })
}

func (p *process) leavesTheTerminalAsItWas() {
	p.Helper()
	if err := p.cmd.Wait(); err != nil {
		p.Fatal(err, p.text())
	}
	p.until("the usual screen", func() bool { return !p.screen.IsAltScreen() && !p.screen.CursorHidden() })
	if modes, err := term.GetState(int(p.master.Fd())); err == nil && !reflect.DeepEqual(modes, p.modes) {
		p.Errorf("the modes were %v and are %v", p.modes, modes)
	}
}

const f3, f12 = "\x1bOR", "\x1b[24~"

func TestWorkstationInARealTerminal(t *testing.T) {
	inFolder(t)
	p := start(t, "--speed", "max")
	p.sees("LASER 3000")
	p.send("10 print 6*7\r20 goto 20\rrun\r")
	p.sees("running in 20")
	p.sees("42")
	p.send("\x03")
	p.sees("BREAK IN LINE 20")
	p.resize(140, 45)
	p.sees("┌ Laser 3000")
	p.send("save answer\r")
	p.sees("saved as answer.bas")
	p.send(f12)
	p.leavesTheTerminalAsItWas()
	if got := read(t, "answer.bas"); got != "10 PRINT 6*7\n20 GOTO 20\n" {
		t.Errorf("saved %q", got)
	}
}

func TestSignalsRestoreTheTerminal(t *testing.T) {
	for _, sent := range []syscall.Signal{syscall.SIGTERM, syscall.SIGINT, syscall.SIGHUP, syscall.SIGQUIT} {
		inFolder(t, "loop.bas", "10 HGR:GOTO 10\n")
		p := start(t, "loop.bas", "--run", "--speed", "max")
		p.sees("HGR")
		_ = p.cmd.Process.Signal(sent)
		p.leavesTheTerminalAsItWas()
	}
}

func TestWorkIsOfferedAfterAKill(t *testing.T) {
	inFolder(t)
	state := t.TempDir()
	t.Setenv("XDG_STATE_HOME", state)
	p := start(t)
	p.sees("LASER 3000")
	p.send("10 print \"precious\"\r")
	p.until("a copy", func() bool { return exec.Command("grep", "-rq", "--include=*.bas", "precious", state).Run() == nil })
	_ = p.cmd.Process.Kill()
	_ = p.cmd.Wait()

	p = start(t, "--clean")
	p.sees("examples, games")
	p = start(t)
	p.sees("Unsaved work was kept")
	p.send(f3)
	p.sees("Recover no name, 1 line")
	p.send("\r")
	p.sees(`10 PRINT "precious"`)
}

func TestEditorIsReadBack(t *testing.T) {
	inFolder(t, "p.bas", "10 REM OLD\n")
	t.Setenv("VISUAL", `echo "20 REM ADDED" >>`)
	p := start(t, "p.bas", "--clean")
	p.sees("10 REM OLD")
	p.send("\x07editor\r")
	p.sees("20 REM ADDED")
	p.send("print 6*7\r")
	p.sees("42")
	p.sees("p*")
}

func TestEditingTheMachinesNameAsksAboutUnsavedShapes(t *testing.T) {
	inFolder(t, "p.bas", "10 REM OLD\n")
	t.Setenv("VISUAL", `printf '#!cathode -m sorcerer\n20 REM MOVED\n' >`)
	p := start(t, "p.bas", "--clean")
	p.sees("10 REM OLD")
	p.send("\x07shapes\r\x1b[C\x1b[B\x07editor\r")
	p.sees("The shapes have not been saved")
	p.send("d\r")
	p.sees("The edited program is loaded.")
	p.sees("SORCERER STANDARD BASIC")
}

func TestCtrlCInTheEditorEndsOnlyTheEditor(t *testing.T) {
	inFolder(t)
	t.Setenv("VISUAL", "echo EDITING; exec sleep 600 #")
	p := start(t, "--clean")
	p.sees("LASER 3000")
	p.send("\x07editor\r")
	p.sees("EDITING")
	p.send("\x03")
	p.sees("The editor failed")
	p.send("print 6*7\r")
	p.sees("42")
}

func TestReplInARealTerminal(t *testing.T) {
	inFolder(t)
	p := start(t, "repl")
	p.sees("]")
	p.send("10 get a$:print asc(a$)+1000X\x7f:goto 10\rrun\rA")
	p.sees("\n1065 ")
	p.send("\x03")
	p.sees("BREAK IN LINE 10")
	p.send("\x04")
	p.leavesTheTerminalAsItWas()
}
