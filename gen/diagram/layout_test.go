package diagram

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/kmpgen/kmpgen/automaton"
	"github.com/kmpgen/kmpgen/internal/explain"
)

// collision describes something in a layout that runs into something else, or returns "".
func collision(l *layout) string {
	labels := slices.DeleteFunc(slices.Clone(l.texts), func(b box) bool { return b.halfWidth == 0 })
	for _, e := range l.edges {
		if e.kind != link {
			labels = append(labels, l.labelBox(e, l.routes[e].label))
		}
	}
	for i, label := range labels {
		for s, shape := range l.shapes {
			nearest := point{
				min(max(shape.centre.x, label.centre.x-label.halfWidth), label.centre.x+label.halfWidth),
				min(max(shape.centre.y, label.centre.y-label.halfHeight), label.centre.y+label.halfHeight),
			}
			if shape.holds(nearest) {
				return fmt.Sprintf("the label at %v is on state %d", label.centre, s)
			}
		}
		if slices.ContainsFunc(labels[:i], label.overlaps) {
			return fmt.Sprintf("the label at %v is on another", label.centre)
		}
	}
	for _, e := range l.edges {
		for _, p := range l.routes[e].samples() {
			if slices.ContainsFunc(labels, box{centre: p}.overlaps) {
				return fmt.Sprintf("the edge %v runs through a label at %v", e.ends, p)
			}
			for s, shape := range l.shapes {
				if shape.grown(-2).holds(p) || shape.grown(3).holds(p) && s != e.from && s != e.to {
					return fmt.Sprintf("the edge %v runs through state %d", e.ends, s)
				}
			}
		}
	}
	return ""
}

func laidOut(t *testing.T, a *automaton.Automaton, opts Options) *layout {
	t.Helper()
	u, err := explain.New(a, opts.Chars)
	if err != nil {
		t.Fatal(err)
	}
	p, err := newPicture(u, opts)
	if err != nil {
		t.Fatal(err)
	}
	return newLayout(p)
}

// TestAlphabet wants one edge from each state on each letter, to where the automaton goes, and clear of the rest.
func TestAlphabet(t *testing.T) {
	t.Parallel()
	for words, alphabet := range map[string]string{
		"ababac": "abc", "aaaa": "ab", "GCAGAGAG": "ACGT", "abracadabra": "ab", "колокол": "кол", "aab": "xb", "he she his hers": "ehirs", "ab ba": "abc", "кот ток": "кот",
	} {
		a := literals(false, strings.Fields(words)...)
		u, _ := explain.New(a, true)
		for _, view := range []View{DFA, Both} {
			l := laidOut(t, a, Options{View: view, Chars: true, Alphabet: []byte(alphabet)})
			if what := collision(l); what != "" {
				t.Errorf("%s, view %s: %s", words, view, what)
			}
			for s, st := range l.states {
				for _, c := range alphabet {
					var to []int
					for _, e := range st.out {
						if slices.Contains(strings.Split(e.label(), ","), string(c)) {
							to = append(to, e.to)
						}
					}
					if !slices.Equal(to, []int{u.Step(s, c)}) {
						t.Errorf("%s: state %d goes to %v on %c", words, s, to, c)
					}
				}
			}
		}
	}
	l := laidOut(t, literals(false, "ce"), Options{View: DFA, Alphabet: []byte("abcdefghij+,-.")})
	if got, want := l.find(ends{0, 0, fallsBack}).label(), "a,b,d–j,+,,,-,."; got != want {
		t.Errorf("state 0 loops on %s, want %s", got, want)
	}
}

func TestLinksOfOneSpanHaveOneHeight(t *testing.T) {
	for _, pattern := range []string{"aaaaa", "abababab", "abracadabra"} {
		l, heights := laidOut(t, literals(false, pattern), Options{View: Fail}), map[int]int{}
		for _, e := range l.edges {
			if e.kind != link {
				continue
			}
			height := 0
			for _, p := range l.routes[e].controls {
				height = max(height, p.y, -p.y)
			}
			if other, ok := heights[e.from-e.to]; ok && other != height {
				t.Errorf("%s: the link from %d is %d high, and another of its span %d", pattern, e.from, height, other)
			}
			heights[e.from-e.to] = height
		}
	}
}

// TestLinksCanBeFollowed wants no two links of a row to run together.
func TestLinksCanBeFollowed(t *testing.T) {
	l := laidOut(t, literals(false, "abracadabra"), Options{View: Fail})
	links := slices.DeleteFunc(slices.Clone(l.edges), func(e *edge) bool { return e.kind != link })
	if len(links) != 11 {
		t.Fatalf("%d links", len(links))
	}
	for i, e := range links {
		for _, f := range links[:i] {
			shared, others := 0, l.routes[f].samples()
			for _, p := range l.routes[e].samples() {
				if slices.ContainsFunc(others, func(q point) bool { return p.distance(q) < 4 }) {
					shared += sampleGap
				}
			}
			if shared > 32 {
				t.Errorf("the links from %d and %d run together for %d points", e.from, f.from, shared)
			}
		}
	}
}
