package northstar

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"cathode/basic"
	"cathode/basic/inspect"
)

const factorial = `10 DIM T(3)\A$="HI"
20 FOR I=3 TO 3\T(I)=100+FNF(I)\NEXT
30 PRINT T(3),RND(0),A$\END
40 DEF FNF(N)
50 IF N<2 THEN RETURN FNO(N) ELSE RETURN N*FNF(N-1)
60 FNEND
70 DEF FNO(X)=X`

func TestTraceFollowsCalls(t *testing.T) {
	plain, b := newBench(t), newBench(t)
	var trace []string
	b.SetProbe(inspect.Probe{
		Always: true,
		Before: func(s *inspect.Statement, calls int) bool {
			trace = append(trace, fmt.Sprint(calls, " ", s.Line, " ", s.Text))
			return false
		},
		Assigned: func(p inspect.Place, v inspect.Value) { trace = append(trace, p.String()+"="+v.String()) },
	})
	for _, b := range []*bench{plain, b} {
		b.start(factorial)
		b.RunFor(time.Minute)
	}
	want := `0 10 DIM T(3)|0 10 A$="HI"|A$="HI"|0 20 FOR I=3 TO 3|I=3|0 20 T(I)=100+FNF(I)|N=3|` +
		`1 50 IF N<2 THEN|1 50 RETURN N*FNF(N-1)|N=2|2 50 IF N<2 THEN|2 50 RETURN N*FNF(N-1)|N=1|` +
		`3 50 IF N<2 THEN|3 50 RETURN FNO(N)|X=1|4 70 X|T(3)=106|0 20 NEXT|I=4|0 30 PRINT T(3),RND(0),A$|0 30 END`
	if got := strings.Join(trace, "|"); got != want {
		t.Errorf("the trace is\n%s, want\n%s", got, want)
	}
	if b.Clock() != plain.Clock() {
		t.Errorf("the run takes %v with a probe, and %v without", b.Clock(), plain.Clock())
	}
}

func TestPausedInsideAFunction(t *testing.T) {
	b := newBench(t)
	b.SetProbe(inspect.Probe{Always: true, Before: func(_ *inspect.Statement, calls int) bool { return calls == 2 }})
	b.start(factorial)
	if reason := b.RunFor(time.Minute); reason != basic.Paused || b.Here().Line != 50 {
		t.Fatalf("reason %v in line %d", reason, b.Here().Line)
	}
	stack := []inspect.Frame{{Line: 20, Loop: "FOR I=3 TO 3"}, {Line: 20, Function: "FNF"}, {Line: 50, Function: "FNF"}}
	if got := b.Stack(); !slices.Equal(got, stack) {
		t.Errorf("the stack is %v", got)
	}
	clock, variables := b.Clock(), b.Variables()
	for expression, want := range map[string]string{
		"n*2": "4", "FNF(5)": "120", `A$+"!"`: `"HI!"`, `A$="HI"`: "1", "RND(0)": ".98681641", "Q(1)+LEN(Q$)": "10",
		"1/0": "divided by zero", "1 2": "expected the end", "CALL(8196)": "does not come to an end",
	} {
		value, err := b.Evaluate(expression)
		if got := value.String(); err == nil && got != want || err != nil && !strings.Contains(err.Error(), want) {
			t.Errorf("%s gives %s (%v), want %s", expression, got, err, want)
		}
	}
	if b.Clock() != clock || len(b.Variables()) != len(variables) {
		t.Error("looking has changed the machine")
	}
	text, n := inspect.Place{Variable: &variables[0]}, inspect.Place{Variable: &variables[2]}
	if b.Assign(text, "BYE") != nil || b.Assign(n, "N+2") != nil || b.Assign(n, `"A"`) == nil || b.Assign(text, "MUCH TOO LONG") == nil {
		t.Error("Assign takes or refuses the wrong thing")
	}
	b.SetProbe(inspect.Probe{}) // which drops the code that the open calls return to
	b.RunFor(time.Minute)
	if !strings.Contains(b.Printed.String(), " 172 .98681641BYE") {
		t.Errorf("the program prints %q", &b.Printed)
	}
}
