package z80

import (
	"encoding/hex"
	"testing"
)

// A board is 64K of RAM, with ports that read as their upper address lines.
type board struct {
	ram  [0x10000]byte
	port uint16 // the last one written to
	sent byte
}

func (b *board) Read(address uint16) byte         { return b.ram[address] }
func (b *board) Write(address uint16, value byte) { b.ram[address] = value }
func (b *board) In(port uint16) byte              { return high(port) }
func (b *board) Out(port uint16, value byte)      { b.port, b.sent = port, value }

// boot gives a processor with code, in hexadecimal, at address 0.
func boot(tb testing.TB, code string, intel bool) (*CPU, *board) {
	bus := new(board)
	if _, err := hex.Decode(bus.ram[:], []byte(code)); err != nil {
		tb.Fatal(err)
	}
	return &CPU{Intel8080: intel, Bus: bus}, bus
}

func TestStates(t *testing.T) {
	for _, c := range []struct {
		name, code string
		intel      bool
		states     int
		next       uint16
	}{
		{"LD B,C", "41", false, 4, 1},
		{"INC (HL)", "34", false, 11, 1},
		{"JR", "18FE", false, 12, 0},
		{"JR Z, not taken", "2810", false, 7, 2},
		{"DJNZ", "1010", false, 13, 0x12},
		{"CALL NZ", "C43412", false, 17, 0x1234},
		{"CALL Z, not taken", "CC3412", false, 10, 3},
		{"RET NZ", "C0", false, 11, 0xC0},
		{"RST 28h", "EF", false, 11, 0x28},
		{"BIT 0,(HL)", "CB46", false, 12, 2},
		{"INC IXH", "DD24", false, 8, 2},
		{"LD A,(IX+d)", "DD7E01", false, 19, 3},
		{"LD (IY+d),n", "FD360102", false, 19, 4},
		{"BIT 0,(IX+d)", "DDCB0146", false, 20, 4},
		{"SET 0,(IX+d),B", "DDCB01C0", false, 23, 4},
		{"a prefix before a prefix", "DDFD", false, 4, 1},
		{"LDI", "EDA0", false, 16, 2},
		{"a round of LDIR", "EDB0", false, 21, 0},
		{"an unused ED", "ED00", false, 8, 2},
		{"MOV B,C", "41", true, 5, 1},
		{"INR M", "34", true, 10, 1},
		{"XTHL", "E3", true, 18, 1},
		{"CNZ", "C43412", true, 17, 0x1234},
		{"CZ, not taken", "CC3412", true, 11, 3},
		{"alias of NOP", "18", true, 4, 1},
		{"alias of JMP", "CB3412", true, 10, 0x1234},
		{"alias of CALL", "ED3412", true, 17, 0x1234},
		{"alias of RET", "D9", true, 10, 0xD9},
	} {
		cpu, _ := boot(t, c.code, c.intel)
		if states := cpu.Step(); states != c.states || cpu.PC != c.next {
			t.Errorf("%s took %d T-states and led to %04X", c.name, states, cpu.PC)
		}
	}
}

// BenchmarkStep loops over loads, arithmetic, an indexed store, a shift, a call and the stack.
func BenchmarkStep(b *testing.B) {
	cpu, _ := boot(b, "DD210080"+"7E"+"81"+"23"+"DD7701"+"CB11"+"CD1300"+"10F3"+"18F1"+"E5"+"19"+"D1"+"FE20"+"C9", false)
	states := 0
	b.ReportAllocs()
	for b.Loop() {
		states += cpu.Step()
	}
	b.ReportMetric(float64(states)/b.Elapsed().Seconds()/1e6, "MHz")
}
