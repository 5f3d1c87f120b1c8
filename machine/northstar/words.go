package northstar

import (
	"math"
	"slices"

	"cathode/basic"
)

// The ranks of the binary operators. A sign and NOT bind tighter than all of them.
const (
	orRank = 1 + iota
	andRank
	relationRank
	sumRank
	productRank
	powerRank
)

// relationOf gives the comparison, of numbers or of strings, that a word is. It is 0 for any other word.
func relationOf(word string) basic.Relation {
	switch word {
	case "=":
		return basic.Equal
	case "<":
		return basic.Less
	case ">":
		return basic.Greater
	case "<=":
		return basic.Less | basic.Equal
	case ">=":
		return basic.Greater | basic.Equal
	case "<>":
		return basic.Less | basic.Greater
	}
	return 0
}

// learn gives each word its token. A single character is its own.
func (m *computer) learn(words []basic.Word) {
	token := firstToken
	for _, w := range words {
		if len(w.Name) == 1 {
			m.dialect.Words[w.Name[0]] = w
		} else {
			m.dialect.Words[token] = w
			token++
		}
	}
}

func (m *computer) words() []basic.Word {
	return slices.Concat(m.commandWords(), m.statementWords(), m.functionWords(), m.operatorWords())
}

func (m *computer) commandWords() []basic.Word {
	return []basic.Word{
		{Name: "RUN", Usage: "RUN [line]", Statement: command(m.runCommand)},
		{Name: "LIST", Usage: "LIST [first[,last]]", Statement: command(m.list)},
		{Name: "REN", Usage: "REN [first[,step]]", Statement: command(m.ren)},
		{Name: "SCR", Usage: "SCR", Statement: command(m.scr)},
		{Name: "CLEAR", Usage: "CLEAR", Statement: command(m.clear)},
		{Name: "CONT", Usage: "CONT", Statement: command(m.cont)},
		{Name: "LINE", Usage: "LINE length", Statement: m.line},
		{Name: "NULL", Usage: "NULL count", Statement: m.null},
	}
}

func (m *computer) statementWords() []basic.Word {
	return []basic.Word{
		{Name: "LET", Usage: "[LET] variable=value", Statement: m.let},
		{Name: "DIM", Usage: "DIM A(last,...),A$(length),...", Statement: m.dim},
		{Name: "PRINT", Usage: "PRINT item,item,...", Statement: m.print},
		{Name: "!", Usage: "!item,item,...", Statement: m.print},
		{Name: "TAB", Usage: "PRINT TAB(column),item"},
		{Name: "INPUT", Usage: `INPUT ["prompt",]variable,...`, Statement: inProgram(m.input)},
		{Name: "READ", Usage: "READ variable,...", Statement: inProgram(m.read)},
		{Name: "DATA", Usage: `DATA number,"string",...`, Statement: inProgram(skipStatement)},
		{Name: "RESTORE", Usage: "RESTORE [line]", Statement: m.restore},
		{Name: "REM", Usage: "REM any text", Statement: inProgram(skipLine)},
		{Name: "IF", Usage: "IF condition THEN statement [ELSE statement]", Statement: m.ifThen},
		{Name: "THEN", Usage: "IF condition THEN statement, or THEN line"},
		{Name: "ELSE", Usage: "IF condition THEN statement ELSE statement"},
		{Name: "GOTO", Usage: "GOTO line", Statement: inProgram(m.goTo)},
		{Name: "ON", Usage: "ON number GOTO line,line,...", Statement: m.on},
		{Name: "GOSUB", Usage: "GOSUB line", Statement: inProgram(m.gosub)},
		{Name: "RETURN", Usage: "RETURN, or in a function RETURN value", Statement: inProgram(m.returnFrom)},
		{Name: "FOR", Usage: "FOR variable=first TO last [STEP step]", Statement: inProgram(m.forLoop)},
		{Name: "TO", Usage: "FOR variable=first TO last"},
		{Name: "STEP", Usage: "FOR variable=first TO last STEP step"},
		{Name: "NEXT", Usage: "NEXT [variable]", Statement: inProgram(m.next)},
		{Name: "EXIT", Usage: "EXIT line", Statement: inProgram(m.exit)},
		{Name: "STOP", Usage: "STOP", Statement: inProgram(m.stop)},
		{Name: "END", Usage: "END", Statement: inProgram(m.end)},
		{Name: "DEF", Usage: "DEF FNname(parameter,...)[=value]", Statement: inProgram(m.def)},
		{Name: "FN", Usage: "FNname(argument,...)", Statement: inProgram(m.fnEnd), Operand: m.numericCall},
		{Name: "ERRSET", Usage: "ERRSET [line,variable,variable]", Statement: inProgram(m.errSet)},
		{Name: "FILL", Usage: "FILL address,byte", Statement: m.fill},
		{Name: "OUT", Usage: "OUT port,byte", Statement: m.out},
	}
}

