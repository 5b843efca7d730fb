package schedule_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/kmpgen/kmpgen/internal/yara"
	"github.com/kmpgen/kmpgen/internal/yara/schedule"
	"github.com/kmpgen/kmpgen/internal/yara/syntax"
)

func plan(t *testing.T, values, condition string) *schedule.Rule {
	t.Helper()
	source := `import "pe" rule other { condition: true } rule r { strings: ` + values + " condition: " + condition + " }"
	program, _, err := yara.Source{Paths: []string{"-"}, Stdin: strings.NewReader(source)}.Load()
	if err != nil {
		t.Fatal(err)
	}
	return schedule.New(program).Rules[1]
}

// TestRoles spells each role by its first letter. A star means that the rule is always evaluated.
func TestRoles(t *testing.T) {
	const values = `$_long = "a rather rare text" $_short = "word7" $_weak = "e "`
	for condition, want := range map[string]string{
		"all of them":                   "TSD",
		"2 of them":                     "TTD",
		"any of them":                   "TTT",
		"none of them":                  "SSD*",
		"$_short and not $_long":        "STP",
		"$_long or other":               "SPP*",
		"#_long > 0 and #_weak":         "TPD",
		"#_long == 0":                   "SPP*",
		"#_long >= 0":                   "SPP*",
		"@_short < 5":                   "PTP",
		"filesize < 9 and $_weak":       "PPD*",
		"other and $_weak":              "PPT",
		"$_long at 0":                   "PPP*",
		"$_long at pe.entry_point":      "APP",
		"for any of them : (# > 1)":     "TTT",
		"for any of them : (# == 0)":    "SSD*",
		"for any i in (1..#_long): (i)": "TPP",
		"for any i in (0..#_long): (i)": "SPP*",
	} {
		r := plan(t, values, condition)
		got := ""
		for _, forms := range r.Outline.Strings {
			got += string("PADST"[forms[0].Role])
		}
		if r.Outline.Always {
			got += "*"
		}
		if got != want {
			t.Errorf("%s: got %s, want %s", condition, got, want)
		}
	}
}

func TestPreconditions(t *testing.T) {
	r := plan(t, `$a = /a+b/ $b = "some text"`, "$a and other and $b and uint8(0) == 1")
	var got []string
	for _, operand := range r.Operands(r.Condition.(*syntax.Logical)) {
		got = append(got, fmt.Sprintf("%T %t", operand, r.IsPrecondition(operand)))
	}
	want := []string{"*syntax.Binary true", "*syntax.Ident false", "*syntax.Found false", "*syntax.Found false"}
	if !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}

func TestAtoms(t *testing.T) {
	for value, want := range map[string]string{
		`{ 00 00 00 00 00 ?? 8B 45 FC 9A }`: `["\x8bE\xfc\x9a"]`,
		`"ab" xor(1-2)`:                     "[\"`c\" \"c`\"]",
		`/\d{1,3}(foot|bars)/`:              `["bars" "foot"]`,
		`{ 41 42 [300] 43 44 }`:             `["AB" "CD"]`,
		`/[a-z]+/`:                          `[]`,
	} {
		var atoms []string
		for _, f := range plan(t, "$a = "+value, "$a").Outline.Strings[0] {
			for i := range f.AtomCount() {
				atoms = append(atoms, f.Atom(i))
			}
		}
		if got := fmt.Sprintf("%q", atoms); got != want {
			t.Errorf("%s: got %s, want %s", value, got, want)
		}
	}
	narrow := plan(t, `$a = /.{3}text/`, "$a").Outline.Strings[0][0].Regexp
	wide := plan(t, `$a = /.{3}text/ wide`, "$a").Outline.Strings[0][0].Regexp
	if narrow.Prefilter.Lead != 7 || wide.Prefilter.Lead != 14 {
		t.Errorf("the leads are %d and %d", narrow.Prefilter.Lead, wide.Prefilter.Lead)
	}
}
