package acceptance

import (
	"fmt"
	"math/rand/v2"
	"os"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
)

func programOf(text string) string { return strings.ReplaceAll(text, "|", "\n") + "\n" }

func TestRenumberFollowsEveryReference(t *testing.T) {
	for _, c := range []struct{ call, before, after, warning string }{
		{"laser3000", `1 goto 2:gosub  3|2 IF X THEN 1:IF X GOTO 3|3 ON X GOSUB 1, 2 ,3:ONERR GOTO 2`, `10 goto 20:gosub  30|20 IF X THEN 10:IF X GOTO 30|30 ON X GOSUB 10, 20 ,30:ONERR GOTO 20`, ""},
		{"laser3000", `1 RUN 3|3 LIST 1-3:LIST 3:LIST 2,:LIST -2:LIST|5 DEL 2,4`, `10 RUN 20|20 LIST 10-20:LIST 20:LIST 20,:LIST -10:LIST|30 DEL 20,20`, ""},
		{"laser3000", `1 PRINT "GOTO 1":DATA GOTO 1:X=1:REM GOTO 1`, `10 PRINT "GOTO 1":DATA GOTO 1:X=1:REM GOTO 1`, ""},
		{"laser3000", `0 G O TO 0 0 7|7 GOTO`, `10 G O TO 20|20 GOTO10`, ""},
		{"laser3000", `2 GOTO 1|1 END|2 GOTO 2`, `20 GOTO 1|10 END|20 GOTO 20`, ""},
		{"applesoft", `1 IF A THEN 2|2 ON (X GOTO 1,2`, `10 IF A THEN 20|20 ON (X GOTO 10,20`, ""},
		{"applesoft", `1 GOTO 7`, `10 GOTO 7`, "a.bas:1:8: warning: line 1: there is no line 7"},
		{"applesoft", `1 GOOT 1`, `10 GOOT 1`, "make it 10"},
		{"applesoft", `1 IF PEEK(218)=1 THEN END`, `10 IF PEEK(218)=1 THEN END`, "computed"},
		{"sorcerer", `1 RESTORE 2:LIST 2|2 IF X GOTO 1:RUN 2`, `10 RESTORE 20:LIST 20|20 IF X GOTO 10:RUN 20`, ""},
		{"northstar", `1 IF X THEN 2 ELSE 3\RESTORE 3|2 ON X GOTO 1,3\EXIT 3|3 ERRSET 1,A,B\gosub 002\REM GOTO 1`, `10 IF X THEN 20 ELSE 30\RESTORE 30|20 ON X GOTO 10,30\EXIT 30|30 ERRSET 10,A,B\gosub 20\REM GOTO 10`, ""},
		{"wizard", `1 *A:ON X GOTO *A,2:IF X THEN 1 ELSE 2|2 ON ERROR GOTO 3:ON ERROR GOTO 0:RESTORE 1|3 IF ERL=2 OR ERL<3 THEN RESUME 1`, `10 *A:ON X GOTO *A,20:IF X THEN 10 ELSE 20|20 ON ERROR GOTO 30:ON ERROR GOTO 0:RESTORE 10|30 IF ERL=20 OR ERL<30 THEN RESUME 10`, ""},
		{"zx81", `2 GOSUB 3|4 IF 1 THEN GOTO VAL "2"|6 RUN 4|7 LIST 6|8 GOTO 9|9 GOTO 11`, `10 GOSUB 20|20 IF 1 THEN GOTO VAL "10"|30 RUN 20|40 LIST 30|50 GOTO 60|60 GOTO 61`, ""},
		{"zx81", `2 GOTO 0\7E\83\00\00\00\00|4 GOTO 1|5 GOTO 9999`, `10 GOTO 20|20 GOTO 1|30 GOTO 9999`, ""},
		{"zx81", `1 GOTO 1+RND`, `10 GOTO 1+RND`, "a.bas:1:8: warning: line 1: this line number is computed"},
		{"laser3000 --start 100 --step 5", `1 GOTO 2|2 END`, `100 GOTO 105|105 END`, ""},
		{"laser3000 --from 20 --to 22 --step 3", `10 GOTO 21|20 REM|21 GOTO 30|30 GOTO 20`, `10 GOTO 23|20 REM|23 GOTO 30|30 GOTO 20`, ""},
	} {
		inFolder(t, "a.bas", programOf(c.before))
		ran := cathode(t, "", append([]string{"renumber", "a.bas", "-m"}, strings.Fields(c.call)...)...)
		if ran.status != 0 || ran.stdout != programOf(c.after) || !strings.Contains(ran.stderr, c.warning) || c.warning == "" && strings.Contains(ran.stderr, "warning") {
			t.Errorf("%s %s: %+v", c.call, c.before, ran)
		}
		if read(t, "a.bas") != programOf(c.before) {
			t.Error("the file changed without -w")
		}
	}
}

