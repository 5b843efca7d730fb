package regexset_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/kmpgen/kmpgen/internal/testkit/regexcases"
	"github.com/kmpgen/kmpgen/internal/testkit/testenv"
	"github.com/kmpgen/kmpgen/regexset"
)

// describe appends a span and its patterns.
func describe(dst, span []byte, patterns []int) []byte {
	return fmt.Appendf(dst, "<%s%v>", span, patterns)
}

func TestRedactFunc(t *testing.T) {
	s := regexset.MustCompile([]string{`cd`, `abc`, `x*`}, regexset.Options{})
	if got := string(s.RedactFunc([]byte("!"), []byte("abcdcd xx."), describe)); got != "!<abcd[0 1]><cd[0]> <xx[2]>." {
		t.Errorf("got %s", got)
	}
}

// withGroup returns a random case in which some groups have the name v, if it has any.
func withGroup(seed uint64) (c regexcases.Case, hasGroup bool) {
	c = regexcases.Random(seed)
	for n, expr := range c.Exprs {
		expr = strings.Replace(expr, "(?:", "(?P<v>", 1+int(seed%2))
		hasGroup = hasGroup || expr != c.Exprs[n]
		c.Exprs[n] = expr + []string{"", "", ".*", `(?s:.*)`}[seed%4] // Long matches take the backward pass.
	}
	return c, hasGroup
}

func TestRedactGroup(t *testing.T) {
	for seed := range uint64(testenv.Seeds(300)) {
		c, hasGroup := withGroup(seed)
		s, err := regexset.Compile(c.Exprs, regexset.Options{RedactGroup: "v"})
		if (err == nil) != hasGroup {
			t.Fatalf("%q gives the error %v", c.Exprs, err)
		}
		oracle, _ := regexcases.NewOracle(c.Exprs)
		for n := 0; n < len(c.Inputs) && hasGroup; n++ {
			input := c.Inputs[n][:min(len(c.Inputs[n]), 600)]
			if got, want := s.RedactString(input, "#"), regexcases.Redacted(input, oracle.AtEachOffset(input, "v")); got != want {
				t.Fatalf("%q masks %q as\n%q, want\n%q", c.Exprs, input, got, want)
			}
		}
	}
}

func TestRedactGroupIsLinear(t *testing.T) {
	key := strings.Repeat("k", 1<<19) // A search from each offset would take many minutes.
	s := regexset.MustCompile([]string{`\w+=(?P<v>\S+)`}, regexset.Options{RedactGroup: "v"})
	if got := s.RedactString(key+"=secret "+key, "#"); got != key+"=# "+key {
		t.Errorf("got %d bytes", len(got))
	}
}
