package set

import (
	"bytes"
	"regexp/syntax"
	"slices"
	"strings"
	"sync"

	"github.com/kmpgen/kmpgen/automaton"
	"github.com/kmpgen/kmpgen/internal/regex"
	literal "github.com/kmpgen/kmpgen/internal/search"
	"github.com/kmpgen/kmpgen/internal/search/plan"
)

// words search for expressions that are nothing but literals.
type words struct {
	patterns  []automaton.Pattern // These are in order of preference.
	owners    []int
	hasGroups bool
	prefix    []byte // If this is not nil, the only expression is ^ and this text.

	once    sync.Once // The search is built at its first use, since a set may be used only through Each or First.
	machine *literal.Machine
}

// plan lists the literals of some expressions, and reports whether those are all that the expressions match.
func (w *words) plan(trees []*syntax.Regexp) bool {
	const maxBytes = 1 << 20
	w.hasGroups = regex.Alternation(trees).MaxCap() > 0
	if parts := regex.Parts(trees[0]); len(trees) == 1 && len(parts) == 2 && parts[0].Op == syntax.OpBeginText {
		if texts := regex.Words(parts[1], false); len(texts) == 1 && texts[0] != "" {
			w.prefix = []byte(texts[0])
		}
		return w.prefix != nil
	}
	size := 0
	for n, tree := range trees {
		texts, folds := regex.Words(tree, true), true
		if texts == nil {
			texts, folds = regex.Words(tree, false), false
		}
		for _, text := range texts {
			folds := folds && strings.ContainsAny(text, "abcdefghijklmnopqrstuvwxyz")
			w.patterns = append(w.patterns, automaton.Pattern{Bytes: []byte(text), FoldCase: folds})
			w.owners = append(w.owners, n)
			size += len(text)
		}
		if texts == nil || slices.Contains(texts, "") || size > maxBytes {
			w.patterns, w.owners = nil, nil
			return false
		}
	}
	return true
}

// search returns the search for the literals, in which the first wins.
func (w *words) search() *literal.Machine {
	w.once.Do(func() {
		p, err := plan.New(w.patterns, plan.Options{SIMD: true, First: true})
		if err != nil {
			panic(err) // The literals are within every limit.
		}
		w.machine = literal.New(p)
	})
	return w.machine
}

func (w *words) contains(b []byte) bool {
	if w.prefix != nil {
		return bytes.HasPrefix(b, w.prefix)
	}
	return w.search().Contains(b)
}

func (w *words) find(b []byte) (Match, bool) {
	if w.prefix != nil {
		if bytes.HasPrefix(b, w.prefix) {
			return Match{End: len(w.prefix)}, true
		}
	} else if at, p := w.search().Find(b); at >= 0 {
		return w.match(at, p), true
	}
	return Match{}, false
}

func (w *words) each(b []byte, yield func(Match) bool) {
	if w.prefix == nil {
		w.search().All(b)(func(at int, p literal.Pattern) bool { return yield(w.match(at, p)) })
	} else if match, ok := w.find(b); ok {
		yield(match)
	}
}

// match returns the match of literal p at an offset.
func (w *words) match(at int, p literal.Pattern) Match {
	return Match{Start: at, End: at + len(w.patterns[p].Bytes), Pattern: w.owners[p]}
}
