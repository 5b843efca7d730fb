package explain

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/kmpgen/kmpgen/automaton"
	"github.com/kmpgen/kmpgen/internal/testkit/oracle"
)

func equal(t, p Symbol) bool { return t == p }

func subject(t *testing.T, c oracle.Case, chars bool) *Subject {
	t.Helper()
	u, err := New(c.Automaton(), chars)
	if err != nil {
		t.Fatal(err)
	}
	return u
}

// checkBounds counts the comparisons of the search with next, and returns the most
// that it made on one byte.
func checkBounds(t *testing.T, text, p []byte, next []int) (delay int) {
	t.Helper()
	total, onByte := 0, make([]int, len(text))
	var found []oracle.Match
	slide([]Symbol(string(text)), []Symbol(string(p)), next, equal, func(i, j int, same bool) {
		total++
		onByte[i]++
		if delay = max(delay, onByte[i]); same && j == len(p)-1 {
			found = append(found, oracle.Match{Start: i - j})
		}
	})
	if want := (oracle.Case{Patterns: automaton.Literals(string(p))}).Overlapping(text); !slices.Equal(found, want) {
		t.Fatalf("%q in %q: found %v, want %v", p, text, found, want)
	}
	if total > 2*len(text)-1 || float64(delay) > math.Log(float64(len(p)+1))/math.Log(math.Phi) {
		t.Fatalf("%q in %q: %d comparisons, and %d on one byte", p, text, total, delay)
	}
	return delay
}

func TestComparisonBounds(t *testing.T) {
	texts := oracle.Words(10)[1:]
	for _, p := range oracle.Words(6)[1:] {
		next := automaton.Next(p)
		for _, text := range texts {
			checkBounds(t, text, p, next)
		}
		for i := range p {
			checkBounds(t, append(slices.Clone(p[:i]), 'c'), p, next)
		}
	}
}

func TestFibonacciWordsComeClosestToTheBound(t *testing.T) {
	for older, p := []byte("a"), []byte("ab"); len(p) < 400; older, p = p, slices.Concat(p, older) {
		delay, next := 0, automaton.Next(p)
		for i := range p {
			delay = max(delay, checkBounds(t, append(slices.Clone(p[:i]), 'c'), p, next))
		}
		if bound := math.Log(float64(len(p)+1)) / math.Log(math.Phi); float64(delay) < bound-2 {
			t.Errorf("length %d: at most %d comparisons on one byte, far from %.1f", len(p), delay, bound)
		}
	}
}

func TestComparisonsCountedByHand(t *testing.T) {
	u := subject(t, oracle.Case{Patterns: automaton.Literals("aaab"), Fold: true}, false)
	// Naive: 4+3+2+1+4. On the c, Morris-Pratt tries four places and Knuth two.
	if got, want := *u.newTrace([]byte("aAacaaaB")).Comparisons, (Comparisons{14, 11, 9}); got != want {
		t.Errorf("got %+v, want %+v", got, want)
	}
}

// TestJSONAgreesWithItself runs the exported table, as a program reading it would.
func TestJSONAgreesWithItself(t *testing.T) {
	for seed := range uint64(40) {
		c := oracle.Random(seed)
		if seed%3 == 0 {
			c = oracle.Conditional(seed)
		}
		u, text := subject(t, c, false), c.Texts[3]
		var table struct{ Transitions []map[string]int }
		var run struct{ States, Matches []int }
		var out bytes.Buffer
		in := json.NewDecoder(&out)
		for _, err := range []error{
			u.TableJSON(&out, true), in.Decode(&table), u.TraceJSON(&out, text), in.Decode(&run),
			u.Table(io.Discard, Text), u.Derivation(io.Discard, []Format{Text, Markdown, LaTeX}[seed%3]),
			u.Trace(io.Discard, text, []Search{MorrisPratt, Knuth, Naive}[seed%3]),
		} {
			if err != nil {
				t.Fatalf("%s: %v", c.Name, err)
			}
		}
		states, starts := []int{0}, []int{}
		for i, b := range text {
			states = append(states, table.Transitions[states[i]][fmt.Sprintf("%02x", b)])
		}
		for _, m := range c.Overlapping(text) {
			starts = append(starts, m.Start)
		}
		if !slices.Equal(run.States, states) || !slices.Equal(run.Matches, starts) {
			t.Fatalf("%s: trace gives %v, want %v and %v", c.Name, run, states, starts)
		}
	}
}

