package eval_test

import (
	"strings"
	"testing"

	"github.com/kmpgen/kmpgen/internal/testkit/rulecases"
	"github.com/kmpgen/kmpgen/internal/yara"
	"github.com/kmpgen/kmpgen/internal/yara/eval"
	"github.com/kmpgen/kmpgen/internal/yara/schedule"
)

// verdict returns that on the rule r of a source: "holds", "fails", or what the rule needs.
func verdict(t *testing.T, source, input string) string {
	t.Helper()
	program, _, err := yara.Source{Paths: []string{"-"}, Stdin: strings.NewReader(source)}.Load()
	if err != nil {
		t.Fatal(err)
	}
	result := "fails"
	eval.New(schedule.New(program)).Run(t.Context(), []byte(input), nil, func(o eval.Outcome) {
		if o.Rule.Name == "r" && o.Needs == "" {
			result = "holds"
		} else if o.Rule.Name == "r" {
			result = o.Needs
		}
	})
	return result
}

func TestKnownCases(t *testing.T) {
	for _, c := range rulecases.Known() {
		if got := verdict(t, c.Rule("r"), c.Input); got != map[bool]string{true: "holds", false: "fails"}[c.Holds] {
			t.Errorf("%.200s on %.40q: %s", c.Rule("r"), c.Input, got)
		}
	}
}

// TestRequirementsAreSharedOnlyIfEqual puts a rule whose requirement is false before one whose requirement is nearly the same, and true.
func TestRequirementsAreSharedOnlyIfEqual(t *testing.T) {
	for closed, open := range map[string]string{
		"uint8(0) == 1":                      "uint8(1) == 1",
		"uint8(0) == 0x1FF":                  "uint16(0) == 0x1FF",
		"uint16(0) == 0xFF01":                "uint16be(0) == 0xFF01",
		"uint8(0) < 0":                       "int8(0) < 0",
		"filesize > 9":                       "filesize < 9",
		"9 < filesize":                       "filesize < 9",
		"filesize < 1.5":                     "filesize < 2.5",
		"(filesize < 1 or (false and true))": "(filesize < 1 or (false or true))",
	} {
		source := "rule q { condition: " + closed + " and true } rule r { condition: " + open + " and not q }"
		if got := verdict(t, source, "\xff\x01"); got != "holds" {
			t.Errorf("%s: %s", source, got)
		}
	}
}

// TestUnknowns has rules that start the second search, so that the preconditions are asked before both searches.
func TestUnknowns(t *testing.T) {
	earlier, input := rulecases.Waiting()
	earlier += `rule yes { condition: true } rule no { condition: false } rule open { condition: x } `
	input += ", e"
	for condition, want := range map[string]string{
		"x and $_a":                            "x",
		"x and $_a and $_weak":                 "x",
		"yes and $_a and $_weak":               "holds",
		"(x or true) and $_weak":               "holds",
		"x and not $_a":                        "fails",
		"x == uint8(1MB)":                      "fails",
		"not x":                                "x",
		"50% of (yes, open)":                   "holds",
		"51% of (yes, open)":                   "x",
		"51% of (no, open)":                    "fails",
		"none of (no, open)":                   "x",
		"x of them":                            "x",
		"for any i in (x, 2) : (i == 2)":       "holds",
		"for all i in (x, 2) : (i == 2)":       "x",
		"for all i in (0..x) : (true)":         "x",
		`for all i in (0..1MB) : (long != "")`: "more work than the limit for one rule",
	} {
		condition = strings.Replace(condition, "long", `"`+strings.Repeat("a", 9000)+`"`, 1)
		source := earlier + `rule r { strings: $_a = "some text" $_weak = ", " condition: ` + condition + " }"
		if got := verdict(t, source, input); got != want {
			t.Errorf("%.60s: got %s, want %s", condition, got, want)
		}
	}
}

func TestKeysOfXOR(t *testing.T) {
	source := `rule r { strings: $a = "abc" xor(2-3) condition: $a }`
	program, _, _ := yara.Source{Paths: []string{"-"}, Stdin: strings.NewReader(source)}.Load()
	var keys []byte
	eval.New(schedule.New(program)).Run(t.Context(), []byte("abc `cb c`a ba` efg"), nil, func(o eval.Outcome) {
		for found := range o.Occurrences {
			keys = append(keys, found.XORKey)
		}
	})
	if string(keys) != "\x02\x03" {
		t.Errorf("got the keys %v", keys)
	}
}
