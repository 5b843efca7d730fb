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

func TestFiles(t *testing.T) {
	result, err := Files([][][]byte{{[]byte(general), []byte(override)}}, Config{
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
	if got := f.GoString(); got != want {
		t.Errorf("got:\n%s\nwant:\n%s", got, want)
	}
	if !result.Uses["m.Key"] || result.Uses["m.Other"] {
		t.Errorf("Uses = %v, want m.Key and not m.Other", result.Uses)
	}
}
