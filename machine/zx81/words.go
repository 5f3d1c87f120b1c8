package zx81

import (
	"math"

	"cathode/basic"
	"cathode/machine/zx81/internal/charset"
	"cathode/machine/zx81/internal/float"
)

// The priorities of the operators.
const (
	rankOr       = 2
	rankAnd      = 3
	rankNot      = 4
	rankRelation = 5
	rankSum      = 6
	rankProduct  = 8
	rankNegation = 9
	rankPower    = 10
	rankFunction = 11
)

// The codes that the compiler looks for outside the parser.
const (
	codeStop = 227
	codeNext = 243
)

// learnWords fills the word table. Every character has a name too, by which the parser asks for it.
func (m *computer) learnWords() {
	words, f := &m.dialect.Words, m.format
	for code := range byte(charset.Z + 1) {
		words[code].Name = charset.Shown(code)
	}
	words[charset.Quote].Operand, words[16].Operand = m.stringLiteral, m.bracket
	at := 0
	add := func(name, usage string, milliseconds float64, w basic.Word) {
		w.Name, w.Usage, w.Cost = name, usage, ms(milliseconds)
		words[at] = w
		at++
	}
	operand := func(compile func(*basic.Compiler) basic.Value) basic.Word { return basic.Word{Operand: compile} }
	command := func(name, arguments string, milliseconds float64, compile func(*basic.Compiler)) {
		add(name, name+arguments, milliseconds, basic.Word{Statement: compile})
	}
	function := func(name string, milliseconds float64, f func(float64) float64) {
		add(name, name+" number", milliseconds, operand(func(c *basic.Compiler) basic.Value { return c.Apply(f, argument(c)) }))
	}

	at = 18
	add(">", "a>b", 1.6, m.relation(basic.Greater, false))
	add("<", "a<b", 1.6, m.relation(basic.Greater, true))
	add("=", "a=b", 1.6, m.relation(basic.Equal, false))
	add("+", "number+number, or string+string", 1.35, basic.Word{Rank: rankSum, Infix: m.plus})
	add("-", "number-number, or -number", 1.35, arithmetic(rankSum, (*basic.Compiler).Subtract))
	words[at-1].Operand = negate
	add("*", "number*number", 2.3, arithmetic(rankProduct, (*basic.Compiler).Multiply))
	add("/", "number/number", 2.9, arithmetic(rankProduct, (*basic.Compiler).Divide))

	at = 64
	add("RND", "RND", 11.5, operand(func(c *basic.Compiler) basic.Value { return c.Compute(m.random) }))
	add("INKEY$", "INKEY$", 0.2, operand(m.inkey))
	add("PI", "PI", 0.5, operand(func(c *basic.Compiler) basic.Value { return c.Constant(float.Pi) }))

	at = charset.QuoteImage + 1
	add("AT", "PRINT AT row,column;", 1.5, basic.Word{})
	add("TAB", "PRINT TAB column;", 1.5, basic.Word{})
	at++
	add("CODE", "CODE string", 1.2, operand(m.code))
	add("VAL", "VAL string", 2.6, operand(m.val))
	add("LEN", "LEN string", 1.2, operand(length))
	function("SIN", 39, f.Sin)
	function("COS", 39, f.Cos)
	function("TAN", 81, f.Tan)
	function("ASN", 174, withinOne(float.Asn))
	function("ACS", 174, withinOne(float.Acs))
	function("ATN", 60, f.Atn)
	function("LN", 66, f.Log)
	function("EXP", 39, f.Exp)
	add("INT", "INT number", 1.2, operand(func(c *basic.Compiler) basic.Value { return c.Floor(argument(c)) }))
	function("SQR", 109, f.Sqr)
	function("SGN", 0.5, signum)
	function("ABS", 0.5, math.Abs)
	function("PEEK", 1.2, m.peek)
	add("USR", "USR address", 1.2, operand(m.usr))
	add("STR$", "STR$ number", 0, operand(m.str))
	add("CHR$", "CHR$ code", 1.2, operand(m.chr))
	add("NOT", "NOT number", 0.5, operand(not))
	add("**", "number**power", 109, combination(rankPower, f.Pow))
	add("OR", "number OR condition", 1, combination(rankOr, or))
	add("AND", "number AND condition, or string AND condition", 1, basic.Word{Rank: rankAnd, Infix: conjunction})
	add("<=", "a<=b", 1.6, m.relation(basic.Less|basic.Equal, false))
	add(">=", "a>=b", 1.6, m.relation(basic.Less|basic.Equal, true))
	add("<>", "a<>b", 1.6, m.relation(basic.Less|basic.Greater, false))
	add("THEN", "IF condition THEN statement", 0, basic.Word{})
	add("TO", "FOR letter=first TO last, or string(first TO last)", 0, basic.Word{})
	add("STEP", "FOR letter=first TO last STEP step", 0, basic.Word{})

	command("LPRINT", " item;item,item", 0.9, m.printed(m.print))
	command("LLIST", " [line]", 1, m.printed(m.listFrom))
	command("STOP", "", 0.35, stop)
	command("SLOW", "", 0.35, does(func() { m.setSlow(true) }))
	command("FAST", "", 0.35, does(func() { m.setSlow(false) }))
	command("NEW", "", 0, does(m.startAfresh))
	command("SCROLL", "", 0.35, does(m.scroll))
	command("CONT", "", 1.1, does(func() { m.jump(m.word(oldPPC)) }))
	command("DIM", " letter(size,...), or letter$(size,...,length)", 3, m.dim)
	command("REM", " anything", 0.35, rem)
	command("FOR", " letter=first TO last [STEP step]", 7, m.forTo)
	command("GOTO", " line", 1.1, m.goTo)
	command("GOSUB", " line", 1.1, m.gosub)
	command("INPUT", " variable", 1.6, m.input)
	command("LOAD", ` "name"`, 0, m.load)
	command("LIST", " [line]", 1, m.listFrom)
	command("LET", " variable=value", 1.6, m.let)
	command("PAUSE", " frames", 1, m.pause)
	command("NEXT", " letter", 4.2, m.next)
	command("POKE", " address,byte", 2, m.pokeByte)
	command("PRINT", " item;item,item", 0.9, m.print)
	command("PLOT", " x,y", 2.4, m.plots(true))
	command("RUN", " [line]", 1.1, m.run)
	command("SAVE", ` "name"`, 0, m.saveAs)
	command("RAND", " [seed]", 1.1, m.rand)
	command("IF", " condition THEN statement", 1.1, m.ifThen)
	command("CLS", "", 0.35, does(m.cls))
	command("UNPLOT", " x,y", 2.4, m.plots(false))
	command("CLEAR", "", 0.35, does(m.clearVariables))
	command("RETURN", "", 0.8, m.goBack)
	command("COPY", "", 0, does(m.copyScreen))
}

// does compiles a statement that takes nothing.
func does(action func()) func(*basic.Compiler) { return func(c *basic.Compiler) { c.Do(action) } }
