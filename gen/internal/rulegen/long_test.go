//go:build long

package rulegen

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/kmpgen/kmpgen/gen/internal/gofile"
	"github.com/kmpgen/kmpgen/internal/testkit/rulecases"
	"github.com/kmpgen/kmpgen/internal/testkit/testenv"
	"github.com/kmpgen/kmpgen/rules"
)

type ruleSet struct {
	source string
	inputs []string
}

func ruleSets() []ruleSet {
	known := ruleSet{source: `import "pe" `}
	for i, c := range append(rulecases.Known(), rulecases.AtEntry()...) {
		known.source, known.inputs = known.source+c.Rule(fmt.Sprint("r", i)), append(known.inputs, c.Input)
	}
	slices.Sort(known.inputs)
	known.inputs = slices.Compact(known.inputs)
	few := []string{"", "abcd", "xabcdefg abcd", "MZabcd" + strings.Repeat("abcd", 3000)}
	sets := []ruleSet{known,
		{`rule a { condition: true }`, few},
		{`rule a { strings: $a = "abcd" condition: $a }`, few},
		{`rule a { strings: $a = "abcd" $b = "defg" condition: uint16(0) == 0x5A4D and #a > 2500 or filesize < 20 and all of them }`, few},
		{`rule a { strings: $a = "abcd" condition: uint8(0) == 0x4D and #a > 2500 } global rule g { condition: filesize > 4 }`, few},
		{`rule Rule { strings: $func = { 61 62 ?? 64 } condition: $func at 0 } rule rule_ { condition: not Rule } // */ NAME`, few},
		{`rule a { condition: for all i in (0..filesize) : (for all j in (0..filesize) : (for all k in (0..filesize) : (i + j >= k - k))) }`, few[:2]},
	}
	sets = append(sets, ruleSet{`rule a { strings: $a = { 9C 60 ?? ?? A? ?F 00 E8 } condition: $a at 0 }`,
		[]string{"\x9C\x60..\xA7\x7F\x00\xE8", "\x9C\x60..\xB7\x7F\x00\xE8", "\x9C\x60..\xA7\x7E\x00\xE8", "\x9C\x60..\xA7\x7F\x00\xE9"}})
	sets = append(sets, ruleSet{withDeferredStrings(), []string{"MZ ab text 17.", "ab text 170.", "MZ text 1. a", "MZab" + strings.Repeat(" text 199. text 19. b19", 6000)}})
	waiting, long := rulecases.Waiting()
	sets = append(sets, ruleSet{waiting, append(slices.Clone(few), long)})
	for seed := range uint64(3) {
		set := rulecases.Random(seed, 150)
		sets = append(sets, ruleSet{set.Source, set.Inputs})
	}
	return sets
}

// TestRulesAgreeWithTheEvaluator compiles many sets together, and compares each with package rules.
func TestRulesAgreeWithTheEvaluator(t *testing.T) {
	dir := testenv.NewModule(t)
	test := `package p

import ("bytes"; "fmt"; "strings"; "testing")

func check[R any](t *testing.T, match func([]R, []byte) ([]R, error), input, want string, mayAllocate bool) {
	b := []byte(input)
	got, err := match(nil, b)
	if err != nil || fmt.Sprint(got) != want {
		t.Errorf("%T on %.80q gives %v, %v, want %s", got, b, got, err, want)
	}
	if n := testing.AllocsPerRun(10, func() { match(got[:0], b) }); n > 0 && !mayAllocate {
		t.Errorf("%T allocates %v times", got, n)
	}
}

// checkLimited has the limits run out at many steps. Without an error the verdicts are all there, and with one they
// are true.
func checkLimited[R any](t *testing.T, match func([]R, []byte) ([]R, error), input, want string, base, perByte, allowance *int64) {
	defer func(x, y, z int64) { *base, *perByte, *allowance = x, y, z }(*base, *perByte, *allowance)
	for steps := int64(1); steps < 1<<18; steps *= 3 {
		*base, *perByte, *allowance = steps, 0, steps%1000
		got, err := match(nil, []byte(input))
		for _, rule := range got {
			if !strings.Contains(" "+strings.Trim(want, "[]")+" ", fmt.Sprint(" ", rule, " ")) {
				t.Errorf("within %d steps, %v holds on %.80q", steps, rule, input)
			}
		}
		if err == nil && fmt.Sprint(got) != want {
			t.Errorf("within %d steps, %.80q gives %v and no error, want %s", steps, input, got, want)
		}
	}
}

func TestVerdicts(t *testing.T) {
`
	for i, set := range ruleSets() {
		name := fmt.Sprint("M", i)
		files := generateRules(t, set.source, gofile.Options{Name: name, SIMD: i%2 == 1, Test: true})
		for _, f := range files {
			dir.Write(f.Name, string(f.Data))
		}
		hasRegexps := strings.Contains(string(files[0].Data), `"regexp/syntax"`)
		if hasRegexps != (len(set.inputs) > 4) {
			t.Errorf("%s imports regexp: %t", name, hasRegexps)
		}
		evaluator, err := rules.Compile(set.source, rules.Options{})
		if err != nil {
			t.Fatal(err)
		}
		for _, input := range set.inputs {
			var want []string
			for _, m := range evaluator.Scan([]byte(input)).Matches {
				want = append(want, m.Rule.Name)
			}
			test += fmt.Sprintf("check(t, %s.Match, %q, %q, %t)\n", name, input, fmt.Sprint(want), hasRegexps)
			if hasRegexps {
				test += fmt.Sprintf("checkLimited(t, %s.Match, %q, %q, &_%[1]sRuleLimits.base, &_%[1]sRuleLimits.perByte, "+
					"&_%[1]sRuleLimits.allowance)\n", name, input, fmt.Sprint(want))
			}
		}
	}
	for _, f := range generateRules(t, rulecases.AtLimit, gofile.Options{Name: "Limit"}) {
		dir.Write(f.Name, string(f.Data))
	}
	dir.Write("p_test.go", test+`
	holding, err := Limit.Match(nil, bytes.Repeat([]byte("a"), 1_000_100))
	if fmt.Sprint(holding) != "[`+rulecases.HoldAtLimit+`]" || !strings.Contains(fmt.Sprint(err), "the rule slow is undecided") {
		t.Errorf("at a limit, got %v, %v", holding, err)
	}
	if _, err := M6.Match(nil, make([]byte, 1000)); err == nil {
		t.Error("the limit on work gives no error")
	}
}`)
	dir.Run("go", "test", "-vet=all", ".")
}
