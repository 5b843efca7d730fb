package search

import "github.com/kmpgen/kmpgen/internal/plan"

// complete calls found with each form of e that matches, given that its text stands at b[core].
func (m *Machine) complete(c *cursor, b []byte, core int, e *plan.Entry, found func(hit)) {
	for at := max(core-e.Most, 0); at <= core-e.Least; at++ {
		if e.From < e.To {
			m.follow(b, at, core, e, e.From, e.Number, func(end, p int) {
				if end <= len(b) && (!m.Conditions || m.holds(c, b, at, end, e)) {
					found(hit{at, end, p})
				}
			})
		} else if !m.Conditions || m.holds(c, b, at, at+len(e.Text), e) {
			found(hit{at, at + len(e.Text), e.Number})
		}
	}
}

// follow tries the pieces of e from piece n on at b[i], where the choices before them lead to
// form p. Unless core is -1, the piece with the key must start there. It calls reached with
// the end of each form that matches, and with the lowest of those that run past the end of b.
func (m *Machine) follow(b []byte, i, core int, e *plan.Entry, n, p int, reached func(end, p int)) {
	if n == e.To || i > len(b) {
		reached(i, p)
		return
	}
	if (!m.Tries || core >= 0) && n == e.Core && i != core {
		return
	}
	for next := m.nextStep(n); n < next; n++ {
		piece := &m.Pieces[n]
		if m.startsPiece(b[i:min(i+len(piece.Text), len(b))], piece) {
			for jump := piece.Least; jump <= piece.Most; jump++ {
				m.follow(b, i+len(piece.Text)+jump, core, e, next, p+(jump-piece.Least)*piece.Scale, reached)
			}
		}
		p += (piece.Most - piece.Least + 1) * piece.Scale
	}
}

// nextStep returns the piece after n and all that may stand in its place.
func (m *Machine) nextStep(n int) int {
	for m.Pieces[n].Or {
		n++
	}
	return n + 1
}

// startsPiece reports whether the bytes of a piece start with b.
func (m *Machine) startsPiece(b []byte, piece *plan.Piece) bool {
	if m.Masks && piece.Mask != "" {
		return m.fitsMask(b, piece.Text, piece.Mask)
	}
	return string(b) == piece.Text[:len(b)]
}

// formLength returns the length of form number p of e, counted from its first.
func (m *Machine) formLength(e *plan.Entry, p int) (length int) {
	if e.From == e.To {
		return len(e.Text)
	}
	for n := e.From; n < e.To; {
		piece := &m.Pieces[n]
		if forms := (piece.Most - piece.Least + 1) * piece.Scale; p >= forms {
			p, n = p-forms, n+1
		} else {
			length, p, n = length+len(piece.Text)+piece.Least+p/piece.Scale, p%piece.Scale, m.nextStep(n)
		}
	}
	return length
}
