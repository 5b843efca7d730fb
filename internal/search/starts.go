package search

import (
	"encoding/binary"

	"github.com/kmpgen/kmpgen/internal/plan"
)

// mayStart reports whether a key may start at b[i]. A hash of the first few bytes says
// how many bytes all such keys have, up to eight, and a hash of those decides.
func (m *Machine) mayStart(b []byte, i int) bool {
	w := binary.LittleEndian.Uint64(b[i:])
	if m.Fold {
		w &^= 0x2020202020202020
	}
	h := m.startHash(w)
	return m.StartBits[h/8]&(1<<(h%8)) != 0
}

// startHash hashes as many bytes of w as all keys that start like it have.
func (m *Machine) startHash(w uint64) uint64 {
	unused := m.StartSpares[w*m.StartHash>>(m.StartShift&63)/4]
	return w << (unused & 63) * plan.Golden >> (m.StartShift & 63)
}

// deriveStarts fills in the two tables of mayStart.
func (m *Machine) deriveStarts() {
	for p := range m.Patterns {
		key := m.keyOf(p)
		unused := &m.StartSpares[m.start(key)*m.StartHash>>m.StartShift/4]
		*unused = uint8(max(int(*unused), 64-8*len(key)))
	}
	for p := range m.Patterns {
		h := m.startHash(m.start(m.keyOf(p)))
		m.StartBits[h/8] |= 1 << (h % 8)
	}
}

// start returns up to eight bytes of a key as the filters load them.
func (m *Machine) start(key string) uint64 {
	var b [8]byte
	copy(b[:], key)
	if m.Fold {
		return binary.LittleEndian.Uint64(b[:]) &^ 0x2020202020202020
	}
	return binary.LittleEndian.Uint64(b[:])
}
