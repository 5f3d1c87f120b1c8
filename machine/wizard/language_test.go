package wizard

import (
	"strings"
	"testing"
)

func TestExpressions(t *testing.T) {
	r := newRig(t)
	for expression, want := range map[string]string{
		".1+.2=.3": "-1.", "1/3*3": "1.", "1/3": "3.333333333E-01", "2^40": "1.099511628E 12", "1E-9": "0.000000001",
		"1.0000000005": "1.000000001", "1E-99/10": "0.", "1E100": "Overflow", "9.999999999E99+9E89": "Overflow",
		"&HFFFFFFFFFF": "1.099511628E 12", "&hdef": "3567.", "0*-1": "0.", "INT(1/3*3)": "1.", "INT -.5": "-1.",
		"SIN 30^2": "0.25", "NOT 3+1": "-3.", "2*-3": "-6.", "2^-1*4": "2.", "--3": "3.", "ABS -5^2": "25.", "SQR ABS(-16)": "4.",
		"1 OR 2 AND 2": "2.", "1=<2": "-1.", "1><1": "0.", "2=>2": "-1.", "1< =1": "-1.", "32768 AND 1": "Data out of range",
		"0^0": "Illegal function call", "0^-1": "Illegal function call", "(-8)^(1/3)": "Illegal function call",
		"(-2)^3": "-8.", "8^(1/3)": "2.", "1.000000001^1E9": "2.718281827", "TEN 99": "1.E 99", "TEN 100": "Overflow", "EXP -300": "0.",
		"SIN 180": "0.", "COS 90": "0.", "SIN 9999999990": "-1.", "TAN 90": "Overflow", "SIN 1E10": "Illegal function call",
		"ASN 2": "Illegal function call", "LN 0": "Illegal function call", "RCP 0": "Division by Zero", "CUR -27": "-3.", "CUB -2": "-8.",
		"FACT 69": "1.711224524E 98", "FACT 70": "Overflow", "FACT 0": "1.", "FACT 1E99": "Overflow", "FACT 2.5": "Illegal function call",
		"NCR(1E9,1E9-1)": "1000000000.", "NCR(1E50,1E49)": "Overflow", "NPR(5,2)": "20.", "NCR(2,3)": "Illegal function call",
		"DEG 1.3": "1.5", "DEG -12.3456": "-12.58222222", "DMS DEG 1.2": "1.2", "DMS -12.58222222": "-12.3456",
		"POL(-1,-0);Z": "1.180.", "REC(2,90);Z": "0.2.", "REC(1,0)*0+Y+POL(3,4)": "6.", "MDF 1.25": "1.25",
		"HEX$ -1": "FFFFFFFFFF", "HEX$ 0": "0", "HEX$ 1E10": "Data out of range", "STR$ 1E10": "1.E 10", "STR$ 12": "12",
		`VAL " 1.E 10"`: "1.E 10", `VAL "1E"`: "1.", `VAL "-&H10"`: "-16.", `VAL "."`: "0.", `ASC ""`: "0.", `ASC "é"`: "233.",
		`MID$("ABC",2)`: "BC", `MID$("ABC",0)`: "Illegal function call", `LEFT$("ABC",1E20)`: "ABC", `DOTLEN "1234."`: "22.",
		`"open`: "open", `"A"+1`: "Type mismatch", `1<"A"`: "Type mismatch", `-"A"`: "Type mismatch", "CHR$ 256": "Data out of range",
		"2(3)": "Syntax error", "1+": "Syntax error", "TOTAL": "Syntax error", "A#": "Syntax error", "PEEK 0": "Illegal function call",
		`USING "&&##.#";"ABC";1.29`: "AB 1.2", `USING "###";-1.9`: "-1", `USING "##.#";"A"`: "Type mismatch",
		`USING "";1`: "USING format error", `USING "#.#";1`: "USING format error", `USING "## ##";1`: "USING format error",
		`"A";USING "##.";10`: "Can't print in specified format", `USING "##.##^";0`: "0.00E 00",
	} {
		r.expect("PRINT "+expression, want)
	}
}

