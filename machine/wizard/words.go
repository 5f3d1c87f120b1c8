package wizard

import (
	_ "embed" // for helpText
	"math"
	"slices"

	"cathode/basic"
	"cathode/machine"
	"cathode/machine/internal/chassis"
	"cathode/machine/wizard/internal/calc"
	"cathode/machine/wizard/internal/lcd"
)

//go:embed help.txt
var helpText string

func (m *computer) Help() []machine.Topic { return chassis.Help(helpText, model, m.dialect.Words[:]) }

// vocabulary gives each word a token. A sign is its own.
func (m *computer) vocabulary() (v basic.Vocabulary) {
	token := firstToken
	for _, word := range slices.Concat(m.statements(), m.operators(), m.functions()) {
		if len(word.Name) == 1 {
			v[word.Name[0]] = word
		} else {
			v[token] = word
			token++
		}
	}
	return v
}

// plain is a statement that is just its word.
func (m *computer) plain(name string, action func()) basic.Word {
	return basic.Word{Name: name, Usage: name, Statement: func(c *basic.Compiler) { m.do(c, action) }}
}

func (m *computer) statements() []basic.Word {
	nothing := func(*basic.Compiler) {} // the rest of its line is blank to the compiler
	return []basic.Word{
		{Name: "LET", Usage: "[LET] variable=value[,variable=value...]", Statement: m.let},
		{Name: "DIM", Usage: "DIM name(last[,last...])[,...]", Statement: m.dim},
		{Name: "ERASE", Usage: "ERASE array[,array...]", Statement: m.erase},
		m.plain("CLEAR", m.clearVariables),
		{Name: "REM", Usage: "REM remark", Statement: nothing},
		{Name: "'", Usage: "'remark", Statement: nothing},
		{Name: "DATA", Usage: "DATA item[,item...]", Statement: nothing},
		{Name: "READ", Usage: "READ variable[,variable...]", Statement: m.read},
		{Name: "RESTORE", Usage: "RESTORE [target]", Statement: m.restore},

		{Name: "IF", Usage: "IF number THEN statements [ELSE statements]", Statement: m.ifThen},
		{Name: "THEN", Usage: "IF number THEN target, or statements"},
		{Name: "ELSE", Usage: "IF ... ELSE target, or statements"},
		{Name: "FOR", Usage: "FOR variable=first TO last [STEP step]", Statement: m.forTo},
		{Name: "TO", Usage: "FOR variable=first TO last"},
		{Name: "STEP", Usage: "FOR variable=first TO last STEP step"},
		{Name: "NEXT", Usage: "NEXT [variable]", Statement: m.next},
		{Name: "GOTO", Usage: "GOTO target", Statement: m.goTo},
		{Name: "GOSUB", Usage: "GOSUB target", Statement: m.gosub},
		{Name: "RETURN", Usage: "RETURN", Statement: m.goBack},
		{Name: "ON", Usage: "ON number GOTO|GOSUB target[,target...]", Statement: m.on},
		{Name: "ERROR", Usage: "ON ERROR GOTO target"},
		{Name: "RESUME", Usage: "RESUME [NEXT|target]", Statement: m.resume},
		{Name: "END", Usage: "END", Statement: m.end},
		{Name: "STOP", Usage: "STOP", Statement: m.stop},

		m.angleUnit("DEGREE", calc.Degree),
		m.angleUnit("RADIAN", calc.Radian),
		m.angleUnit("GRAD", calc.Grad),
		m.plain("RANDOMIZE", m.randomize),

		{Name: "PRINT", Usage: "PRINT [#file,|USING format;] item[;item...][;]", Statement: m.print},
		{Name: "USING", Usage: "USING [format]", Statement: func(c *basic.Compiler) { m.setFormat(c, &m.using) }},
		{Name: "WAIT", Usage: "WAIT [tenths]", Statement: m.wait},
		{Name: "LOCATE", Usage: "LOCATE [dot][,row]", Statement: m.locate},
		m.plain("CLS", m.display.Clear),
		{Name: "INPUT", Usage: `INPUT [#file,|"prompt";] variable[,...]`, Statement: m.input},
		{Name: "BEEP", Usage: "BEEP [count[,tone[,length]]]", Statement: m.beep},

		{Name: "PSET", Usage: "PSET (x,y)[,X]", Statement: m.pset},
		{Name: "PRESET", Usage: "PRESET (x,y)", Statement: m.preset},
		{Name: "LINE", Usage: "LINE [(x,y)]-(x,y)[,S|R|X][,pattern][,B|BF]", Statement: m.line},
		{Name: "CIRCLE", Usage: "CIRCLE (x,y),radius[,from,to[,ratio]]", Statement: m.circle},
		{Name: "GCURSOR", Usage: "GCURSOR (x,y)", Statement: m.gcursor},
		{Name: "GPRINT", Usage: "GPRINT byte|string[;...]", Statement: m.gprint},

		{Name: "OPEN", Usage: `OPEN "E:name" FOR INPUT|OUTPUT|APPEND AS #file`, Statement: m.open},
		{Name: "CLOSE", Usage: "CLOSE [#file[,#file...]]", Statement: m.closeFiles},
		{Name: "KILL", Usage: `KILL "E:name"`, Statement: m.kill},

		{Name: "CALL", Usage: "CALL address", Statement: unmapped},
		{Name: "POKE", Usage: "POKE address,byte", Statement: unmapped},

		command("RUN", "RUN [target|name]", m.run),
		command("CONT", "CONT", m.cont),
		command("LIST", "LIST [first][-[last]]", m.list),
		command("NEW", "NEW", m.newProgram),
	}
}

