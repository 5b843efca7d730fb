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
	return _Xpick(read(table, read(table, c.at)))
}

func _Xpick(i int) int { return strings.Count("X", key) + i }
`

// specialized returns the one file that the sources make, and what it uses.
func specialized(t *testing.T, sources ...[]byte) (string, map[string]bool) {
	t.Helper()
	result, err := Files([][][]byte{sources}, Config{
		Flags:     map[string]bool{"m.Slow": false, "m.Wide": true},
		Constants: map[string]string{"m.Table": "table", "m.Key": "key", "m.Other": "other"},
		Readers:   map[string]string{"m.Table": "read"},
		Roots:     []string{".Find"},
		Receiver:  "NAMEMatcher",
		State:     "cursor",
		Method:    func(receiver, name string) string { return strings.Replace(name, "next", receiver, 1) },
		Moved:     map[string]string{"NameOf": "String"},
		Cases:     map[string][]string{"command": {"2"}},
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
	return -i
}

func read(i int, j int) int { return i + j }
`

const withoutState = `package p

func (m XMatcher) Find(unread bool, i int) int { return _Xouter(_Xinner(i)) }

func _Xouter(i int) int { return _Xinner(i) + _Xread(i, 1) }

func _Xinner(i int) int { return -i }

func _Xread(i int, j int) int { return i + j }
`

func TestUnreadStateIsDropped(t *testing.T) {
	if got, _ := specialized(t, []byte(withState)); got != withoutState {
		t.Errorf("got:\n%s\nwant:\n%s", got, withoutState)
	}
}

func TestFlagsInConditions(t *testing.T) {
	for general, want := range map[string]string{
		"return m.Wide && a":                                          "return a",
		"return a || !m.Slow":                                         "return true",
		"return a && (m.Slow || b)":                                   "return a && b",
		"return a && (m.Slow || b || c)":                              "return a && (b || c)",
		"if a = b; m.Slow { x() }\ny()":                               "a = b y()",
		"if m.Slow { x() } else if a { y() }":                         "if a { y() }",
		"if a { x() } else if m.Slow { y() }":                         "if a { x() }",
		"if a { x() } else if m.Wide { y() } else { z() }":            "if a { x() } else { y() }",
		"switch command {\ncase 1:\nx()\ncase 2, 3:\ny()\n}":          "switch command { case 2, 3: y() }",
		"switch { case m.Slow && a: x(); case b: y() }":               "switch { case b: y() }",
		"switch { case a: x(); case m.Wide: y(); default: z() }":      "switch { case a: x() default: y() }",
		"switch { case m.Slow: x(); case m.Wide: return a }; z()":     "return a",
		"switch { case a: if m.Wide { return b }; x(); case c: y() }": "switch { case a: return b case c: y() }",

		// A break keeps what it breaks out of.
		"for { switch { case m.Wide: break }; x() }":       "for { switch { default: break } x() }",
		"for { switch 1 { case 1: break }; x() }":          "for { switch { default: break } x() }",
		"for { switch { case m.Wide: for { break } } }":    "for { for { break } }",
		"for p := a; p >= 0; p = -1 { continue }":          "for p := a; p >= 0; p = -1 { continue }",
		"switch 3 { case 1, 2: x(); default: y() }":        "y()",
		"switch command { case 2: x(); default: y() }":     "switch command { case 2: x() default: y() }",
		"switch { case m.Slow, a: x() }":                   "switch { case false, a: x() }",
		"switch { case m.Wide: fallthrough; case a: x() }": "switch { case true: fallthrough case a: x() }",

		// A name keeps its scope.
		"for { if m.Wide { n := 1; x(n) }; y(n) }":   "for { { n := 1 x(n) } y(n) }",
		"n := 0; if m.Wide { n, k := x(); y(n, k) }": "n := 0 { n, k := x() y(n, k) }",
		"if n := x(); m.Wide { y(n) }; z(n)":         "{ n := x() y(n) } z(n)",
		"f(func(n int) { if m.Wide { n := 1 } })":    "f(func(n int) { { n := 1 } })",
		"if m.Wide { n := 1; x(n) }; y()":            "n := 1 x(n) y()",

		"if m.Wide {\n// Nothing is left to do.\n}\nx()":            "x()",
		"switch {\ncase m.Wide:\n// Nothing is left to do.\n}\nx()": "x()",
	} {
		got, _ := specialized(t, []byte("package p\nfunc (m T) Find() {\n"+general+"\n}"))
		if got = strings.Join(strings.Fields(got), " "); got != "package p func (m XMatcher) Find() { "+want+" }" {
			t.Errorf("%s\ngot  %s\nwant %s", general, got, want)
		}
	}
}

const withTypes = `package p

func (m *machine) Find() used { return m.Other2() }

// Other2 is not asked for.
func (m *machine) Other2() used { return m.Find() }

type used int

func (u used) String() string { return "" }

func (u used) private() {}

type unused int

func (u unused) String() string { return "" }
`

