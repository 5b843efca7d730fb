package verify

import "bytes"

// Complete calls found with each form of e that matches, given that its text stands at b[core].
func (v *Verifier) Complete(base int64, b []byte, core int, e *Entry, found func(start, end, p int)) {
	for at := max(core-e.Most, 0); at <= core-e.Least; at++ {
		if v.WideJumps && e.Most-e.Least >= wideJump {
			at += v.misses(b, at, core-e.Least-at, e.From)
		}
		if e.From < e.To {
			v.follow(b, at, core, e, e.From, e.Number, func(end, p int) {
				if end <= len(b) && (!v.Conditions || v.holds(base, b, at, end, e)) {
					found(at, end, p)
				}
			})
		} else if !v.Conditions || v.holds(base, b, at, at+len(e.Text), e) {
			found(at, at+len(e.Text), e.Number)
		}
	}
}

// follow tries the pieces of e from piece n on at b[i], where the choices before piece n lead to form p. If core is
// an offset, the piece with the key must start there. The function reached gets the end of each form that matches,
// and the lowest of the forms that run past the end of b.
func (v *Verifier) follow(b []byte, i, core int, e *Entry, n, p int, reached func(end, p int)) {
	if n == e.To || i > len(b) {
		reached(i, p)
		return
	}
	if (!v.TriesStarts || core >= 0) && n == e.Core && i != core {
		return
	}
	for next := v.nextStep(n); n < next; n++ {
		piece := &v.Pieces[n]
		if v.startsPiece(b[i:min(i+len(piece.Text), len(b))], piece) {
			for jump := piece.Least; jump <= piece.Most; jump++ {
				if v.WideJumps && piece.Most-jump >= wideJump && next < e.To {
					jump += v.skipJump(b, i+len(piece.Text)+jump, piece.Most-jump, core, e, next)
				}
				v.follow(b, i+len(piece.Text)+jump, core, e, next, p+(jump-piece.Least)*piece.Scale, reached)
			}
		}
		p += (piece.Most - piece.Least + 1) * piece.Scale
	}
}

// wideJump is the fewest lengths of a jump for which searching for the next piece beats trying each length.
const wideJump = 8

// skipJump returns how many offsets from i on can be skipped, because piece n of e cannot stand there. The result is
// no more than most.
func (v *Verifier) skipJump(b []byte, i, most, core int, e *Entry, n int) int {
	if n != e.Core || core < 0 {
		return v.misses(b, i, most, n)
	} else if core < i {
		return most
	}
	return min(core-i, most)
}

// misses returns how many offsets from i on lack the first fixed bytes of piece n. The result is no more than most.
// An offset does not count if those bytes would run past the end of b, or if piece n has an alternative.
func (v *Verifier) misses(b []byte, i, most, n int) int {
	piece := &v.Pieces[n]
	from, to := 0, len(piece.Text)
	if v.Masks && piece.Mask != "" {
		for from < to && piece.Mask[from] != 0xFF {
			from++
		}
		for to = from; to < len(piece.Mask) && piece.Mask[to] == 0xFF; {
			to++
		}
	}
	if piece.Or || from == to || i+to > len(b) {
		return 0
	}
	window := b[i+from : min(i+most+to, len(b))]
	if at := bytes.Index(window, View(piece.Text[from:to])); at >= 0 {
		return at
	}
	return min(len(window)-(to-from)+1, most)
}

// nextStep returns the number of the first piece after piece n and its alternatives.
func (v *Verifier) nextStep(n int) int {
	for v.Pieces[n].Or {
		n++
	}
	return n + 1
}

// startsPiece reports whether the bytes of a piece start with b.
func (v *Verifier) startsPiece(b []byte, piece *Piece) bool {
	if v.Masks && piece.Mask != "" {
		return v.fitsMask(b, piece.Text, piece.Mask)
	}
	return string(b) == piece.Text[:len(b)]
}

// FormLength returns the length of form p of e, where the first form of e is 0.
func (v *Verifier) FormLength(e *Entry, p int) int {
	if e.From == e.To {
		return len(e.Text)
	}
	return v.piecesLength(e.From, e.To, p)
}

// piecesLength returns how many bytes form p takes for the pieces from n up to end.
func (v *Verifier) piecesLength(n, end, p int) (length int) {
	for n < end {
		piece := &v.Pieces[n]
		if forms := (piece.Most - piece.Least + 1) * piece.Scale; p >= forms {
			// The form takes a later alternative.
			p -= forms
			n++
			continue
		}
		length += len(piece.Text) + piece.Least + p/piece.Scale
		p %= piece.Scale
		n = v.nextStep(n)
	}
	return length
}
