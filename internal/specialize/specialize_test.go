package specialize

import (
	"strings"
	"testing"

	"github.com/dave/jennifer/jen"
)

const general = `package p

import (
	"bytes"
	"strings"
)

// A cursor is kept.
type cursor struct {
	ahead bool // only set
	at    int  // read
}

// Find is a root.
func (m *machine) Find(b []byte) int {
	c := cursor{ahead: true, at: 1}
	if m.Slow {
		unused()
	}
	if !m.Slow {
		// The fast way.
		if m.Wide {
			return m.pick(m.Table[m.Table[c.at]])
		}
	} else {
		c.at++
	}
	return bytes.IndexByte(b, 0)
}

func (m *machine) pick(i int) int { return 0 }

func unused() {}
`

const override = `package p

import "strings"

func (m other) pick(i int) int { return strings.Count("NAME", m.Key) + i }
`

const want = `package p

import "strings"

// A _Xcursor is kept.
type _Xcursor struct {
	at int // read
}

// Find is a root.
func (m XMatcher) Find(b []byte) int {
	c := _Xcursor{at: 1}
	// The fast way.
	return m.pick(read(table, read(table, c.at)))
}

func (m XMatcher) pick(i int) int { return strings.Count("X", key) + i }
`

// specialized returns the one file that the sources make, and what it uses.
func specialized(t *testing.T, sources ...[]byte) (string, map[string]bool) {
	t.Helper()
	result, err := Files([][][]byte{sources}, Config{
		Flags:     map[string]bool{"m.Slow": false, "m.Wide": true},
		Constants: map[string]string{"m.Table": "table", "m.Key": "key", "m.Other": "other"},
		Readers:   map[string]string{"m.Table": "read"},
		Receiver:  "NAMEMatcher",
		Rename:    func(name string) string { return "_NAME" + name },
		Final:     strings.NewReplacer("NAME", "X"),
	})
	if err != nil {
		t.Fatal(err)
	}
	f := jen.NewFile("p")
	for _, code := range result.Files[0] {
		f.Add(code)
	}
	return f.GoString(), result.Uses
}

func TestFiles(t *testing.T) {
	got, uses := specialized(t, []byte(general), []byte(override))
	if got != want {
		t.Errorf("got:\n%s\nwant:\n%s", got, want)
	}
	if !uses["m.Key"] || uses["m.Other"] {
		t.Errorf("Uses = %v, want m.Key and not m.Other", uses)
	}
}

const withState = `package p

type state struct{ calls int }

func (m *machine) Find(unread bool, i int) int {
	s := state{}
	return m.outer(&s, inner(nil, i))
}

func (m *machine) outer(s *state, i int) int { return inner(s, i) + read(i, 1) }

func inner(s *state, i int) int {
	if m.Slow {
		s.calls++
	}
	return i
}

func read(i int, j int) int { return i + j }
`

const withoutState = `package p

func (m XMatcher) Find(unread bool, i int) int {
	return m.outer(_Xinner(i))
}

func (m XMatcher) outer(i int) int { return _Xinner(i) + _Xread(i, 1) }

func _Xinner(i int) int {
	return i
}

func _Xread(i int, j int) int { return i + j }
`

func TestUnreadStateIsDropped(t *testing.T) {
	if got, _ := specialized(t, []byte(withState)); got != withoutState {
		t.Errorf("got:\n%s\nwant:\n%s", got, withoutState)
	}
}
