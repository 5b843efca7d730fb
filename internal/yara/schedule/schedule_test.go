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
	const values = `$_long = "a rather rare text" $_short = "word7" $_weak = "()"`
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
		"uint8(@_short + 1) ^ 2 == 5":   "PTP",
		"not @_short < 5":               "PSP*",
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

// TestCommonStrings has strings whose hits would flood the first search.
func TestCommonStrings(t *testing.T) {
	for value, want := range map[string]schedule.Role{
		`"e "`:                  schedule.Deferred,
		`"    " wide`:           schedule.Deferred,
		`{ 00 ?? 41 ?? 00 }`:    schedule.Probed,
		`/e.t.a.o.i.n/`:         schedule.Probed,
		`{ 10 ?? 61 61 61 61 }`: schedule.Trigger,
	} {
		r := plan(t, "$a = "+value, "$a")
		if got := r.Outline.Strings[0][0].Role; got != want || r.Outline.Always == (want == schedule.Trigger) {
			t.Errorf("%s has the role %d, want %d", value, got, want)
		}
	}
}

func TestFragments(t *testing.T) {
	for value, want := range map[string]string{
		`/g.z.i/`:               `"g\x00z\x00i" under ff00ff00ff after 0`,
		`/.{2,5}(\xffSH|sh)/`:   `"SH" under dfdf after 6`,
		`/\w+0x\d{2,8}/`:        `"\x000x00" under 80fffff0f0 after 8256`,
		`/.{3}q.z/ nocase wide`: `"Q\x00\x00\x00Z\x00" under dfff00ffdfff after 6`,
		`/[a-z]{40}/`:           "none",
	} {
		got := "none"
		if re := plan(t, "$a = "+value, "$a at 0").Outline.Strings[0][0].Regexp; re.Fragment != nil {
			got = fmt.Sprintf("%q under %x after %d", re.Fragment.Text, re.Fragment.Mask, re.FragmentLead)
		}
		if got != want {
			t.Errorf("%s: got %s, want %s", value, got, want)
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

func TestScreening(t *testing.T) {
	for condition, want := range map[string]bool{
		"$a and ($b and filesize < 9)":                             true,
		"$a and ($b and filesize < 9 or uint8(0) == 1)":            true,
		"filesize > 99 or $a and ($b and filesize < 9)":            true,
		"$a and $b and filesize < 9":                               false,
		"$a and filesize < 9 or $b and filesize > 99":              false,
		"$a and ($b or filesize < 9)":                              false,
		"other or $a and ($b and filesize < 9)":                    false,
		"filesize > 1 and (other or $a and ($b and filesize < 9))": false,
		"$a and not ($b and filesize < 9)":                         false,
		"other and (other and filesize < 9) and $_quick at 0":      false,
	} {
		values := `$a = /a+b/ $b = /c+d/`
		if strings.Contains(condition, "$_quick") {
			values = `$_quick = "text"`
		}
		if got := plan(t, values, condition).PreconditionsFirst; got != want {
			t.Errorf("%s: got %t", condition, got)
		}
	}
}

func TestAtoms(t *testing.T) {
	for value, want := range map[string]string{
		`{ 00 00 00 00 00 ?? 8B 45 FC 9A }`: `["\x8bE\xfc\x9a"]`,
		`"ab" xor(1-2)`:                     "[\"`c\" \"c`\"]",
		`/\d{1,3}(foot|bars)/`:              `["bars" "foot"]`,
		`{ 41 42 [300] 43 44 }`:             `["AB" "CD"]`,
		`/FileVersion.{1,8}7\.1 beta 22/`:   `["7.1 beta 22"]`,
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
