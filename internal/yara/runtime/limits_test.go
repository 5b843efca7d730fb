package runtime_test

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/kmpgen/kmpgen/internal/testkit/rulecases"
	"github.com/kmpgen/kmpgen/internal/testkit/testenv"
	"github.com/kmpgen/kmpgen/internal/yara/runtime"
	"github.com/kmpgen/kmpgen/rules"
)

// checkSound fails unless each verdict on an input is the true one or undecided. It returns how many are undecided.
func checkSound(t *testing.T, set *rules.Set, input string, holding []string) int {
	t.Helper()
	result := set.Scan([]byte(input))
	var allowed []string
	for _, m := range result.Matches {
		allowed = append(allowed, m.Rule.Name)
		if !slices.Contains(holding, m.Rule.Name) {
			t.Fatalf("%s holds on %.200q, and should fail", m.Rule.Name, input)
		}
	}
	for _, u := range result.Undecided {
		allowed = append(allowed, u.Rule.Name)
	}
	for _, name := range holding {
		if !slices.Contains(allowed, name) {
			t.Fatalf("%s fails on %.200q, and should hold", name, input)
		}
	}
	return len(result.Undecided)
}

func TestRandomRulesUnderRandomLimits(t *testing.T) {
	undecided := 0
	for seed := range uint64(testenv.Seeds(24)) {
		rng := rand.New(rand.NewPCG(seed, 2))
		random := rulecases.Random(seed, 80+70*int(seed%2))
		set, err := rules.Compile(random.Source, rules.Options{})
		if err != nil {
			t.Fatal(err)
		}
		for _, input := range random.Inputs {
			holding := random.Holding(input)
			for range 12 {
				runtime.SetLimits(t, rng.Int64N(1<<rng.IntN(18)), 0, rng.Int64N(1<<rng.IntN(12)))
				undecided += checkSound(t, set, input, holding)
			}
		}
	}
	if undecided < 1000 {
		t.Errorf("only %d verdicts ran into a limit", undecided)
	}
}

func TestStoppedSearchIsNotRemembered(t *testing.T) {
	const text = `strings: $a = /g.z.i.n.f.l/ condition: `
	set, err := rules.Compile(`rule plain { `+text+`$a } rule offset { `+text+`$a and @a[1] > 0 }
		rule absent { `+text+`not $a or #a == 0 }`, rules.Options{})
	if err != nil {
		t.Fatal(err)
	}
	input := strings.Repeat("g-z-i-n-X-l g-z-i-X-f-l g-X-i-n-f-l ", 8000) + "g-z-i-n-f-l"
	for allowance := int64(1); allowance < 1<<20; allowance += 1 + allowance/2 {
		runtime.SetLimits(t, 0, 0, allowance)
		checkSound(t, set, input, []string{"plain", "offset"})
	}
}

// TestLongTextsAreReadInPieces shows that the work on a text can be stopped half way, as a deadline needs.
func TestLongTextsAreReadInPieces(t *testing.T) {
	long := strings.Repeat("a", 4<<20)
	runtime.SetLimits(t, 1<<20, 0, 0)
	for _, condition := range []string{`x contains "b"`, `x icontains "b"`, `x iequals x`, `x endswith x`, `x <= x`} {
		set, err := rules.Compile("rule r { condition: "+condition+" }", rules.Options{Vars: []rules.Var{rules.String("x", long)}})
		if err != nil {
			t.Fatal(err)
		}
		if len(set.Scan(nil).Undecided) != 1 {
			t.Errorf("%s was not stopped", condition)
		}
	}
}
