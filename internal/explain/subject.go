package explain

import (
	"fmt"
	"iter"
	"slices"
	"unicode"
	"unicode/utf8"

	"github.com/kmpgen/kmpgen/automaton"
	"github.com/kmpgen/kmpgen/internal/quote"
)

// A Symbol is what an automaton reads in one step: a byte, or a character.
type Symbol = rune

// strayBytes is added to a byte that is not UTF-8 to make a symbol that no character has.
const strayBytes = 0xDC00

// A Subject is an automaton as it is shown: with a step for each byte, or for each character.
//
// The automaton of characters lies within that of bytes. Its states are those whose prefix
// ends with a whole character. A suffix that is a prefix of valid UTF-8 starts with a whole
// character too, so the links of those states lead to one another.
type Subject struct {
	Source *automaton.Automaton
	Chars  bool

	step   func(s int, c byte) int // of the source
	states []state
	number []int // by state of the source, ours, if it is one
}

// A state of a subject has its children next to each other, as in the source.
type state struct {
	source, depth     int
	last              Symbol
	children, through int
	parent            int
}

// New returns a as it is shown: by bytes or, if chars, by characters.
func New(a *automaton.Automaton, chars bool) (*Subject, error) {
	for i := 0; chars && i < a.Patterns(); i++ {
		if why := notCharacters(a.Pattern(i)); why != "" {
			err := fmt.Errorf("-chars needs literals of valid UTF-8, and pattern %d, %s, %s", i, Name(a, i), why)
			if origin := a.Pattern(i).Origin; origin != "" {
				err = fmt.Errorf("%s: %w", origin, err)
			}
			return nil, err
		}
	}
	u := &Subject{Source: a, Chars: chars, step: a.Step, states: []state{{}}, number: make([]int, a.States())}
	for s := 0; s < len(u.states); s++ {
		u.states[s].children = len(u.states)
		u.addChildren(u.states[s].source, u.states[s].depth+1, nil)
		u.states[s].through = len(u.states)
		for _, child := range u.Edges(s) {
			u.states[child].parent = s
		}
	}
	return u, nil
}

// notCharacters says why p cannot be read by characters, or returns "".
func notCharacters(p automaton.Pattern) string {
	switch {
	case p.Mask != nil:
		return "has wildcards"
	case p.Wide:
		return "is UTF-16"
	case p.Anchored:
		return "has an offset in bytes"
	case !utf8.Valid(p.Bytes):
		return "is not that"
	}
	return ""
}

// addChildren adds the states that complete a symbol, of which the source's state has read a part.
func (u *Subject) addChildren(source, depth int, part []byte) {
	for c, t := range u.Source.Edges(source) {
		if read := append(part, c); u.Chars && !utf8.FullRune(read) {
			u.addChildren(t, depth, read)
		} else {
			u.number[t] = len(u.states)
			u.states = append(u.states, state{source: t, depth: depth, last: u.Symbols(read)[0]})
		}
	}
}

// Tabulate builds the DFA, which makes every later step take constant time.
func (u *Subject) Tabulate() error {
	d, err := u.Source.DFA()
	if err == nil {
		u.step = d.Step
	}
	return err
}

// States returns the number of states.
func (u *Subject) States() int { return len(u.states) }

// Depth returns the number of symbols in the prefix that state s stands for.
func (u *Subject) Depth(s int) int { return u.states[s].depth }

// Link returns the failure link of state s.
func (u *Subject) Link(s int) int { return u.number[u.Source.Link(u.states[s].source)] }

// Matches yields the patterns whose keys end on reaching state s.
func (u *Subject) Matches(s int) iter.Seq[int] { return u.Source.Matches(u.states[s].source) }

// IsOwn reports whether the key of pattern p is all of the prefix of state s, where it matches.
func (u *Subject) IsOwn(s, p int) bool {
	start, end := u.Source.Key(p)
	return end-start == u.Source.Depth(u.states[s].source)
}

// Edges yields each symbol that extends state s, in ascending order, with the state it leads to.
func (u *Subject) Edges(s int) iter.Seq2[Symbol, int] {
	return func(yield func(Symbol, int) bool) {
		for t := u.states[s].children; t < u.states[s].through && yield(u.states[t].last, t); t++ {
		}
	}
}

// Step returns the state that follows s on reading c.
func (u *Subject) Step(s int, c Symbol) int {
	if u.Chars && !utf8.ValidRune(c) {
		return 0
	}
	t := u.states[s].source
	for _, x := range u.Append(make([]byte, 0, utf8.UTFMax), c) {
		t = u.step(t, x)
	}
	return u.number[t]
}

// Alphabet returns the symbols of the keys in ascending order, and if capitals, also the capital
// letters that stand for some of them.
func (u *Subject) Alphabet(capitals bool) (all []Symbol) {
	for _, st := range u.states[1:] {
		if all = append(all, st.last); capitals {
			all = append(all, u.Capital(st.last))
		}
	}
	slices.Sort(all)
	return slices.Compact(all)
}

// Capital returns the capital letter that leads the same way as c, or else c.
func (u *Subject) Capital(c Symbol) Symbol {
	if u.Source.FoldCase() && 'a' <= c && c <= 'z' {
		return unicode.ToUpper(c)
	}
	return c
}

// Literal returns the pattern as the automaton spells it, if there is only one and it has no
// wildcards. Otherwise it returns nil.
func (u *Subject) Literal() (p []Symbol) {
	if u.Source.Patterns() == 1 && u.Source.Pattern(0).Mask == nil {
		for _, st := range u.states[1:] {
			p = append(p, st.last)
		}
	}
	return p
}

// Unit says what a symbol is.
func (u *Subject) Unit() string {
	if u.Chars {
		return "character"
	}
	return "byte"
}

// Symbols cuts text into symbols.
func (u *Subject) Symbols(text []byte) []Symbol {
	all := make([]Symbol, 0, len(text))
	for len(text) > 0 {
		c, size := utf8.DecodeRune(text)
		if !u.Chars {
			c, size = Symbol(text[0]), 1
		} else if c == utf8.RuneError && size == 1 {
			c = strayBytes + Symbol(text[0])
		}
		all, text = append(all, c), text[size:]
	}
	return all
}

// Append appends the bytes of c to b.
func (u *Subject) Append(b []byte, c Symbol) []byte {
	if u.Chars && utf8.ValidRune(c) {
		return utf8.AppendRune(b, c)
	}
	return append(b, byte(c))
}

// Spell returns c as a reader can tell it from every other symbol.
func (u *Subject) Spell(c Symbol) string {
	b := u.Append(nil, c)
	if quote.Char(b) != "" && unicode.Is(unicode.M, c) {
		return "◌" + string(c) // on its own, a mark would sit on whatever comes before it
	}
	return quote.Bytes(b)
}

// Hex returns the bytes of c in hex, as JSON has them.
func (u *Subject) Hex(c Symbol) string { return fmt.Sprintf("%x", u.Append(nil, c)) }

// Prefix returns the symbols that lead from state 0 to state s.
func (u *Subject) Prefix(s int) []Symbol {
	prefix := make([]Symbol, u.Depth(s))
	for ; s > 0; s = u.states[s].parent {
		prefix[u.Depth(s)-1] = u.states[s].last
	}
	return prefix
}
