package microsoft

// HereText gives the statement that ran last, without blanks between its words.
func (in *Interpreter) HereText() string {
	at := max(in.Here().At, 0)
	return string(in.spell(in.mem[at:min(in.endOfStatement(at), at+0x100)], false))
}
