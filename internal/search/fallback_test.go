package search

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/kmpgen/kmpgen/automaton"
	"github.com/kmpgen/kmpgen/internal/search/plan"
)

// TestPrefiltersFallBack counts the false positives that each prefilter is allowed. No result shows whether
// a prefilter ever falls back, or is tried again, but the time on a crowded text depends on it.
func TestPrefiltersFallBack(t *testing.T) {
	var many, long []string
	for i := range 300 {
		many, long = append(many, fmt.Sprintf("k%03dey", i)), append(long, fmt.Sprintf("%03d is a rather long key", i))
	}
	for _, tt := range []struct {
		patterns []string
		hit      string // a candidate of every prefilter, and for one key no match
	}{
		{[]string{"Zebras"}, "Zebr.sZebra."}, {[]string{"a long needle"}, "a long needl.. long needle"},
		{strings.Fields("@param @return"), "@param"}, {many, "k007ey"}, {long, "x" + long[7][1:]}, {append(many[:300:300], "q"), "q"},
	} {
		p, err := plan.New(automaton.Literals(tt.patterns...), plan.Options{})
		if err != nil {
			t.Fatal(err)
		}
		for m := New(p); len(m.Chain.FalsePositiveCosts) > 1; dropFirstFilter(m) {
			rankAfter := func(pieces ...[]byte) int {
				c := new(cursor)
				m.feed(c, slices.Concat(pieces...), func(int, Pattern) bool { return true })
				return c.chain.Rank()
			}
			name, calm := m.Prefilters[0].Kind.Doc, bytes.Repeat([]byte{'-'}, 400)
			hit, crowd := []byte(tt.hit), bytes.Repeat([]byte(tt.hit), 400)
			if rankAfter(crowd, calm) == 0 {
				t.Errorf("%s has not fallen back after 400 times %q", name, hit)
			}
			if rankAfter(bytes.Repeat(slices.Concat(hit, calm, calm, calm), 50)) != 0 {
				t.Errorf("%s has fallen back to a %q now and then", name, hit)
			}
			if rankAfter(crowd, bytes.Repeat(calm, m.Chain.RetryEvery/len(calm)+2)) != 0 {
				t.Errorf("%s is not tried again after a crowd of %q", name, hit)
			}
		}
	}
}
