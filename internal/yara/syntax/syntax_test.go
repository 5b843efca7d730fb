package syntax_test

import (
	"fmt"
	"reflect"
	"strings"
	"testing"

	"github.com/kmpgen/kmpgen/internal/yara/syntax"
)

func parse(text string) *syntax.File { return syntax.Parse("f", strings.NewReader(text), 0, "advice") }

// dump spells the shape of a tree.
func dump(e syntax.Expr) string {
	switch e := e.(type) {
	case *syntax.IntLit:
		return fmt.Sprint(e.Value)
	case *syntax.Ident:
		return e.Name
	}
	words := []string{reflect.TypeOf(e).Elem().Name()}
	syntax.EachOperand(e, func(x syntax.Expr) { words = append(words, dump(x)) })
	return "(" + strings.Join(words, " ") + ")"
}

func TestConditions(t *testing.T) {
	for condition, want := range map[string]string{
		"a or b and not c":                 "(Logical a (Logical b (Unary c)))",
		"1 + 2 * 3 == 010":                 "(Binary (Binary 1 (Binary 2 3)) 10)",
		"1 - 2 - 1KB":                      "(Binary (Binary 1 2) 1024)",
		"$a in (0..0x10) and @b":           "(Logical (Found 0 16) (Match 1))",
		"50% of them":                      "(OfStrings 50)",
		"5 % 2 of (a*, b)":                 "(OfRules (Binary 5 2))",
		"for any i in (1, 2) : (i)":        "(ForList 1 2 1 i)",
		"for all i in (1..#a) : (i)":       "(ForRange 1 (Count) i)",
		"for none k, v in m.d : (m.f(k))":  "(ForCollection 0 (Selector m) (Call (Selector m) k))",
		"for 2 of ($a*) : ($ at m.x[0].y)": "(ForStrings 2 (Found (Selector (Index (Selector m) 0))))",
	} {
		f := parse("rule r { condition: " + condition + " }")
		if f.Err != nil {
			t.Fatal(f.Err)
		}
		r := f.Items[0].(*syntax.Rule)
		if r.Problem != nil || dump(r.Condition) != want {
			t.Errorf("%s: got %s, %v, want %s", condition, dump(r.Condition), r.Problem, want)
		}
		seen := make([]bool, r.Nodes)
		syntax.Inspect(r.Condition, func(e syntax.Expr) bool {
			if seen[e.Base().ID] {
				t.Errorf("%s has the ID %d twice", condition, e.Base().ID)
			}
			seen[e.Base().ID] = true
			return true
		})
	}
}

func TestStrings(t *testing.T) {
	f := parse(`rule r { strings: $a = "x\x00\"" xor(1-2) wide $b = { 4? ~00 [2-] ( 41 | 42 43 ) } $c = /a\/b/is condition: true }`)
	all := f.Items[0].(*syntax.Rule).Strings
	got := fmt.Sprintf("%q %v %d %x %s", all[0].Text, all[0].Words, all[0].LastKey, all[1].Hex, all[2].Regexp)
	if want := `"x\x00\"" [xor wide] 2 [{40 f0} {39 0 ff} {3d 2 40000000} [[{41 ff}] [{4243 ffff}]]] /a\/b/is`; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

// TestProblems wants the strings of a rule even if YARA would refuse the rest of it.
func TestProblems(t *testing.T) {
	for rule, want := range map[string]string{
		`meta: a = "C:\w" strings: $a = "x" condition: $a`:      "is not an escape",
		`strings: $a = "x" condition: with n = 1 : (n)`:         "the syntax of YARA-X",
		`strings: $a = "x" condition: filesize < 1_000`:         "the syntax of Go and YARA-X",
		`strings: $a = "x" condition: m.rule and`:               "expected a name",
		`strings: $a = { 41 ( 42 [-] 43 | 44 ) } condition: $a`: "at most 200 bytes",
	} {
		f := parse("rule r { " + rule + " } rule next { condition: true }")
		if f.Err != nil || len(f.Items) != 2 {
			t.Fatalf("%s: %v", rule, f.Err)
		}
		if r := f.Items[0].(*syntax.Rule); len(r.Strings) != 1 || !strings.Contains(fmt.Sprint(r.Problem), want) {
			t.Errorf("%s: got %v, want %s", rule, r.Problem, want)
		}
	}
}

func TestErrorsNameTheCause(t *testing.T) {
	const valid = "rule a { condition: true }\n"
	for text, want := range map[string]string{
		syntax.Widen(valid):                                          "f:1:1: the file seems to be UTF-16 with no byte-order mark",
		"\x00" + syntax.Widen(valid):                                 "UTF-16 with no byte-order mark",
		valid + "\uFEFF" + valid:                                     "f:2:1: a byte-order mark",
		"rule a { strings: $a = { 41\u00a042 }":                      "f:1:28: a no-break space",
		"rule a { meta: url = “http://x.org” condition: true }":      "f:1:22: a curly quote",
		"rule a { strings: $a = “http://x.org” condition: $a }":      "f:1:24: a curly quote",
		"rule a { condition: name == “http://x.org” }\nrule b {}":    "f:1:29: a curly quote",
		"\xff\xfe" + syntax.Widen("rule a {\n") + "\x00\xd8\x20\x00": "f:2:1: not valid UTF-16",
	} {
		if err := parse(text).Err; !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("%q: got %v, want %s", text, err, want)
		}
	}
}