func TestRenumberChangesNothingIfItCannot(t *testing.T) {
	long := func(length int) string { return `1 GOTO2:PRINT"` + strings.Repeat("X", length) + `"|2 END` }
	for _, c := range []struct {
		call, program, cause string
		status               int
	}{
		{"laser3000 --from 20 --to 21 --start 25", `10 REM|20 REM|21 REM|30 REM`, "must stay below line 30", 1},
		{"laser3000 --from 20 --start 5", `10 REM|20 REM`, "must stay above line 10", 1},
		{"laser3000 --from 11 --to 19", `10 REM|20 REM`, "no line is numbered", 1},
		{"laser3000 --start 63990", `1 REM|2 REM`, "past 63999", 1},
		{"zx81 --step 9999", `1 REM|2 REM`, "past 9999", 1},
		{"wizard --start 0", `1 REM`, "from 1 to 65279", 1},
		{"laser3000", `1 GOTO 20|2 END`, "a.bas:1:8: line 1: there is no line 20 now", 1},
		{"laser3000", `1 REM|2 REM|20`, "a.bas:3:1", 1},
		{"laser3000 --start 10000", long(230), "a.bas:1:1: line 1: with the new numbers, this line would be too long", 1},
		{"northstar --start 10000", long(115), "a.bas:1:1: line 1: with the new numbers, a line may have", 1},
		{"wizard --start 10000", long(240), "a.bas:1:1: line 1: with the new numbers", 1},
		{"zx81", `1 GOTO 3|2 REM \C9|3 RAND USR 16528`, "would move", 1},
		{"laser3000 --step 0", `1 REM`, "step", 2},
		{"laser3000 --start -1", `1 REM`, "below 0", 2},
		{"laser3000 --from 9 --to 1", `1 REM`, "backwards", 2},
		{"laser3000 b.bas", `1 REM`, "one FILE", 2},
	} {
		inFolder(t, "a.bas", programOf(c.program))
		ran := cathode(t, "", append([]string{"renumber", "-w", "a.bas", "-m"}, strings.Fields(c.call)...)...)
		if ran.status != c.status || ran.stdout != "" || !strings.Contains(ran.stderr, c.cause) || strings.Count(ran.stderr, "\n") != 1 {
			t.Errorf("%s %.40s: %+v", c.call, c.program, ran)
		}
		if files, _ := os.ReadDir("."); read(t, "a.bas") != programOf(c.program) || len(files) != 1 {
			t.Errorf("%s: the folder has changed", c.call)
		}
	}
}

