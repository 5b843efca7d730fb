//go:build long

package rules

import (
	"bytes"
	"fmt"
	"regexp"
	"strings"
	"testing"

	"github.com/kmpgen/kmpgen/internal/testkit/rulecases"
	"github.com/kmpgen/kmpgen/internal/testkit/testenv"
)

func TestLimits(t *testing.T) {
	t.Parallel()
	s := compile(t, `rule nested { condition: for all i in (0..filesize) : (for all j in (0..filesize) : (for all k in (0..filesize) : (i + j + k >= 0))) }
		rule occurs { strings: $a = "aa" condition: $a and $a in (5..9) }
		rule many { strings: $a = "aa" $b = "a" condition: #a > 5 and 7 != #a and for all of them : (# >= 200) }
		rule few { strings: $a = "aa" condition: #a < 5 }
		rule counts { strings: $a = "aa" condition: #a > 5 and #a > 1050000 }
		rule odd { strings: $a = "aa" condition: #a > 5 and #a % 2 == 1 }
		rule last { strings: $a = "aa" condition: #a > 5 and @a[1050000] > 0 }
		rule rest { condition: nested or filesize > 0 }`, Options{})
	got := s.Scan(bytes.Repeat([]byte("a"), 1_100_000))
	const more = "?more matches than the limit for one string"
	const want = "occurs many rest nested?more work than the limit for one rule counts" + more + " odd" + more + " last" + more
	if verdicts(got) != want || len(got.Matches[0].Strings) != 1000 {
		t.Errorf("got %s", verdicts(got))
	}
}

func TestYARAAgrees(t *testing.T) {
	t.Parallel()
	dir, yara, holding := testenv.NewDir(t), testenv.Tool(t, "yara"), 0
	bytesShown := regexp.MustCompile(`(?m)(: | input).*$`)
	for seed := range uint64(8) {
		set := rulecases.Portable(100+seed, 150)
		source := set.Source
		s := compile(t, source, Options{})
		dir.Write("rules", source)
		for _, input := range set.Inputs {
			dir.Write("input", input)
			got, want := s.Scan([]byte(input)), bytesShown.ReplaceAllString(dir.Run(yara, "-w", "-s", "rules", "input"), "")
			if holding += len(got.Matches); listing(got) != want {
				t.Errorf("seed %d, %.300q: %s", seed, input, firstDifference(source, listing(got), want))
			}
		}
	}
	if holding < 2000 {
		t.Errorf("only %d rules held", holding)
	}
}

// listing spells a result as "yara -s" does, less the bytes.
func listing(r Result) string {
	var b strings.Builder
	for _, m := range r.Matches {
		fmt.Fprintln(&b, m.Rule.Name)
		for _, s := range m.Strings {
			fmt.Fprintf(&b, "%#x:%s\n", s.Offset, s.Name)
		}
	}
	return b.String()
}
