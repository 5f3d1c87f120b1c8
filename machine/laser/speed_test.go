package laser

import (
	"testing"
	"time"
)

// loops never end.
var loops = map[string]string{
	"whole numbers": "10 DIM A(9,9)\n20 FOR I=0 TO 9:GOSUB 40:NEXT:GOTO 20\n40 A(I,I)=I*3-INT(I/2):IF A(I,I)>5 THEN N=I\n50 RETURN",
	"fractions":     "10 FOR X=0 TO 1 STEP .01:Y=X*X/3+Y*.5:NEXT:GOTO 10",
	"functions":     "10 DEF FN F(X)=SIN(X)+LOG(X)\n20 FOR I=1 TO 99:Y=FN F(I)*RND(1):NEXT:GOTO 20",
	"integers":      "10 DIM A%(99)\n20 FOR I=0 TO 99:N%=I:A%(N%)=N%+1:NEXT:GOTO 20",
	"strings":       "10 DIM A$(99)\n20 FOR I=0 TO 99:A$(I)=LEFT$(STR$(I)+A$(I),30):NEXT:GOTO 20",
	"printing":      "10 PRINT \"THE ANSWER IS \";6*7:GOTO 10",
	"lines":         "10 HGR:HCOLOR=3\n20 FOR X=0 TO 279:HPLOT X,0 TO 279-X,159:NEXT:GOTO 20",
	// It adds to every byte of a page, for ever.
	"machine code": "10 FOR A=768 TO 780:READ B:POKE A,B:NEXT:CALL 768\n20 DATA 189,0,64,105,3,157,0,64,232,76,0,3,0",
}

func looping(t testing.TB, program string) *rig {
	r := newRig(t, &laser3000)
	r.transcript.To = nil
	r.MustLoad(program)
	r.Start()
	r.Run(time.Minute) // to compile it
	return r
}

func TestLoopsAllocateNothing(t *testing.T) {
	for name, program := range loops {
		r := looping(t, program)
		if allocations := testing.AllocsPerRun(10, func() { r.Run(time.Second) }); allocations > 0 || len(r.Notices) > 0 {
			t.Errorf("%s: %v allocations in an emulated second, and the notices %v", name, allocations, r.Notices)
		}
	}
}

// BenchmarkLoops gives how many times faster than the original each kind of work is done.
func BenchmarkLoops(b *testing.B) {
	for name, program := range loops {
		b.Run(name, func(b *testing.B) {
			r := looping(b, program)
			start := r.Clock()
			for b.Loop() {
				r.Run(5 * time.Second)
			}
			b.ReportMetric(float64(r.Clock()-start)/float64(b.Elapsed()), "x")
		})
	}
}

func BenchmarkFrame(b *testing.B) {
	for _, mode := range []string{"HGR1", "HGR3", "HGR5"} {
		b.Run(mode, func(b *testing.B) {
			r := newRig(b, &laser3000)
			r.enter(mode + ":FOR I=1 TO 99:HCOLOR=RND(1)*8:HPLOT TO RND(1)*280,RND(1)*192:HPLOT I,I:NEXT")
			for b.Loop() {
				r.Frame()
			}
		})
	}
}
