package zx81

import (
	"maps"
	"slices"

	"cathode/machine/zx81/internal/charset"
	"cathode/machine/zx81/internal/float"
)

// Keeping the variables' cells and their records in step, in both directions.

// save sets memory from a cell. A zero that is there already keeps its other bytes.
func (m *computer) save(v *variable, index int) {
	if cell := v.cellAt(index); cell != nil {
		if to := m.mem[m.address(v)+v.values()+index*float.Size:]; *cell != float.Decode(to) {
			float.Encode(to, *cell)
		}
	}
}

func (m *computer) saveAt(at int) {
	for _, v := range m.table {
		if offset := at - m.address(v); !m.loose && offset >= v.values() && offset < v.size {
			m.save(v, (offset-v.values())/float.Size)
		}
	}
}

func (m *computer) flush() {
	for _, v := range m.table {
		for i := 0; !m.loose && v.cellAt(i) != nil; i++ {
			m.save(v, i)
		}
	}
}

// loosen makes memory the only truth until reindex.
func (m *computer) loosen() {
	m.flush()
	m.loose = true
}

// reindex reads the records afresh. They may hold anything. Of two with one name, the first is the one found.
func (m *computer) reindex() {
	for _, v := range m.table {
		*v = variable{name: v.name}
	}
	m.table, m.loose = nil, false
	start := m.word(vars)
	for at, end := start, min(m.word(eLine), ramEnd); at < end && m.mem[at] != endOfVariables; {
		found, whole := readRecord(m.mem[at:end])
		if !whole {
			break
		}
		if v := m.symbol(found.name); !v.exists() {
			found.at = at - start
			*v = found
			m.table = append(m.table, v)
			for i := 0; v.cellAt(i) != nil; i++ {
				*v.cellAt(i) = float.Decode(m.mem[at+v.values()+i*float.Size:])
			}
		}
		at += found.size
	}
	maps.DeleteFunc(m.symbols, func(name string, v *variable) bool { // poked names have no end
		return !v.exists() && len(name) > len("A()")
	})
	m.limitCalls()
	m.forget()
}

func readRecord(record []byte) (v variable, whole bool) {
	if len(record) <= textField {
		return v, false
	}
	v.kind, v.name = kind(record[0]&^letterBits), charset.Shown(record[0]&letterBits|0x20)
	v.size = textField + int(record[1]) + int(record[2])<<8
	switch v.kind {
	case shortNumber:
		v.size = limitField
	case loopCounter:
		v.size = loopSize
	case longNumber:
		last := 1 + slices.IndexFunc(record[1:], func(code byte) bool { return code >= charset.Inverse })
		v.name += charset.Shown(record[1:max(last, 1)]...) + charset.Shown(record[last]&63)
		v.size = last + 1 + float.Size
	case simpleString:
		v.name += "$"
	case stringArray:
		v.name += "$"
		return v, v.size <= len(record) && v.readSizes(record[:v.size], 1)
	case numberArray:
		v.name += "()"
		return v, v.size <= len(record) && v.readSizes(record[:v.size], float.Size)
	default:
		return v, false
	}
	return v, v.size <= len(record)
}

func (v *variable) readSizes(record []byte, elementSize int) (whole bool) {
	if len(record) <= textField || record[textField] == 0 || len(record) < sizesField+2*int(record[textField]) {
		return false
	}
	counts := make([]int, record[textField])
	for i := range counts {
		counts[i] = int(record[sizesField+2*i]) + int(record[sizesField+2*i+1])<<8
	}
	if sizesField+2*len(counts)+elementSize*product(counts) > len(record) {
		return false
	}
	v.shape(counts)
	return true
}
