package patterns

import (
	"fmt"
	"slices"
)

// A Rule is one of a rule file, as it was read. Its metadata and its condition are still text.
type Rule struct {
	Name            string
	At              Place
	File            *Source
	Private, Global bool
	Tags            []string
	Meta, Condition Excerpt
	Strings         []String
}

// A Source is one reading of a rule file.
type Source struct {
	Path    string
	Imports []Excerpt // the modules that it has named so far
}

// A Place is where something stands in a file. Its line and column are counted from 1.
type Place struct {
	File      string // as messages show it
	Line, Col int
}

func (p Place) String() string { return fmt.Sprintf("%s:%d:%d", p.File, p.Line, p.Col) }

// Errorf returns an error that starts with the place.
func (p Place) Errorf(format string, args ...any) error {
	return fmt.Errorf("%s: %s", p, fmt.Sprintf(format, args...))
}

// An Excerpt is some text of a file.
type Excerpt struct {
	Text string
	At   Place
}

// A String is one of a rule's. It is text, or hex, or a regular expression.
type String struct {
	Name string // with its $
	At   Place

	// Its forms are Patterns[From:To] of the set. It has none if patterns cannot express it.
	From, To int

	Text   []byte
	Hex    []Part
	Regexp string // with its slashes and flags

	Modifiers []string
}

// Has reports whether the string has a modifier.
func (s *String) Has(modifier string) bool { return slices.Contains(s.Modifiers, modifier) }

// A Part is a piece of a hex string.
type Part = part

// Unbounded is the longest length of a jump that has none.
const Unbounded = 1 << 30

// Jump returns the shortest and the longest length of p, if it is a jump.
func (p part) Jump() (least, most int, ok bool) { return p.least, p.most, p.isJump() }

// Alternatives returns those that p is a choice between, or nil.
func (p part) Alternatives() [][]Part { return p.alternatives }

// Len returns how many bytes p has, if it is neither of those.
func (p part) Len() int { return len(p.bytes) }

// Byte returns one of them: the bits of it that count, and whether they must differ and not agree.
func (p part) Byte(i int) (value, mask byte, negated bool) {
	return p.bytes[i].value, p.bytes[i].mask, p.bytes[i].negated
}

func (t *text) placeOf(at pos) Place { return Place{t.name, at.line, at.col} }

// excerpt calls read, and returns the text that it has passed over.
func (t *text) excerpt(read func()) Excerpt {
	at := t.placeOf(t.pos)
	t.capturing, t.captured = true, t.captured[:0]
	read()
	t.capturing = false
	return Excerpt{string(t.captured), at}
}