func TestRenumberKeepsTheRestOfTheFile(t *testing.T) {
	const form = "Café, 1983\r\n# GOTO 5\r\nNEW\r\n]%[1]d\tprint “5…”:\r\n     goto %[2]d\r\n\r\n]%[2]d  Gosub %[1]d \r\nRUN"
	for _, encode := range []func(string) string{
		func(text string) string { return "\uFEFF" + text + "\x1a" },
		withUTF16Mark,
		strings.NewReplacer("é", "\xE9", "“", "\x93", "”", "\x94", "…", "\x85", "\r\n", "\r").Replace,
	} {
		inFolder(t, "a.bas", encode(fmt.Sprintf(form, 5, 777)))
		if ran := cathode(t, "", "renumber", "-w", "a.bas"); ran.status != 0 || ran.stdout != "" {
			t.Errorf("%+v", ran)
		}
		if got, want := read(t, "a.bas"), encode(fmt.Sprintf(form, 10, 20)); got != want {
			t.Errorf("%q, not %q", got, want)
		}
	}
}

// The program saves itself within a loop, so the image must go on from there with its variables.
func TestRenumberKeepsAnImageGoing(t *testing.T) {
	inFolder(t, "a.bas", programOf(`1 LET A$="KEPT"|2 FOR I=1 TO 3|3 IF I=1 THEN SAVE "GAME"|4 GOSUB 7|5 NEXT I|6 STOP|8 PRINT A$;I|9 RETURN`))
	cathode(t, "", "run", "-m", "zx81", "a.bas")
	if ran := cathode(t, "", "renumber", "--start", "1000", "GAME.p"); !strings.Contains(ran.stdout, "1030 GOSUB 1060\n") {
		t.Fatalf("%+v", ran)
	}
	cathode(t, "", "renumber", "-w", "--start", "1000", "GAME.p")
	if ran := cathode(t, "", "run", "GAME.p"); strings.Join(strings.Fields(ran.stdout), " ") != "KEPT1 KEPT2 KEPT3 9/1050" {
		t.Errorf("%+v", ran)
	}
	if ran := cathode(t, "", "check", "GAME.p"); ran != (result{}) {
		t.Errorf("%+v", ran)
	}
}

func TestRenumberKeepsATokenizedFileTokenized(t *testing.T) {
	const before, after = "\x08\x08\x01\x00\xAB2\x00\x0E\x08\x02\x00\x80\x00\x00\x00", "\x09\x08\x0A\x00\xAB20\x00\x0F\x08\x14\x00\x80\x00\x00\x00"
	inFolder(t, "a.bin", before, "b.bin", before+"\xA9\x00\x8D\x30\xC0\x60")
	if ran := cathode(t, "", "renumber", "-w", "-m", "applesoft", "a.bin"); !strings.HasPrefix(read(t, "a.bin"), after) {
		t.Errorf("%+v %q", ran, read(t, "a.bin"))
	}
	if ran := cathode(t, "", "renumber", "-w", "-m", "applesoft", "b.bin"); ran.status != 1 || !strings.Contains(ran.stderr, "machine code") {
		t.Errorf("%+v", ran)
	}
}