// TestDerivationMeetsTheDefinitions holds each reported step to what links and transitions mean.
func TestDerivationMeetsTheDefinitions(t *testing.T) {
	for seed := range uint64(60) {
		a := oracle.Random(seed).Automaton()
		states := map[string]int{}
		for s := range a.States() {
			states[string(a.Prefix(s))] = s
		}
		// suffixes returns the states that b ends with, longest first.
		suffixes := func(b []byte) (found []int) {
			for i := range len(b) + 1 {
				if s, ok := states[string(b[i:])]; ok {
					found = append(found, s)
				}
			}
			return found
		}
		for s, step := range subject(t, oracle.Random(seed), false).Derive() {
			prefix := a.Prefix(s)
			want := []int{}
			if len(prefix) > 1 {
				want = suffixes(prefix[1 : len(prefix)-1])
				want = want[:1+slices.IndexFunc(want, func(b int) bool { return a.Depth(b) < max(a.Depth(step.Link), 1) })]
			}
			if !slices.Equal(step.Tried, want) || !slices.Equal(a.Borders(s), want) || step.Link != suffixes(prefix[min(s, 1):])[0] {
				t.Fatalf("seed %d, %q: tries %v for the link %d, want %v", seed, prefix, step.Tried, step.Link, want)
			}
			for _, cell := range step.Cells {
				longer := append(slices.Clip(prefix), byte(cell.Symbol))
				if _, extends := states[string(longer)]; cell.To != suffixes(longer)[0] || cell.Extends != extends {
					t.Fatalf("seed %d, %q: %+v", seed, prefix, cell)
				}
			}
		}
	}
}

func TestPrefixes(t *testing.T) {
	for pattern, want := range map[string]string{
		"кол":      `[ \xd0 к к\xd0 ко ко\xd0 кол]`,
		"上海自来":     `[ \xe4 \xe4\xb8 上 上\xe6 上\xe6\xb5 上海 上海\xe8 上海\xe8\x87 上海自 上海自\xe6 上海自\xe6\x9d …自来]`,
		"a \u202e": `[ a a␣ a␣\xe2 a␣\xe2\x80 …\xae]`,
		"abcdefg":  `[ a ab abc abcd abcde abcdef …cdefg]`,
	} {
		if got := fmt.Sprint(subject(t, oracle.Case{Patterns: automaton.Literals(pattern)}, false).Prefixes(6)); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestTablesAreThoseOfTheAutomaton(t *testing.T) {
	for _, p := range oracle.Words(7)[1:] {
		u := subject(t, oracle.Case{Patterns: automaton.Literals(string(p))}, false)
		if !slices.Equal(u.border(), automaton.Border(p)) || !slices.Equal(automaton.Tagged(u.Literal(), u.border()), automaton.Next(p)) {
			t.Fatalf("%s: %v and %v", p, u.border(), automaton.Tagged(u.Literal(), u.border()))
		}
	}
}

// TestKnuthsFallbacks wants each state that is listed to be one that the textbook search compares at.
func TestKnuthsFallbacks(t *testing.T) {
	for _, p := range oracle.Words(5)[1:] {
		u := subject(t, oracle.Case{Patterns: automaton.Literals(string(p))}, false)
		for _, text := range oracle.Words(7) {
			run := u.newTrace(append(text, 'c'))
			run.steps = run.subject.RunKnuth(run.text)
			tried := make([][]int, len(run.text))
			slide(run.text, run.literal, automaton.Next(p), equal, func(i, j int, _ bool) { tried[i] = append(tried[i], j) })
			for i, step := range run.steps {
				listed := slices.DeleteFunc(append([]int{step.From}, step.Fallbacks...), func(s int) bool { return s < 0 || s == len(p) })
				if !slices.Equal(listed, tried[i]) {
					t.Fatalf("%s in %s at %d: %v, want %v", p, text, i, listed, tried[i])
				}
			}
		}
	}
}

// TestCharactersAreLikeBytes writes a, b and c as characters that share bytes, and wants the same tables and runs.
func TestCharactersAreLikeBytes(t *testing.T) {
	for _, letters := range [][3]string{{"к", "л", "Ѻ"}, {"a", "語", "𠪞"}} {
		spelled := strings.NewReplacer("a", letters[0], "b", letters[1], "c", letters[2]).Replace
		keys := strings.NewReplacer(`"61"`, fmt.Sprintf(`"%x"`, letters[0]), `"62"`, fmt.Sprintf(`"%x"`, letters[1]))
		words := oracle.Words(5)[1:]
		for i := range 3 * len(words) {
			var outs [2]bytes.Buffer
			for j, spell := range []func(string) string{strings.Clone, spelled} {
				var c oracle.Case
				for n := range 1 + i/len(words) {
					c.Patterns = append(c.Patterns, automaton.Pattern{Bytes: []byte(spell(string(words[(i+17*n)%len(words)])))})
				}
				u := subject(t, c, j == 1)
				if err := errors.Join(u.TableJSON(&outs[j], true), u.TraceJSON(&outs[j], []byte(spell("abaabcab\xd0aaabbb\xbaababa")))); err != nil {
					t.Fatal(err)
				}
			}
			if got, want := outs[1].String(), keys.Replace(outs[0].String()); got != want {
				t.Fatalf("got\n%s\nwant\n%s", got, want)
			}
		}
	}
}