func (m *computer) functionWords() []basic.Word {
	u := m.arithmetic
	words := []basic.Word{
		{Name: "ABS", Usage: "ABS(number)", Operand: m.ofNumber(math.Abs)},
		{Name: "SGN", Usage: "SGN(number)", Operand: m.ofNumber(sign)},
		{Name: "INT", Usage: "INT(number)", Operand: m.ofNumber(math.Floor)},
		{Name: "SQRT", Usage: "SQRT(number)", Operand: m.ofNumber(u.Sqrt)},
		{Name: "LOG", Usage: "LOG(number)", Operand: m.ofNumber(u.Log)},
		{Name: "EXP", Usage: "EXP(number)", Operand: m.ofNumber(u.Exp)},
		{Name: "SIN", Usage: "SIN(radians)", Operand: m.ofNumber(u.Sin)},
		{Name: "COS", Usage: "COS(radians)", Operand: m.ofNumber(u.Cos)},
		{Name: "ATN", Usage: "ATN(number)", Operand: m.ofNumber(u.Atn)},
		{Name: "RND", Usage: "RND(0)", Cost: toNumberCost, Operand: m.ofNumber(m.rnd)},
		{Name: "FREE", Usage: "FREE(0)", Cost: toNumberCost, Operand: m.ofNumber(func(float64) float64 { return float64(m.free()) })},
		{Name: "EXAM", Usage: "EXAM(address)", Cost: toIntegerCost + toNumberCost, Operand: m.ofNumber(m.exam)},
		{Name: "INP", Usage: "INP(port)", Cost: toIntegerCost + toNumberCost, Operand: m.ofNumber(m.inp)},
		{Name: "CALL", Usage: "CALL(address[,number])", Cost: toNumberCost, Operand: m.callCode},
		{Name: "LEN", Usage: "LEN(A$)", Cost: toNumberCost, Operand: m.length},
		{Name: "ASC", Usage: "ASC(A$)", Cost: toNumberCost, Operand: m.asc},
		{Name: "VAL", Usage: "VAL(string)", Operand: m.val},
		{Name: "CHR$", Usage: "CHR$(code)"},
		{Name: "STR$", Usage: "STR$(number)"},
		{Name: "INCHAR$", Usage: "INCHAR$(0)"},
	}
	for i := range words {
		words[i].Cost += operatorCost
		if compile := words[i].Operand; compile != nil {
			words[i].Operand = func(c *basic.Compiler) basic.Value { return m.alone(c, compile(c)) }
		}
	}
	return words
}

func (m *computer) operatorWords() []basic.Word {
	type compiler = *basic.Compiler
	minus := func(c compiler) basic.Value { return c.Negate(c.Operand()) }
	not := func(c compiler) basic.Value {
		return c.Compare(basic.Equal, c.Operand(), c.Constant(0))
	}
	words := []basic.Word{
		m.operator("+", sumRank, compiler.Add, compiler.Operand),
		m.operator("-", sumRank, compiler.Subtract, minus),
		m.operator("*", productRank, compiler.Multiply, nil),
		m.operator("/", productRank, compiler.Divide, nil),
		m.operator("^", powerRank, combining(m.arithmetic.Pow), nil),
		m.operator("AND", andRank, combining(func(l, r float64) float64 { return truth(l != 0 && r != 0) }), nil),
		m.operator("OR", orRank, combining(func(l, r float64) float64 { return truth(l != 0 || r != 0) }), nil),
		{Name: "NOT", Usage: "NOT number", Cost: operatorCost, Operand: not},
	}
	for _, name := range []string{"=", "<", ">", "<=", ">=", "<>"} {
		compare := func(c compiler, l, r basic.Value) basic.Value { return c.Compare(relationOf(name), l, r) }
		words = append(words, m.operator(name, relationRank, compare, nil))
	}
	return words
}

func combining(f func(l, r float64) float64) operation {
	return func(c *basic.Compiler, l, r basic.Value) basic.Value { return c.Combine(f, l, r) }
}

func truth(holds bool) float64 {
	if holds {
		return 1
	}
	return 0
}

func sign(x float64) float64 { return truth(x > 0) - truth(x < 0) }

func (m *computer) rnd(x float64) float64 {
	if x < 0 { // the original looked at where its disk had turned to
		m.restartRandom()
		if m.Config.Live {
			m.random = uint16(m.Clock().Microseconds() % math.MaxUint16)
		}
	}
	return m.arithmetic.Random(&m.random, x)
}

// restartRandom avoids a register of all ones, which would stay so.
func (m *computer) restartRandom() { m.random = uint16(max(m.Config.Seed, 1) % math.MaxUint16) }