// randomProgram fills in statements: @ is a later line, ? any line of the main part, $ a subroutine, and ! a line of DATA.
// Every line prints a letter of its own or steers, so the output shows the way that the run took.
func randomProgram(r *rand.Rand, machine string) string {
	forms := []string{"IF RND(1)<.3 THEN GOTO ?", "IF RND(1)<.5 THEN @", "GOTO @", "GOSUB $", "ON 1+INT(RND(1)*2) GOTO @,@"}
	switch machine {
	case "laser3000", "applesoft":
		forms = append(forms, "ON 2 GOSUB $, $", "IFRND(1)<.5GOTO@", "ONERR GOTO @|X=1/0", "IF RND(1)<.2 THEN RUN @")
	case "sorcerer":
		forms = append(forms, "ON 2 GOSUB $,$", "RESTORE !:READ D:PRINT D;")
	case "northstar":
		forms = []string{"IF RND(0)<.3 THEN ?", "IF RND(0)<.5 THEN @ ELSE @", "GOSUB $", "ON 2 GOTO @,@", `RESTORE !\READ D\PRINT D,`,
			`FOR I=1 TO 2\EXIT @\NEXT`, `ERRSET @,A,B\X=1/0`}
	case "wizard":
		forms = []string{"IF RND 10<3 THEN ?", "IF RND 2=1 THEN @ ELSE @", "ON RND 2 GOSUB $,$", "GOTO @", "RESTORE !:READ D:PRINT D;"}
	case "zx81":
		forms = []string{"IF RND<.3 THEN GOTO ?", "GOTO @", "GOTO ~", "GOSUB $", `GOTO VAL "@"`, "IF RND<.2 THEN RUN ~"}
	}
	const main, parts = 30, 3
	numbers := []int{1 + r.IntN(9)}
	for len(numbers) < main+1+3*parts {
		numbers = append(numbers, numbers[len(numbers)-1]+2+r.IntN(90))
	}
	printing := func(i int) string {
		return fmt.Sprintf(`PRINT "%c"`, 'A'+i%26) + map[bool]string{true: ",", false: ";"}[machine == "northstar"]
	}
	var lines []string
	for i := range main {
		text := printing(i)
		if r.IntN(2) == 0 {
			text = regexp.MustCompile(`[@?$!~]`).ReplaceAllStringFunc(forms[r.IntN(len(forms))], func(sign string) string {
				later := numbers[min(i+1+r.IntN(3), main)]
				part := main + 1 + 3*r.IntN(parts)
				return strconv.Itoa(map[string]int{"@": later, "~": later - 1, "?": numbers[r.IntN(main)], "$": numbers[part], "!": numbers[part+2]}[sign])
			})
		}
		first, second, _ := strings.Cut(text, "|")
		lines = append(lines, fmt.Sprint(numbers[i], " ", first))
		if second != "" {
			lines = append(lines, fmt.Sprint(numbers[i]+1, " ", second))
		}
	}
	lines = append(lines, fmt.Sprint(numbers[main], map[bool]string{true: " STOP", false: " END"}[machine == "zx81"]))
	for part := range slices.Chunk(numbers[main+1:], 3) {
		data := map[bool]string{true: " REM ", false: " DATA "}[machine == "zx81"]
		lines = append(lines, fmt.Sprint(part[0], " ", printing(part[0])), fmt.Sprint(part[1], " RETURN"), fmt.Sprint(part[2], data, r.IntN(100)))
	}
	return strings.Join(lines, "\n") + "\n"
}

func TestARenumberedProgramBehavesTheSame(t *testing.T) {
	inFolder(t)
	report := regexp.MustCompile(`/\d+`) // the ZX81's names a line
	for _, machine := range []string{"laser3000", "applesoft", "sorcerer", "northstar", "wizard", "zx81"} {
		run := func() string {
			ran := cathode(t, strings.Repeat("\n", 200), "run", "-m", machine, "a.bas", "--max-seconds", "600")
			return fmt.Sprint(ran.status, report.ReplaceAllString(ran.stdout, ""))
		}
		changed := 0
		for seed := range uint64(40) {
			r := rand.New(rand.NewPCG(seed, 7))
			program := randomProgram(r, machine)
			write(t, "a.bas", program)
			before, start, step := run(), 1+r.IntN(3000), 1+r.IntN(100)
			args := []string{"renumber", "-w", "-m", machine, "a.bas", "--start", strconv.Itoa(start), "--step", strconv.Itoa(step)}
			if seed%2 == 1 { // some ranges cannot be done
				args = append(args[:5], "--from", strconv.Itoa(start/3), "--to", strconv.Itoa(start/3+300), "--step", strconv.Itoa(step/2+1))
			}
			ran := cathode(t, "", args...)
			if read(t, "a.bas") != program {
				changed++
			}
			if after := run(); after != before || before[0] != '0' || ran.status != 0 && (seed%2 == 0 || read(t, "a.bas") != program) {
				t.Fatalf("%v, seed %d: %+v\n%s\nprints %s\nand then\n%s\nprints %s", args, seed, ran, program, before, read(t, "a.bas"), after)
			}
		}
		if changed < 25 {
			t.Errorf("%s: only %d programs changed", machine, changed)
		}
	}
}
