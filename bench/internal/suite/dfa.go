package suite

import "slices"

// A tableDFA is the plain DFA that libraries run: a row of byte classes for each state, with
// states numbered by where their rows start, and the matching ones last. A byte costs it one
// dependent load and one comparison.
type tableDFA struct {
	class      [256]uint8
	next       []uint32
	firstMatch uint32
	matches    []int32 // how many patterns end at a state, at the start of its row
}

// newTableDFA returns nil for patterns that are not literals, or too many for a table.
func newTableDFA(j *job) *tableDFA {
	a := j.automaton
	d, err := a.DFA()
	if err != nil || j.Literals() == nil {
		return nil
	}
	class, classes := a.Classes()
	t := &tableDFA{class: class, next: make([]uint32, a.States()*classes), matches: make([]int32, a.States()*classes)}
	rows, n := make([]uint32, a.States()), 0
	for _, matching := range []bool{false, true} {
		t.firstMatch = uint32(n)
		for s := range rows {
			if ends := len(slices.Collect(a.Matches(s))); (ends > 0) == matching {
				rows[s], t.matches[n], n = uint32(n), int32(ends), n+classes
			}
		}
	}
	for s, row := range rows {
		for c, k := range class {
			t.next[row+uint32(k)] = rows[d.Step(s, byte(c))]
		}
	}
	return t
}

func (t *tableDFA) countEvery(b []byte) (n int) {
	s, next, firstMatch := uint32(0), t.next, t.firstMatch
	for _, c := range b {
		if s = next[s+uint32(t.class[c])]; s >= firstMatch {
			n += int(t.matches[s])
		}
	}
	return n
}

// countDisjoint is for one pattern.
func (t *tableDFA) countDisjoint(b []byte) (n int) {
	s, next, firstMatch := uint32(0), t.next, t.firstMatch
	for _, c := range b {
		if s = next[s+uint32(t.class[c])]; s >= firstMatch {
			n, s = n+1, 0
		}
	}
	return n
}

func (t *tableDFA) containsEach(lines [][]byte) (n int) {
	next, firstMatch := t.next, t.firstMatch
	for _, line := range lines {
		s := uint32(0)
		for _, c := range line {
			if s = next[s+uint32(t.class[c])]; s >= firstMatch {
				n++
				break
			}
		}
	}
	return n
}
