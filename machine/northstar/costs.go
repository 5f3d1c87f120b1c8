package northstar

import (
	"cathode/basic"
	"cathode/machine/northstar/internal/bcd"
)

const ms = bcd.Millisecond

// What the interpreter's work costs, apart from its arithmetic. These are a fit to measurements.
const (
	statementCost basic.Cycles = 1.2 * ms
	variableCost  basic.Cycles = .68 * ms
	constantCost  basic.Cycles = .54 * ms
	digitCost     basic.Cycles = .14 * ms // for each character of a constant
	operatorCost  basic.Cycles = 1.1 * ms // also of a parenthesis or a built-in function
	toIntegerCost basic.Cycles = 1.3 * ms
	toNumberCost  basic.Cycles = .78 * ms
	callCost      basic.Cycles = 4.7 * ms

	lineCost   basic.Cycles = .11 * ms // for each line before a jump's target
	skipCost   basic.Cycles = .19 * ms // for each character or word passed over
	searchCost basic.Cycles = 1.7 * ms // for each search for NEXT, DEF or DATA

	copyCost   basic.Cycles = .046 * ms // for each character of a string
	figureCost basic.Cycles = 3.6 * ms  // of turning a number into text
	outputCost basic.Cycles = .32 * ms
)

// What things take of the memory, in bytes.
const (
	capacity = 32810

	lineBytes      = 4
	numberBytes    = 8
	headerBytes    = 7 // of an array or a string
	subscriptBytes = 2
	elementBytes   = 5
	functionBytes  = 5
	loopBytes      = 15
	gosubBytes     = 3
	callBytes      = 16 // and a number's for each parameter
	formulaBytes   = 4  // in place of callBytes, for a one-line function
)