const withUsedTypes = `package p

func (m XMatcher) Find() _Xused { return _XOther2() }

// _XOther2 is not asked for.
func _XOther2() _Xused { return (XMatcher{}).Find() }

type _Xused int

func (u _Xused) String() string { return "" }
`

func TestOnlyRootsStayMethods(t *testing.T) {
	if got, _ := specialized(t, []byte(withTypes)); got != withUsedTypes {
		t.Errorf("got:\n%s\nwant:\n%s", got, withUsedTypes)
	}
}

const withParts = `package p

type cursor struct {
	open bool
	base int
	at   int
}

type number int

func (m *machine) Find(n number) int {
	c := &cursor{at: 1}
	return quick{m}.next(c, 5, len(m.NameOf(n)))
}

// NameOf names n.
func (m *machine) NameOf(n number) string { return "" }

// next is that of one part.
func (m quick) next(c *cursor, unread, i int) int {
	var spare int
	if c.open {
		spare++
	}
	return c.base + c.at + i
}

func (m slow) next(c *cursor, unread, i int) int { return unread }
`

const flattened = `package p

type _Xcursor struct {
	at int
}

type _Xnumber int

func (m XMatcher) Find(n _Xnumber) int {
	c := &_Xcursor{at: 1}
	return _Xquick(c, len(n.String()))
}

// String names n.
func (n _Xnumber) String() string { return "" }

// _Xquick is that of one part.
func _Xquick(c *_Xcursor, i int) int { return c.at + i }
`

func TestPartsAndUnsetFields(t *testing.T) {
	if got, _ := specialized(t, []byte(withParts)); got != flattened {
		t.Errorf("got:\n%s\nwant:\n%s", got, flattened)
	}
}

// TestOtherFieldsAreLeft has a field that only assembly sets, and one that shares its name with the state's.
func TestOtherFieldsAreLeft(t *testing.T) {
	const source = `package p

type cursor struct {
	base int
}

type block struct {
	at   int
	base int
}

func (m *machine) Find(c *cursor, k *block) int { return k.at + k.base + c.base }
`
	if got, _ := specialized(t, []byte(source)); !strings.Contains(got, "k.at + k.base + c.base") {
		t.Errorf("got:\n%s", got)
	}
}

func TestTrivialFunctionsAndKnownLoops(t *testing.T) {
	const source = `package p

func (m *machine) Find(b []byte, x int) int {
	m.prepare()
	for p := x; p >= 0; p = m.after(p) {
		x = m.blur(x+1) * 2
	}
	if m.fits(b) && m.starts(b) {
		return m.differs(b)
	}
	return x
}

func (m *machine) prepare() {
	if m.Slow {
		panic(0)
	}
}

func (m *machine) after(p int) int     { return -1 }
func (m *machine) blur(x int) int      { return x | m.Mask }
func (m *machine) fits(b []byte) bool { return !m.Slow || len(b) > 0 }

func (m *machine) starts(b []byte) bool {
	for _, r := range m.Bytes {
		if b[r.At] != r.Byte {
			return false
		}
	}
	return true
}

func (m *machine) differs(b []byte) int {
	var x int
	for _, r := range m.Bytes {
		x |= m.load(b[r.At:]) ^ r.Byte
	}
	return x
}

func (m *machine) load(b []byte) int {
	switch m.Size {
	case 1:
		return int(b[0])
	case 2:
		return int(b[1])
	}
	return 0
}
`
	const want = `package p

func (m M) Find(b []byte, x int) int {
	if p := x; p >= 0 {
		x = (x + 1) * 2
	}
	if starts(b) {
		return differs(b)
	}
	return x
}

func starts(b []byte) bool {
	return b[0] == 0 && // first
		b[3] == 'x'
}

func differs(b []byte) int {
	return load(b) | // first
		(load(b[3:]) ^ 'x')
}

func load(b []byte) int { return int(b[1]) }
`
	result, err := Files([][][]byte{{[]byte(source)}}, Config{
		Flags: map[string]bool{"m.Slow": false}, Values: map[string]string{"m.Mask": "0", "m.Size": "2"},
		Records: map[string][]Record{"m.Bytes": {{map[string]string{"At": "0", "Byte": "0"}, "first"}, {map[string]string{"At": "3", "Byte": "'x'"}, ""}}},
		Roots:   []string{".Find"}, Receiver: "M", Final: strings.NewReplacer(),
		Method: func(_, name string) string { return name }, Rename: func(name string) string { return name },
	})
	if err != nil {
		t.Fatal(err)
	}
	f := jen.NewFile("p")
	for _, decl := range result.Files[0] {
		f.Add(decl)
	}
	if got := strings.ReplaceAll(f.GoString(), "}\nfunc", "}\n\nfunc"); got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}
