package flow

import (
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/kmpgen/kmpgen/internal/regex"
)

func plan(t *testing.T, source string, result Result) *Graph {
	t.Helper()
	trees, err := regex.ParseAll([]string{source})
	if err != nil {
		t.Fatal(err)
	}
	return New(trees, Options{Result: result, MaxSize: 600})
}

func TestDump(t *testing.T) {
	const want = `anchored
0 ""
	not a-z or edge: fail
	a-z: to 1
1 "a" loops on a-z
	else: fail
	= 0-9: start2 = i; to 2
2 "a=0" loops on 0-9
	edge: match 0 (0, i, 0, start2, start2, i); return
	not 0-9: fail
`
	const source = `^([a-z]+)(=\d+)$`
	if got := plan(t, source, Groups).String(); got != want {
		t.Errorf("the plan of %s is\n%s", source, got)
	}
}

func TestPasses(t *testing.T) {
	for _, tt := range []struct {
		source    string
		blocks    int
		registers string
		has       string
	}{
		{`^[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}$`, 2, "", "else: fail"}, // One run.
		{`^\d{1,30}x`, 3, "", "up to 29"},
		{`(\d{4})-(\d\d)`, 2, "", "restarting"},      // Every slot is tied to the start.
		{`^(\w+)=(\w+)`, 4, "start2", "start2 - 1"},  // The end of group 1 is tied to the start of group 2.
		{`^(a*)ab`, 3, "", "i - 2"},                  // The end of group 1 is tied to the end of the match.
		{`^(a*)(ab|abc)`, 3, "start2", "start2 = i"}, // The later thread needs a register.
		{`\w+@\w+`, 3, "start", "scanning"},          // A failing attempt can be long.
		{`^\d+`, 2, "", `"0" loops on 0-9`},          // No match is saved after each digit.
		{`key.{0,30}=`, 63, "", `skip to "key"`},     // Scanning would need millions of states.
	} {
		g := plan(t, tt.source, Groups)
		if len(g.Blocks) > tt.blocks || strings.Join(g.Registers(), " ") != tt.registers || !strings.Contains(g.String(), tt.has) {
			t.Errorf("the plan of %s is\n%s", tt.source, g)
		}
	}
	if plan(t, `[ab]*a[ab]{14}c`, Verdict) != nil {
		t.Error("a DFA of 30,000 states has a plan")
	}
}

func TestInputsTakeEveryAlternative(t *testing.T) {
	const source = `\b(?:(cat)|(c\d+w)|(é+))!`
	trees, _ := regex.ParseAll([]string{source})
	var taken [4]bool
	for _, input := range Inputs(trees) {
		for n, group := range regexp.MustCompile(source).FindStringSubmatch(input) {
			taken[n] = taken[n] || group != ""
		}
	}
	if slices.Contains(taken[:], false) {
		t.Errorf("the groups that take part are %v", taken)
	}
}

func TestChars(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	random := func() (set Chars, members [20]bool) {
		for r := range rune(len(members)) {
			if members[r] = rng.IntN(2) == 0; members[r] {
				set = set.Or(Range(r, r))
			}
		}
		return set, members
	}
	for range 200 {
		s, inS := random()
		u, inU := random()
		for r := range rune(len(inS)) {
			if s.Or(u).Has(r) != (inS[r] || inU[r]) || s.And(u).Has(r) != (inS[r] && inU[r]) ||
				s.Without(u).Has(r) != (inS[r] && !inU[r]) {
				t.Fatalf("%v and %v are combined wrongly at %d", s, u, r)
			}
		}
	}
}
