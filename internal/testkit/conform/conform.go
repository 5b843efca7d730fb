// Package conform holds every method of a matcher to the answers of the naive search. The tests
// of package matcher call it, and those of package gen compile it with generated matchers, so
// that one table of cases goes through both.
package conform

import (
	"io"
	"iter"
	"slices"
	"sync"
	"testing"

	"github.com/kmpgen/kmpgen/internal/testkit/oracle"
)

type match = oracle.Match

// Placements returns copies of a text to search. Where the system allows, they lie against
// unreadable pages, and are overwritten by the next call.
var Placements = func(text []byte) [][]byte { return [][]byte{slices.Clip(text)} }

type pattern interface{ ~int }

type writer interface {
	io.Writer
	Reset()
}

type matcher[P pattern, W writer] interface {
	Index([]byte) int
	IndexString(string) int
	Find([]byte) (int, P)
	FindString(string) (int, P)
	Contains([]byte) bool
	ContainsString(string) bool
	Count([]byte) int
	CountString(string) int
	All([]byte) iter.Seq2[int, P]
	AllString(string) iter.Seq2[int, P]
	Overlapping([]byte) iter.Seq2[int, P]
	OverlappingString(string) iter.Seq2[int, P]
	Scan(io.Reader, func(int64, P) bool) error
	NewWriter(func(int64, P)) W
}

// A Subject is a matcher, with what the checks cannot ask of it through an interface.
type Subject[P pattern, W writer] struct {
	Matcher matcher[P, W]
	Name    func(P) string
	Len     func(P) int

	// Search goes through its methods without the interface, which would make their arguments escape.
	Search func([]byte, string)

	// Levels, if not nil, calls a test with each kernel that the CPU can run, and with none.
	Levels func(test func())
}

// Check holds a subject to the answers.
func Check[P pattern, W writer](t *testing.T, subject Subject[P, W], c oracle.Answers) {
	m := subject.Matcher
	last := c.Texts[len(c.Texts)-1]

	// The first search may derive tables, so many goroutines make it together.
	var searches sync.WaitGroup
	for i := 0; i < 4; i++ {
		searches.Add(1)
		go func() {
			defer searches.Done()
			if n := m.Count(last.Text); n != len(last.Leftmost) || m.Contains(last.Text) != (n > 0) {
				t.Errorf("a first search finds %d matches, want %d", n, len(last.Leftmost))
			}
		}()
	}
	searches.Wait()

	for i, name := range c.Names {
		if p := P(i); subject.Name(p) != name || subject.Len(p) != c.Lengths[i] {
			t.Fatalf("pattern %d is %.50q of length %d, want %.50q of length %d", i, subject.Name(p), subject.Len(p),
				name, c.Lengths[i])
		}
	}
	if subject.Len(-1) != 0 || subject.Len(P(len(c.Names))) != 0 || subject.Name(-1) == "" {
		t.Fatal("a pattern that does not exist has a length, or no description")
	}
	eachLevel := subject.Levels
	if eachLevel == nil {
		eachLevel = func(test func()) { test() }
	}
	eachLevel(func() {
		for _, x := range c.Texts {
			for _, text := range Placements(x.Text) {
				checkMemory(t, m, text, x.Every, x.Leftmost)
			}
			checkStreams(t, m, c, x)
			if all, ok := m.(allMethods[P]); ok {
				checkMethods(t, all, c, x)
			}
		}
	})

	checkReaders(t, m, c, last)
	w, s := m.NewWriter(func(int64, P) {}), string(last.Text)
	if n := testing.AllocsPerRun(2,
		func() { subject.Search(last.Text, s); w.Write(last.Text); w.Write(last.Text[:1]) }); n > 0 {
		t.Errorf("%v allocations", n)
	}
}

func checkMemory[P pattern, W writer](t *testing.T, m matcher[P, W], b []byte, every, leftmost []match) {
	s := string(b)
	for _, seq := range []struct {
		name string
		run  iter.Seq2[int, P]
		want []match
	}{
		{"All", m.All(b), leftmost}, {"AllString", m.AllString(s), leftmost},
		{"Overlapping", m.Overlapping(b), every}, {"OverlappingString", m.OverlappingString(s), every},
	} {
		for _, limit := range []int{len(seq.want)/2 + 1, len(seq.want) + 1} {
			var got []match
			seq.run(func(at int, p P) bool {
				got = append(got, match{Start: at, Pattern: int(p)})
				return len(got) < limit
			})
			if want := seq.want[:min(limit, len(seq.want))]; !slices.Equal(got, want) {
				t.Fatalf("%s(%.200q) = %v, want %v", seq.name, b, got, want)
			}
		}
	}
	first := append(slices.Clip(leftmost), match{Start: -1, Pattern: -1})[0]
	at, p := m.Find(b)
	sat, sp := m.FindString(s)
	if (match{Start: at, Pattern: int(p)}) != first || (match{Start: sat, Pattern: int(sp)}) != first ||
		m.Index(b) != at || m.IndexString(s) != at {
		t.Fatalf("Find or Index of %.200q is not %v", b, first)
	}
	if m.Contains(b) != (at >= 0) || m.ContainsString(s) != (at >= 0) || m.Count(b) != len(leftmost) ||
		m.CountString(s) != len(leftmost) {
		t.Fatalf("Contains or Count of %.200q disagrees with %v", b, leftmost)
	}
}
