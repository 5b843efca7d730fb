// Package textbook builds the automata of an expression as a course teaches them, for pictures and tables: an NFA by
// Thompson's construction, a DFA by the subset construction, and the minimal DFA.
//
// These automata accept when a match ends at the character just read. They know nothing of preferences and groups, so
// no search uses them. For a literal, the minimal DFA is the KMP automaton.
package textbook

import (
	"fmt"
	"regexp/syntax"
	"slices"
	"unicode"

	"github.com/kmpgen/kmpgen/internal/regex"
	"github.com/kmpgen/kmpgen/internal/regex/flow"
)

// An NFA may have several edges from a state on one character, and edges that read nothing. It starts in state 0.
type NFA struct {
	Edges [][]Edge // These are the edges that leave each state.

	// Accepts has a name for each accepting state. A lower state belongs to an earlier expression.
	// Unless the NFA is for a lexer, that name is "yes".
	Accepts map[int]string
	IsLexer bool

	tree *syntax.Regexp
}

// An Edge reads one of some characters. An edge without characters is an ε-edge.
type Edge struct {
	To      int
	Chars   flow.Chars
	AtStart bool // This ε-edge stands for ^, and can be taken only before the first character.
}

// Label says what the edge reads.
func (e Edge) Label() string {
	switch {
	case e.AtStart:
		return "^"
	case e.Chars == nil:
		return "ε"
	case e.Chars.Literal() == "ε" || e.Chars.Literal() == "^":
		return "'" + e.Chars.Literal() + "'"
	}
	return e.Chars.String()
}

var anyCharacter = flow.Range(0, unicode.MaxRune)

// NewNFA returns the NFA that finds a match of any of some expressions. An error about one is a [*regex.Error].
func NewNFA(sources []string) (*NFA, error) {
	trees, err := regex.ParseAll(sources)
	if err != nil {
		return nil, err
	}
	for i, tree := range trees {
		if assertion := innerAssertion(tree, true, true); assertion != "" {
			return nil, cannotShow(i, assertion, ": only ^ at the start and $ at the end can be")
		}
	}
	n := newNFA(trees, slices.Repeat([]string{"yes"}, len(trees)))
	if !regex.IsAnchored(n.tree) {
		n.Edges[0] = append(n.Edges[0], Edge{To: 0, Chars: anyCharacter}) // A match may start anywhere.
	}
	return n, nil
}

// NewLexerNFA returns the NFA that reads one token. Each expression has the name of its token.
func NewLexerNFA(trees []*syntax.Regexp, names []string) (*NFA, error) {
	for i, tree := range trees {
		if assertion := innerAssertion(tree, false, false); assertion != "" {
			return nil, cannotShow(i, assertion, "")
		}
	}
	n := newNFA(trees, names)
	n.IsLexer = true
	return n, nil
}

func cannotShow(number int, assertion, exceptions string) error {
	const format = "%s cannot be shown, because it depends on the characters around it, and " +
		"a state shows only what has been matched%s; graph -view code draws any assertion"
	return &regex.Error{Number: number, Cause: fmt.Errorf(format, assertion, exceptions)}
}

// innerAssertion names an assertion of re other than ^ at the start and $ at the end, or returns "".
func innerAssertion(re *syntax.Regexp, atStart, atEnd bool) string {
	switch {
	case re.Op == syntax.OpBeginText && !atStart:
		return "^ within an expression"
	case re.Op == syntax.OpEndText && !atEnd:
		return "$ within an expression"
	case re.Op == syntax.OpBeginLine, re.Op == syntax.OpEndLine:
		return "^ or $ under (?m)"
	case re.Op == syntax.OpWordBoundary, re.Op == syntax.OpNoWordBoundary:
		return re.String()
	}
	repeats := re.Op == syntax.OpStar || re.Op == syntax.OpPlus || re.Op == syntax.OpRepeat
	for i, sub := range re.Sub {
		isFirst := !repeats && (re.Op != syntax.OpConcat || i == 0)
		isLast := !repeats && (re.Op != syntax.OpConcat || i == len(re.Sub)-1)
		if assertion := innerAssertion(sub, atStart && isFirst, atEnd && isLast); assertion != "" {
			return assertion
		}
	}
	return ""
}

func newNFA(trees []*syntax.Regexp, names []string) *NFA {
	n := &NFA{Edges: [][]Edge{nil}, Accepts: map[int]string{}, tree: regex.Alternation(trees)}
	for i, tree := range trees {
		start := 0
		if len(trees) > 1 {
			start = n.extend(0, Edge{})
		}
		n.Accepts[n.add(start, tree.Simplify())] = names[i]
	}
	return n
}

// add is Thompson's construction. It adds the states that read re from a state on, and returns the last of them. No
// new edge enters the first state or leaves the last, so the parts of an expression cannot run into each other.
func (n *NFA) add(from int, re *syntax.Regexp) (end int) {
	switch re.Op {
	case syntax.OpLiteral:
		for _, r := range re.Rune {
			from = n.extend(from, Edge{Chars: flow.Variants(r, re.Flags&syntax.FoldCase != 0)})
		}
	case syntax.OpCharClass, syntax.OpNoMatch:
		if len(re.Rune) == 0 {
			return n.join()
		}
		return n.extend(from, Edge{Chars: flow.FromBounds(re.Rune...)})
	case syntax.OpAnyChar:
		return n.extend(from, Edge{Chars: anyCharacter})
	case syntax.OpAnyCharNotNL:
		return n.extend(from, Edge{Chars: anyCharacter.Without(flow.Range('\n', '\n'))})
	case syntax.OpBeginText:
		if !regex.IsAnchored(n.tree) {
			return n.extend(from, Edge{AtStart: true})
		}
	case syntax.OpConcat, syntax.OpCapture:
		for _, sub := range re.Sub {
			from = n.add(from, sub)
		}
	case syntax.OpAlternate:
		var ends []int
		for _, sub := range re.Sub {
			ends = append(ends, n.add(from, sub))
		}
		return n.join(ends...)
	case syntax.OpQuest:
		return n.join(from, n.add(from, re.Sub[0]))
	case syntax.OpStar, syntax.OpPlus:
		first := n.extend(from, Edge{})
		last := n.add(first, re.Sub[0])
		n.Edges[last] = append(n.Edges[last], Edge{To: first})
		if re.Op == syntax.OpStar {
			return n.join(from, last)
		}
		return n.join(last)
	}
	return from
}

// extend adds an edge from a state to a new state, and returns the new state.
func (n *NFA) extend(from int, e Edge) int {
	e.To = n.join()
	n.Edges[from] = append(n.Edges[from], e)
	return e.To
}

// join returns a new state, to which each of some states has an ε-edge.
func (n *NFA) join(states ...int) int {
	to := len(n.Edges)
	n.Edges = append(n.Edges, nil)
	for _, from := range slices.Compact(states) {
		n.Edges[from] = append(n.Edges[from], Edge{To: to})
	}
	return to
}
