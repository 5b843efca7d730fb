package check_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/kmpgen/kmpgen/internal/yara"
	"github.com/kmpgen/kmpgen/internal/yara/check"
	"github.com/kmpgen/kmpgen/internal/yara/module"
	"github.com/kmpgen/kmpgen/internal/yara/value"
)

func load(source string) (*check.Program, error) {
	program, _, err := yara.Source{Paths: []string{"-"}, Stdin: strings.NewReader(source), Define: []string{"v=1.5"}}.Load()
	return program, err
}

func mustLoad(t *testing.T, source string) *check.Program {
	t.Helper()
	program, err := load(source)
	if err != nil {
		t.Fatal(err)
	}
	return program
}

func TestInfos(t *testing.T) {
	for condition, want := range map[string]check.Info{
		"1 + 2 * -3":             {Type: value.Int, Kind: check.Constant, Number: -5},
		"filesize + v":           {Type: value.Float},
		"v":                      {Type: value.Float, Kind: check.VariableName},
		"earlier":                {Type: value.Bool, Kind: check.RuleName},
		"mystery":                {Type: value.Any, Kind: check.Unknown},
		"pe.sections[0].name":    {Type: value.Text, Kind: check.ModuleField},
		"pe.sections[\"\"].name": {Type: value.Any, Kind: check.Unknown},
		"#_b":                    {Type: value.Int, Number: 1},
	} {
		r := mustLoad(t, `import "pe" rule earlier { condition: true }
			rule r { strings: $_a = "a" $_b = "b" condition: `+condition+" }").Rules[1]
		if got := r.Info(r.Condition); got.Type != want.Type || got.Kind != want.Kind || got.Number != want.Number {
			t.Errorf("%s: got %+v, want %+v", condition, got, want)
		}
	}
}

func TestUses(t *testing.T) {
	r := mustLoad(t, `rule r { strings: $a = "a" $b = "b" $c = "c"
		condition: $a at 1 + 1 and $a at 2 and $b at 2 and $b at 3 and $c at 2 and #c }`).Rules[0]
	var got []bool
	for _, use := range r.Uses {
		got = append(got, use.HasOneOffset, use.IsSearched)
	}
	if fmt.Sprint(got) != "[true false false false false true]" {
		t.Errorf("got %v", got)
	}
}

func TestRefusals(t *testing.T) {
	for source, want := range map[string]string{
		`rule r { strings: $a = /(?:a)b/ condition: $a }`:                                          `"(?:" is the syntax of Go`,
		`rule r { strings: $a = /(?i)a/ condition: $a }`:                                           `"(?i" is the syntax of Go`,
		`rule r { strings: $a = "a" $a = "b" condition: $a }`:                                      "already has a string $a",
		`rule r : t t { condition: true }`:                                                         "the tag t",
		`rule r { condition: v.x }`:                                                                "v has no fields",
		`rule r { condition: for any i in (1, "a") : (i) }`:                                        "this is a text",
		`rule a { condition: true } rule r { condition: any of (a*) } rule ab { condition: true }`: "comes too late",
	} {
		if _, err := load(source); !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("%s: got %v, want %s", source, err, want)
		}
	}
}

// TestWildcardsShareTheirRules keeps the memory of a program linear in its source.
func TestWildcardsShareTheirRules(t *testing.T) {
	var source strings.Builder
	for i := range 100 {
		fmt.Fprintf(&source, "rule r%d { condition: true } ", i)
	}
	rules := mustLoad(t, source.String()+"rule x { condition: any of (r1*) } rule y { condition: all of (r1*, r2) }").Rules
	x, y := rules[100].Info(rules[100].Condition).Groups, rules[101].Info(rules[101].Condition).Groups
	if x[0] != y[0] || len(x[0].Rules) != 11 || y[1].Rules[0].Name != "r2" {
		t.Errorf("got %v and %v", x, y)
	}
}

func TestKeepDecidable(t *testing.T) {
	program := mustLoad(t, `import "pe" rule a { condition: pe.is_dll() } rule b { condition: true }
		rule c { condition: any of (a*) } rule d { condition: b and not a } rule e { condition: b }`)
	got := ""
	for _, o := range program.KeepDecidable(func(*module.Field) bool { return false }) {
		got += o.Rule.Name + " needs " + o.Needs + "; "
	}
	if got != "a needs pe.is_dll; c needs the rule a; d needs the rule a; " || program.Rules[1].Number != 1 {
		t.Errorf("got %s", got)
	}
}
