package runtime

import "encoding/binary"

// An entry has the first bytes of a form that wakes a rule if it stands at the entry point.
type entry struct {
	start uint32
	fixed uint32 // the bits of those that count
	wakes int32
}

// wakeAtEntry has the rules decided whose strings start as the code of a Windows program does.
func (s *Scan) wakeAtEntry() {
	if !s.IsPE() || s.EntryPointOfPE() < 0 {
		return
	}
	if s.entries == nil {
		s.entries = entriesOf(s.table)
	}
	var code [4]byte
	copy(code[:], s.Data[s.EntryPointOfPE():])
	word := binary.LittleEndian.Uint32(code[:])
	for _, e := range s.entries {
		if (word^e.start)&e.fixed == 0 {
			s.due[e.wakes/64] |= 1 << (e.wakes % 64)
		}
	}
}

// entriesOf returns those of a table, and never nil.
func entriesOf(t *Table) []entry {
	all := []entry{}
	for _, str := range t.Strings {
		for i := 0; str.Wakes > 0 && i < len(str.Forms); i++ {
			var start, fixed [4]byte
			copy(fixed[:copy(start[:], str.Forms[i].Text)], "\xff\xff\xff\xff")
			copy(fixed[:], str.Forms[i].Mask)
			all = append(all, entry{binary.LittleEndian.Uint32(start[:]), binary.LittleEndian.Uint32(fixed[:]), str.Wakes - 1})
		}
	}
	return all
}