func TestPrograms(t *testing.T) {
	nest := func(n int) (text string) {
		for i := range n {
			text += strings.NewReplacer("#", string(rune('1'+i/9))+string(rune('1'+i%9))).Replace("# FOR I#=1 TO 2\n")
		}
		return text
	}
	for _, c := range [][2]string{
		{"fori=1to3:print i;:next", "1.2.3."},
		{"A=1,B=A+1:PRINT A;B 'remark", "1.2."},
		{strings.Repeat("Q", 40) + "A=5:PRINT " + strings.Repeat("Q", 40) + "B", "5."},
		{"10 A=1:ON AGOTO 10\nRUN", "Syntax error in 10"},
		{"10 ON 3 GOTO 10:PRINT 1\n20 PRINT 2\nRUN", "2."},
		{"10 ON 1 GOSUB 20:PRINT 2:END\n20 PRINT 1:RETURN\nRUN", "1. 2."},
		{"10 GOTO *remove\n20 *REMOVE:PRINT 1:END\n30 *REMOVE:PRINT 2\nRUN", "1."},
		{"10 GOTO 10+10\nRUN", "Syntax error in 10"},
		{"FOR A=0 TO 1:FOR B=0 TO 1:GOSUB 9:NEXT:NEXT", "Undefined line"},
		{"9 IF A THEN IF B PRINT 3; ELSE PRINT 2; ELSE PRINT 1;\n10 RETURN\nFOR A=0 TO 1:FOR B=0 TO 1:GOSUB 9:NEXT:NEXT", "1.1.2.3."},
		{"10 IF 0 THEN 99 ELSE *E\n20 *E:IF 1 A=4:PRINT A:ELSE 99\nRUN", "4."},
		{"PRINT 1 ELSE PRINT 2", "Syntax error"},
		{"FOR I=1 TO 2:FOR J=1 TO 2:NEXT J,I", "Syntax error"},
		{"FOR I=1 TO 2:FOR J=1 TO 9:NEXT I:PRINT I;J:NEXT", "3.1. NEXT without FOR"},
		{"FOR I=0 TO 1 STEP .1:N=N+1:NEXT:PRINT N;I", "11.1.1"},
		{"FOR I=9999999990 TO 1E10 STEP 7:NEXT:PRINT I-1E10", "10."},
		{nest(32) + "RUN", ""},
		{nest(33) + "RUN", "GOSUB or FOR nesting exceeded in 46"},
		{"10 N=N+1:FOR I=1 TO 1:NEXT\n20 GOSUB 10\nRUN\nPRINT N", "GOSUB or FOR nesting exceeded in 20 65."},
		{"DIM A(255,255)\nDIM B$(0)\nERASE A:DIM B$(0)*9\nDIM C(1E99)", "Out of memory Out of memory"},
		{"DIM A(2,2,2):A(1.9,2,0)=4:PRINT A(1,2,-.5)\nDIM A(1)\nA(1)=1\nA(-1,0,0)=1", "4. Duplicate Definition Subscript out of range Data out of range"},
		{"10 A$=A$+\"X\":GOTO 10\nRUN\nPRINT LEN A$", "String too long in 10 255."},
		{`A$="ABC":B$=A$:A$=MID$(A$,2)+A$:A$=RIGHT$(A$,4):PRINT A$;B$`, "CABCABC"},
		{"10 DATA -1, \" a,b\" ,x:y ,&H10,007\nREAD A,B$,C$,D,E$:PRINT A;B$;C$;D;E$", "-1. a,bx:y16.007"},
		{"10 ON ERROR GOTO 90\n20 IF 1 THEN A=1/0:PRINT 2:END\n90 PRINT ERN:RESUME NEXT\nRUN", "21. 2."},
		{"10 ON ERROR GOTO 90\n20 A=1/0\n90 A=LN 0\nRUN", "Illegal function call in 90"},
		{"10 ON ERROR GOTO 90:ON ERROR GOTO 0:A=1/0\n90 RESUME\nRUN\nRUN 90", "Division by Zero in 10 RESUME without error in 90"},
		{"10 LIST\nRUN", "Direct command error in 10"},
		{"10 A\n20  b\n30 C\nLIST 20\nLIST -10\nLIST 30-\n0 D\n65280 E", "20 b 10 A 30 C Illegal line number Illegal line number"},
		{"10 STOP:PRINT 1\nRUN\n20 END\nCONT", "Break in 10 Can't continue"},
		{"10 FOR I=1 TO 2:STOP:NEXT\nRUN\nFOR J=1 TO 2:NEXT\nCONT\nCONT\nCONT", "Break in 10 Break in 10 Can't continue"},
		{"10 STOP:RETURN\nGOSUB 10:PRINT 1\nCONT", "Break in 10"},
		{"10 PRINT A\nA=5:GOTO 10\nRUN", "5. 0."},
		{"10 A=RND 1\nRUN\nB$=STR$ A\nRANDOMIZE:PRINT B$=STR$ RND 1\nGOTO 10\nPRINT B$=STR$ A", "0. 0."},
		{"A=1:B=2:INPUT A,\"B:\",B,C$:PRINT A;B;C$\n\nA+SQR 9\n a,b", "? B: ? 1.4. a,b"},
		{"INPUT A\n1+\nINPUT A\n\"X\"", "? Syntax error ? Type mismatch"},
		{`USING "##.#":PRINT MDF 1.25;MDF -.04`, "1.3 0.0"},
		{"LOCATE 239\nLOCATE ,7\nWAIT 65536\nINKEY$=1", "Data out of range Data out of range Data out of range Syntax error"},
		{"CLS:LINE (0,60)-(20,60),&HA000:PRINT POINT(0,60);POINT(1,60);POINT(2,60);POINT(16,60)", "1.0.1.1."},
		{"CLS:LINE (0,60)-(9,69),X,0,BF:LINE -(0,60),R,,B:PRINT POINT(5,65);POINT(5,60)", "1.0."},
		{"CLS:GCURSOR (8,60):GPRINT 128;\"01\":PRINT POINT(8,60);POINT(15,61);POINT(8,61)\nGPRINT \"F\"", "1.1.0. Illegal function call"},
		{"CLS:CIRCLE (99,40),20,0,90,.5:PRINT POINT(119,40);POINT(99,30);POINT(79,40);POINT(99,50)", "1.1.0.0."},
	} {
		newRig(t).expect(c[0], c[1])
	}
}
