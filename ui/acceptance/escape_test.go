//go:build unix

package acceptance

import (
	"fmt"
	"strings"
	"testing"
	"unicode"
	"unicode/utf8"

	"cathode/machine/models"
)

// hostile would set a terminal's title, by ESC, by a C1 control in UTF-8, and by one as a bare byte.
const (
	hostileUTF8 = "\x1b]2;OWNED\a\u009d2;OWNED\u009c"
	hostile     = hostileUTF8 + "\x9d2;OWNED\x9c"
)

func isPlain(text string) bool {
	return utf8.ValidString(text) && !strings.ContainsFunc(text, func(r rune) bool { return unicode.IsControl(r) && r != '\n' && r != '\t' })
}

// withHostileFiles gives their names. Some file systems take only UTF-8 in a name.
func withHostileFiles(t *testing.T) []string {
	const name = "A" + hostileUTF8
	inFolder(t,
		name+".bas", "10 PRINT \""+hostileUTF8+"\"\n20 REM "+hostileUTF8+"\n30 A$=\""+hostileUTF8+"\":GOTO "+hostileUTF8+"\n",
		"bytes.bas", "10 PRINT \""+hostile+"\":X"+hostile+"\n", "title.bas", hostile+"\n10 END\n"+hostile+"\n",
		"shebang.bas", "#!cathode -m "+hostile+"\n10 END\n", "p.bas", "10 END\n", name+".txt", hostile, name+".shp", hostile,
		"paper.ptp", "\x00\x00\x00\x00\x0010 REM "+hostile+"\r\n\x00", "names.csv", "Ada "+hostileUTF8+"\nBen "+hostile+"\n",
		"wait.tape", "Caption \""+hostileUTF8+"\"\nType \"? \\\""+hostileUTF8+"\"\nEnter\nWait@1s /"+hostileUTF8+"/\n", "word.tape", hostile+"\n",
	)
	if got := cathode(t, "", "convert", "-m", "sorcerer", "p.bas", "label.tape", "--name", "LABEL"); got.status != 0 {
		t.Fatal(got)
	}
	write(t, name+".tape", strings.ReplaceAll(read(t, "label.tape"), "LABEL", "\x1bc\x9b\x9d\a"))
	return []string{
		name + ".bas", name + ".txt", name + ".tape", name + ".missing", "missing" + hostile,
		"bytes.bas", "title.bas", "shebang.bas", "paper.ptp", "names.csv", "wait.tape", "word.tape",
	}
}

func TestNoCommandPassesOnAnEscapeSequence(t *testing.T) {
	files := withHostileFiles(t)
	try := func(keys, call, word string) {
		args := strings.Fields(call)
		for i := range args {
			args[i] = strings.ReplaceAll(args[i], "@", word)
		}
		if got := cathode(t, keys, args...); !isPlain(got.stdout + got.stderr) {
			t.Errorf("%q: %q", args, got.stdout+got.stderr)
		}
	}
	for _, file := range files {
		for _, call := range []string{
			"@", "@ @", "--@", "-@", "help @", "completion @", "examples @", "doctor @", "tape @", "demo @", "demo wait.tape -o @.gif",
			"convert @ out.bas", "convert p.bas @.wav --name @", "convert label.tape out.bas --record @", "renumber --start @ p.bas",
			"run p.bas -m @", "run p.bas --dir @", "run p.bas --tape @", "run p.bas --screen @/x", "run p.bas --speed @", "serve --dir @",
			"class add @ --dir class", "class add --from @ --dir class", "class add ada --dir D@", "class remove ada --dir D@",
			"class reset @ --dir class", "class key ada @ --dir class", "class list --dir class", "class @",
		} {
			try("", call, file)
		}
	}
	for _, model := range models.Names() {
		for _, file := range files[:9] {
			try("", "run @ -m "+model, file)
			try("", "check @ -m "+model, file)
		}
		try(fmt.Sprintf("CATALOG\nLOAD BYTES\nLIST\nLOAD %s\nPRINT \"%[1]s\"\nCLOAD\nBYE\nFI\n", hostile), "repl --tape @ -m "+model, files[2])
		try("10 FOR I=0 TO 255\n20 PRINT CHR$(I);\"[2J\";\n30 NEXT I\nRUN\n", "repl -m "+model, "")
	}
}

// sawNoOrder fails if the terminal has been sent any of the hostile sequences.
func (p *process) sawNoOrder() {
	p.Helper()
	p.drawing.Lock()
	defer p.drawing.Unlock()
	for _, order := range []string{"\x1b]2;O", "\a", "\u009b", "\u009c", "\u009d", "\x1bc"} {
		if at := strings.Index(p.received.String(), order); at >= 0 || !utf8.ValidString(p.received.String()) {
			p.Fatalf("%q: the terminal was sent %q", p.cmd.Args[1:], p.received.String()[max(at, 0):])
		}
	}
}

// Into a file or a pipe these give the bytes as they are.
func TestListingsAreMadePlainForATerminal(t *testing.T) {
	files := withHostileFiles(t)
	for _, args := range [][]string{
		{"renumber", files[0]}, {"renumber", "bytes.bas"}, {"run", files[0], "--dump", "1800-18FF=/dev/stdout"},
		{"convert", files[0], "-"}, {"convert", "paper.ptp", "-"},
	} {
		p := startWith(t, args...)
		_ = p.cmd.Wait()
		fmt.Fprint(p.tty, "\nTHE END")
		p.sees("THE END")
		p.sees("OWNED")
		p.sawNoOrder()
	}
}

func TestTheWorkstationPassesOnNoEscapeSequence(t *testing.T) {
	files := withHostileFiles(t)
	p := start(t, files[0], "--run", "--clean", "--speed", "max", "--tape", files[2])
	p.resize(140, 45)
	p.sees("Line 30")
	p.send(f3)
	p.sees("bytes")
	p.send("bytes\r")
	p.sees("bytes")
	for _, tab := range []string{"variables", "tape"} {
		p.send("\x07" + tab + "\r")
	}
	p.sees("Sorcerer")
	p.send(f12)
	p.leavesTheTerminalAsItWas()
	p.sawNoOrder()
}
