package laser

import "testing"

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
