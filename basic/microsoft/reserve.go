package microsoft

import "cathode/basic"

// What a tool needs to put something of its own beside a program, or into it.

// Uses reports whether the program, its variables or its strings lie in a span of memory.
func (in *Interpreter) Uses(from, to int) bool {
	overlaps := func(start, end uint16) bool { return max(from, in.word(start)) < min(to, in.word(end)) }
	l := in.layout
	return overlaps(l.Program, l.ProgramEnd) || overlaps(l.Variables, l.Free) || overlaps(l.Strings, l.Top)
}

// Reserve takes a span of memory from BASIC and its guests, and reports whether
// there was room. It lowers HIMEM if need be, but unlike HIMEM: keeps the strings.
func (in *Interpreter) Reserve(from, to int) bool {
	l := in.layout
	if top := in.word(l.Top); from < top {
		drop := top - from
		fits := func() bool { return in.word(l.Strings)-drop > in.word(l.Free) }
		if !fits() {
			in.collect()
			if !fits() {
				return false
			}
		}
		bottom := in.word(l.Strings)
		in.claim(bottom-drop, from)
		in.move(bottom-drop, bottom, top)
		in.eachDescriptor(func(d int) {
			if s := in.describe(d); bottom <= s.at && s.at < top {
				in.setDescriptor(d, span{s.at - drop, s.length})
			}
		})
		in.setWord(l.Strings, bottom-drop)
		in.setWord(l.Top, from)
	}
	in.claim(from, to)
	return true
}

// Merge enters numbered lines as if they were typed, so that a bare number
// deletes. If one is refused, memory is as it was.
func (in *Interpreter) Merge(lines [][]byte) error {
	enter := func(into *Interpreter) error {
		return basic.Guard(func() {
			for _, text := range lines {
				into.store(text, false)
			}
		})
	}
	trial := New(in.model)
	trial.mem, trial.dialect.Words, trial.symbols = new(*in.mem), in.dialect.Words, newSymbols()
	if err := enter(trial); err != nil {
		return err
	}
	return enter(in)
}
