package textbook

import (
	"fmt"
	"regexp"
	"strings"
	"testing"

	"github.com/kmpgen/kmpgen/automaton"
	"github.com/kmpgen/kmpgen/internal/testkit/regexcases"
)

func minimal(sources []string) (*DFA, error) {
	n, err := NewNFA(sources)
	if err != nil {
		return nil, err
	}
	d, err := n.Derive()
	if err != nil {
		return nil, err
	}
	return d.Minimal, nil
}

func TestAcceptorOfLiteralIsKMP(t *testing.T) {
	for _, literal := range []string{"ababac", "aaaa", "a", "abcabd"} {
		kmp, _ := automaton.New(automaton.Literals(literal), automaton.Options{})
		a, err := minimal([]string{literal})
		if err != nil || len(a.Next) != kmp.States() {
			t.Fatalf("%s: %v, %v", literal, a, err)
		}
		for s := range a.Next {
			for _, c := range "abcdx" {
				if got, want := a.Step(s, c), kmp.Step(s, byte(c)); got != want {
					t.Errorf("%s: state %d on %c leads to %d, want %d", literal, s, c, got, want)
				}
			}
		}
	}
}

func TestAcceptorIsMinimal(t *testing.T) {
	for source, want := range map[string]int{`^(a|b)*abb$`: 4, `^(0|1(01*0)*1)*$`: 3, `a|aa|ba`: 2, `x*`: 1, `^a|b$`: 3} {
		if a, err := minimal([]string{source}); err != nil || len(a.Next) != want {
			t.Errorf("%s: got %v, %v, want %d states", source, a, err, want)
		}
	}
}

func TestAcceptorAcceptsAtTheEndsOfMatches(t *testing.T) {
	shown := 0
	for seed := range uint64(400) {
		c := regexcases.Random(seed)
		a, err := minimal(c.Exprs[:1])
		if err != nil {
			continue
		}
		shown++
		ending := regexp.MustCompile(`(?:` + c.Exprs[0] + `)\z`)
		for _, input := range c.Inputs {
			state, text := 0, []rune(input)
			for i, r := range text[:min(len(text), 30)] {
				state = a.Step(state, r)
				if got := state != Dead && a.Accepts[state] != ""; got != ending.MatchString(string(text[:i+1])) {
					t.Fatalf("%q after %q: got %v", c.Exprs[0], string(text[:i+1]), got)
				}
			}
		}
	}
	if shown < 100 {
		t.Errorf("only %d expressions were shown", shown)
	}
}

func TestAcceptorRefusals(t *testing.T) {
	for source, want := range map[string]string{
		`a\b`: `\b cannot`, `(?m)^a`: "(?m)", `a^b`: "^ within", `(a$)+`: "$ within", `a.{20}`: "too many states",
	} {
		if _, err := minimal([]string{source}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", source, err, want)
		}
	}
}

func TestSubsetsOfTheUsualExample(t *testing.T) {
	n, _ := NewNFA([]string{`^(a|b)*abb$`})
	d, err := n.Derive()
	const want = "[[0 1 3] [1 2 3 4] [1 2 3] [1 2 3 5] [1 2 3 6]] [0 1 0 2 3]"
	if err != nil || fmt.Sprint(d.Sets, d.Merged) != want {
		t.Errorf("got %v, %v", d, err)
	}
}