func (m *computer) operators() []basic.Word {
	return []basic.Word{
		{Name: "+", Usage: "number+number, or string+string", Rank: rankSum, Infix: m.plus, Operand: positive},
		{Name: "-", Usage: "number-number, or -number", Rank: rankSum, Infix: minus, Operand: negative},
		arithmetic("*", rankProduct, (*basic.Compiler).Multiply),
		arithmetic("/", rankProduct, (*basic.Compiler).Divide),
		{Name: "^", Usage: "number^number", Rank: rankPower, Infix: power},
		m.relation("<"), m.relation("="), m.relation(">"),
		logic("AND", func(l, r int) int { return l & r }),
		logic("OR", func(l, r int) int { return l | r }),
		logic("XOR", func(l, r int) int { return l ^ r }),
		function("NOT", not),
	}
}

func (m *computer) functions() []basic.Word {
	errorCode := func() float64 { return float64(m.lastCode) }
	return []basic.Word{
		function("ABS", math.Abs), function("SGN", sign), {Name: "INT", Usage: "INT number", Operand: floor},
		function("SQR", calc.Sqr), function("SQU", square), function("CUB", cube), function("CUR", calc.Cur), function("RCP", reciprocal),
		function("LN", calc.Ln), function("LOG", calc.Log), function("EXP", calc.Exp), function("TEN", tenTo),
		m.angular("SIN", calc.Unit.Sin), m.angular("COS", calc.Unit.Cos), m.angular("TAN", calc.Unit.Tan),
		m.angular("ASN", calc.Unit.Asn), m.angular("ACS", calc.Unit.Acs), m.angular("ATN", calc.Unit.Atn),
		function("HSN", calc.Hsn), function("HCS", calc.Hcs), function("HTN", calc.Htn),
		function("AHS", calc.Ahs), function("AHC", calc.Ahc), function("AHT", calc.Aht),
		function("FACT", calc.Factorial), m.ofTwo("NCR", "(n,r)", calc.Combinations), m.ofTwo("NPR", "(n,r)", calc.Permutations),
		function("DEG", calc.Deg), function("DMS", calc.Dms),
		m.conversion("POL", "(x,y)", calc.Unit.Polar), m.conversion("REC", "(distance,angle)", calc.Unit.Rectangular),
		function("MDF", func(x float64) float64 { return m.using.number.Round(x) }),
		function("RND", m.random),
		reading("PI", func() float64 { return calc.Pi }),
		reading("VER", func() float64 { return 1 }),
		reading("ERR", errorCode), reading("ERN", errorCode),
		reading("ERL", func() float64 { return float64(m.failedAt.Line) }),

		m.measure("LEN", func(text []byte) float64 { return float64(len(text)) }),
		m.measure("DOTLEN", func(text []byte) float64 { return float64(lcd.Measure(text)) }),
		m.measure("ASC", firstCode), m.measure("VAL", valueOf),
		m.spelling("CHR$", appendCharacter), m.spelling("STR$", calc.AppendBare), m.spelling("HEX$", appendHexadecimal),
		{Name: "LEFT$", Usage: "LEFT$(string,count)", Operand: m.left},
		{Name: "RIGHT$", Usage: "RIGHT$(string,count)", Operand: m.right},
		{Name: "MID$", Usage: "MID$(string,position[,count])", Operand: m.middle},
		m.calendar("TIME$", "15:04"), m.calendar("DATE$", "20060102"),
		{Name: "INKEY$", Usage: "INKEY$[(1)]", Operand: m.inkey},

		{Name: "POINT", Usage: "POINT (x,y)", Operand: m.point},
		function("EOF", func(x float64) float64 { return truth(m.file(x).atEnd()) }),
		function("LOF", func(x float64) float64 { return float64(len(m.file(x).contents)) }),
		{Name: "PEEK", Usage: "PEEK address", Operand: peek},
	}
}
