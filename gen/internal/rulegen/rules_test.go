package rulegen

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/kmpgen/kmpgen/gen/internal/gofile"
	"github.com/kmpgen/kmpgen/internal/genfile"
	"github.com/kmpgen/kmpgen/internal/testkit/rulecases"
	"github.com/kmpgen/kmpgen/internal/testkit/testenv"
	"github.com/kmpgen/kmpgen/internal/yara"
	"github.com/kmpgen/kmpgen/rules"
)

func generateRules(t *testing.T, source string, opts gofile.Options) []genfile.File {
	t.Helper()
	program, _, err := yara.Source{Paths: []string{"-"}, Stdin: strings.NewReader(source)}.Load()
	if err != nil {
		t.Fatal(err)
	}
	opts.Package = "p"
	files, err := Generate(program, nil, opts)
	if err != nil {
		t.Fatal(err)
	}
	return files
}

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

// withDeferredStrings returns a set that is large enough for two searches.
func withDeferredStrings() string {
	source := `rule weak { strings: $a = "ab" condition: uint16(0) == 0x5A4D and $a } rule both { strings: $a = "text 17" condition: $a and weak }`
	for i := range 200 {
		source += fmt.Sprintf(` rule r%d { strings: $a = "text %[1]d." $b = "b%[1]d" condition: $a and not $b }`, i)
	}
	return source
}

func TestDeferredStringsGetTheirOwnSearch(t *testing.T) {
	for _, want := range [][]string{{"m.go", "m_deferred.go"}, {"m_test.go", "m_deferred_test.go"}} {
		files := generateRules(t, withDeferredStrings(), gofile.Options{Name: "M", File: want[0]})
		if len(files) != 2 || files[1].Name != want[1] || !strings.Contains(string(files[1].Data), `part of the matcher in "`+want[0]) {
			t.Errorf("%d files, want %q", len(files), want)
		}
	}
}

func TestHexStringsReadAsInTheRule(t *testing.T) {
	const hex = "9C 60 ?? ?? A? ?F 00 E8"
	for value, want := range map[string]bool{"{ " + hex + " }": true, `"plain text" nocase`: false} {
		code := string(generateRules(t, "rule a { strings: $a = "+value+" condition: $a at 2 }", gofile.Options{Name: "M"})[0].Data)
		if strings.Contains(code, `Hex: "`+hex+`"`) != want || strings.Contains(code, "DecodeHex") != want {
			t.Errorf("for %s, the hex and its decoder should be there: %t", value, want)
		}
	}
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

func TestRulesAreReadable(t *testing.T) {
	long := strings.Repeat(`é\x00\\\"`, 90)
	source := fmt.Sprintf(`rule a { meta: note = "%s" strings: $a = "two  spaces" wide $b = "%[1]s" $c = /%s/`, long, strings.Repeat("é[a-c]", 90))
	for i := range 80 {
		source += fmt.Sprintf(` $string%d = "text %[1]d"`, i)
	}
	source += " condition: 3 of ($string*) and $a and $b and $c and " + strings.Repeat("#a + ", 90) + "1 > 0 }"
	text := string(generateRules(t, source, gofile.Options{Name: "M", File: "m.go"})[0].Data)
	if !strings.Contains(text, `$a = "two  spaces" wide`) {
		t.Error("the comment does not show the strings")
	}
	for line := range strings.Lines(strings.ReplaceAll(text, "\t", "        ")) {
		if len(line) > 200 {
			t.Errorf("a line has %d columns: %s", len(line), line)
		}
	}
}

func TestOneMoreRuleChangesLittle(t *testing.T) {
	source, lines := withDeferredStrings(), map[string]int{}
	for sign, text := range map[int]string{1: source, -1: `rule added { strings: $a = "text 1234." condition: $a } ` + source} {
		for _, file := range generateRules(t, text, gofile.Options{Name: "M", File: "m.go"}) {
			for line := range strings.Lines(string(file.Data)) {
				lines[line] += sign
			}
		}
	}
	changed := 0
	for _, difference := range lines {
		changed += max(difference, -difference)
	}
	if changed == 0 || changed > 60 {
		t.Errorf("%d lines have changed", changed)
	}
}
