package patterns

import (
	"errors"
	"slices"
	"unicode/utf8"

	"github.com/kmpgen/kmpgen/automaton"
)

// The limits on one signature.
const (
	maxForms   = 1024
	maxNesting = 16
)

var errTooManyForms = errors.New("the signature has more forms than the limit of 1,024: " +
	"narrow its jumps and alternatives, or split it into signatures with different names")

// A cell is a byte of a pattern, and the bits of it that must match.
type cell struct {
	value, mask byte
	inHex       bool // it was not written as text
	mayFold     bool // it is text outside ASCII, and such letters are to fold
}

// A form is a sequence of a fixed length.
type form []cell

// withText appends some bytes to f.
func (f form) withText(text []byte, foldUnicode bool) form {
	f = slices.Grow(f, len(text))
	for _, c := range text {
		f = append(f, cell{value: c, mask: 0xFF, mayFold: foldUnicode && c >= utf8.RuneSelf})
	}
	return f
}

// A part is a piece of a signature: some bytes, a jump, or a choice between sequences of parts.
type part struct {
	bytes        form
	least, most  int
	alternatives [][]part
}

func (p part) isJump() bool { return p.bytes == nil && p.alternatives == nil }

// appendJump adds a jump to parts. Jumps that are separated only by wildcards are merged, which
// leaves the same forms in the same order.
func appendJump(parts []part, least, most int) []part {
	n, between := len(parts), 0
	if n > 0 && parts[n-1].bytes != nil && !parts[n-1].bytes.hasBits() {
		n, between = n-1, len(parts[n-1].bytes)
	}
	if n == 0 || !parts[n-1].isJump() || parts[n-1].most > automaton.MaxBytes-between-most {
		return append(parts, part{least: least, most: most})
	}
	parts[n-1].least, parts[n-1].most = parts[n-1].least+between+least, parts[n-1].most+between+most
	return parts[:n]
}

// A choice is a list of different forms, within the limits.
type choice struct {
	forms []form
	known map[uint64][]form // by their hashes
	size  int
	room  int // for bytes
}

// add adds f unless it is there.
func (c *choice) add(f form) error {
	hash := uint64(len(f))
	for _, x := range f {
		hash = hash*0x100000001b3 + uint64(x.value)<<8 + uint64(x.mask)
	}
	switch {
	case slices.ContainsFunc(c.known[hash], f.equal):
		return nil
	case len(c.forms) == maxForms:
		return errTooManyForms
	case len(f) > c.room-c.size:
		return errTooLong
	}
	if c.known == nil {
		c.known = map[uint64][]form{}
	}
	c.forms, c.known[hash], c.size = append(c.forms, f), append(c.known[hash], f), c.size+len(f)
	return nil
}

// equal reports whether two forms are sure to match the same texts.
func (f form) equal(g form) bool {
	return slices.EqualFunc(f, g, func(x, y cell) bool {
		return x.value == y.value && x.mask == y.mask && x.mayFold == y.mayFold
	})
}

// fewestForms returns a number of forms that parts are sure to have, up to just past the
// limit. Following each of m forms by each of n gives at least m+n-1 different ones.
func fewestForms(parts []part) int {
	n := 1
	for _, p := range parts {
		own := p.most - p.least + 1
		for _, sequence := range p.alternatives {
			own = max(own, fewestForms(sequence))
		}
		n = min(n+own-1, maxForms+1)
	}
	return n
}

// expand returns the forms of a sequence of parts, which may take room bytes in all. It
// gives up as soon as it has one too many, since more parts cannot make them fewer.
func expand(parts []part, room int) ([]form, error) {
	if fewestForms(parts) > maxForms {
		return nil, errTooManyForms
	} else if len(parts) == 1 && len(parts[0].bytes) <= room {
		return parts[0].forms(room)
	}
	heads, size := []form{nil}, 0
	for _, p := range parts {
		tails, err := p.forms(room)
		if err != nil {
			return nil, err
		}
		if len(tails) == 1 {
			if len(tails[0]) > (room-size)/len(heads) {
				return nil, errTooLong
			}
			for i := range heads {
				heads[i], size = append(heads[i], tails[0]...), size+len(tails[0])
			}
			continue
		}
		c := choice{room: room}
		for _, head := range heads {
			for _, tail := range tails {
				if err := c.add(slices.Concat(head, tail)); err != nil {
					return nil, err
				}
			}
		}
		heads, size = c.forms, c.size
	}
	return heads, nil
}

func (p part) forms(room int) ([]form, error) {
	if p.bytes != nil {
		return []form{p.bytes}, nil
	} else if p.most > room {
		return nil, errTooLong
	}
	c, gap := choice{room: room}, make(form, p.most)
	for n := p.least; n <= p.most && p.alternatives == nil; n++ {
		if c.forms, c.size = append(c.forms, gap[:n:n]), c.size+n; c.size > room {
			return nil, errTooLong
		}
	}
	for _, sequence := range p.alternatives {
		forms, err := expand(sequence, room)
		for i := 0; err == nil && i < len(forms); i++ {
			err = c.add(forms[i])
		}
		if err != nil {
			return nil, err
		}
	}
	return c.forms, nil
}
