package microsoft

import (
	"math"

	"cathode/basic"
)

// The ranks of the operators, loosest first.
const (
	rankOr = iota + 1
	rankAnd
	rankNot
	rankRelation
	rankSum
	rankProduct
	rankNegation
	rankPower
)

// Words gives what each shared word does, by name. A machine adds the rest of
// each entry, and may know it by another name.
func (in *Interpreter) Words() map[string]basic.Word {
	format := in.model.Format
	return map[string]basic.Word{
		"LET": {Statement: in.let}, "DIM": {Statement: in.dim}, "SWAP": {Statement: in.swap},
		"DEF": {Statement: in.def}, "FN": {Operand: in.fn}, "REM": {Statement: in.skipLine},

		"GOTO": {Statement: in.goTo}, "GOSUB": {Statement: in.gosub}, "ON": {Statement: in.on},
		"RETURN": {Statement: in.goBack}, "POP": {Statement: in.pop}, "IF": {Statement: in.ifThen},
		"FOR": {Statement: in.forTo}, "NEXT": {Statement: in.next},
		"END": {Statement: in.end}, "STOP": {Statement: in.stop}, "CONT": {Statement: in.cont},
		"ONERR": {Statement: in.onError}, "RESUME": {Statement: in.resumeAfterError},

		"PRINT": {Statement: in.print}, "INPUT": {Statement: in.inputList}, "GET": {Statement: in.get},
		"DATA": {Statement: in.skipStatement}, "READ": {Statement: in.read}, "RESTORE": {Statement: in.restore},

		"RUN": {Statement: in.run}, "NEW": {Statement: in.newProgram}, "CLEAR": {Statement: in.clearAll},
		"LIST": {Statement: in.list}, "DEL": {Statement: in.del},
		"TRON": {Statement: in.trace(true)}, "TROFF": {Statement: in.trace(false)},
		"HIMEM:": {Statement: in.himem}, "LOMEM:": {Statement: in.lomem},

		"OR":  in.operator(rankOr, logical(func(l, r bool) bool { return l || r })),
		"AND": in.operator(rankAnd, logical(func(l, r bool) bool { return l && r })),
		"NOT": {Operand: in.not},
		"<":   in.relation(basic.Less), "=": in.relation(basic.Equal), ">": in.relation(basic.Greater),
		"+": {Rank: rankSum, Infix: in.plus, Operand: in.positive},
		"-": {Rank: rankSum, Infix: in.operator(rankSum, (*basic.Compiler).Subtract).Infix, Operand: in.negate},
		"*": in.operator(rankProduct, (*basic.Compiler).Multiply),
		"/": in.operator(rankProduct, (*basic.Compiler).Divide),
		"^": in.operator(rankPower, func(c *basic.Compiler, l, r basic.Value) basic.Value {
			return c.Combine(format.Pow, l, r)
		}),

		"INT": {Operand: func(c *basic.Compiler) basic.Value { return c.Floor(numeric(in.argument(c))) }},
		"SGN": in.Function(signum), "ABS": in.Function(math.Abs), "SQR": in.Function(format.Sqr),
		"LOG": in.Function(format.Log), "EXP": in.Function(format.Exp), "ATN": in.Function(format.Atn),
		"SIN": in.Function(format.Sin), "COS": in.Function(format.Cos), "TAN": in.Function(format.Tan),
		"FRE": in.Query(in.free),

		"LEN": {Operand: in.length}, "ASC": {Operand: in.asc}, "VAL": {Operand: in.val},
		"CHR$": {Operand: in.chr}, "STR$": {Operand: in.str},
		"LEFT$": {Operand: in.left}, "RIGHT$": {Operand: in.right}, "MID$": {Operand: in.mid},
	}
}
