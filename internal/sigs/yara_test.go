package sigs

import (
	"fmt"
	"strings"
	"testing"

	"github.com/kmpgen/kmpgen/automaton"
)

// forms shows each pattern with its conditions.
func forms(set *Set) string {
	var all []string
	for _, p := range set.Patterns {
		s := fmt.Sprintf("%s=%q", p, automaton.Pattern{Bytes: p.Bytes, Mask: p.Mask})
		for i, set := range []bool{p.FoldCase, p.FullWord, p.Anchored} {
			if set {
				s += []string{"/i", "/w", fmt.Sprint("@", p.Offset)}[i]
			}
		}
		all = append(all, s)
	}
	return strings.Join(all, " ")
}

func TestYARAStrings(t *testing.T) {
	for in, want := range map[string]string{
		"G = \"a\"\nH = \"b\"\nG = \"c\"\nG = 61":  `G="a" H="b" G="c"`,
		`T = "u" at 257 // c`:                      `T="u"@257`,
		`T = "u" at 0x101 fullword nocase`:         `T="u"/i/w@257`,
		`T = "u" at 010`:                           `T="u"@10`,
		`a = "hi" wide ascii`:                      `a="hi" a="h\x00i\x00"`,
		`a = "я😀" wide`:                            `a="O\x04=\xd8\x00\xde"`,
		`a = "\xe9x" wide`:                         `a="\xe9\x00x\x00"`,
		`$ = "x" $ = "x" wide $_ = {41}`:           `x="x" x="x\x00" $_="A"`,
		`$ = { 41 [0-1] (42|43) }`:                 `41 [0-1] ( 42 | 43 )="AB" 41 [0-1] ( 42 | 43 )="AC" 41 [0-1] ( 42 | 43 )="41 ?? 42" 41 [0-1] ( 42 | 43 )="41 ?? 43"`,
		"a = 41 [ 1 - 2 ] 42":                      `a="41 ?? 42" a="41 ?? ?? 42"`,
		"a = (41|41|(41|42 [1] 43))":               `a="A" a="42 ?? 43"`,
		"a = 41 [0-1] ?? [0-1] 42":                 `a="41 ?? 42" a="41 ?? ?? 42" a="41 ?? ?? ?? 42"`,
		"a = " + strings.Repeat("(41|41)", 20):     `a="` + strings.Repeat("A", 20) + `"`,
		"strings: $a =\n // c\n { 41\n # c\n 42 }": `$a="AB"`,
		"$a = \"x\"\n  nocase\nnocase = 41\nat=42": `$a="x"/i nocase="A" at="B"`,
		`$a = "//x/*" /* "y" */ "\t\"\\"`:          `$a="//x/*\t\"\\"`,
		"$a = 41\n//$b = 42\n$c = \"x\" wide":      `$a="A" $c="x\x00"`,
		"/*a = 41\nb = 42 */\nc = 43":              `c="C"`,
		"a = 41\n  //$b = 42\n/*c = 43":            `a="A" //$b="B" /*c="C"`, // as in the first version
	} {
		for _, space := range []string{" ", "\t", "\u00a0", "\u3000"} { // web pages have the last two
			var set Set
			in := strings.ReplaceAll(in, " ", space)
			if err := set.AddSigs("f", strings.NewReader(in)); err != nil || forms(&set) != want {
				t.Errorf("%q gave\n%s, %v; want\n%s", in, forms(&set), err, want)
			}
		}
	}
	var set Set
	if err := set.AddHex("41 [0-1000] ?? [0-23] 42"); err != nil || len(set.Patterns) != maxForms {
		t.Errorf("a signature at the limit has %d forms, %v", len(set.Patterns), err)
	}
}

func TestWarnings(t *testing.T) {
	for in, want := range map[string]string{
		"list a\n# b\n# c":     "f:2:1: warning: this line looks like a comment",
		"list a \nb\t":         "f:1:1: warning: this line ends in a blank",
		"list a\nb\tc":         "f:2:1: warning: this line seems to have columns",
		"list  a b#\n\tc":      "",
		`sigs a = "GET|20|/"`:  "f:1:5: warning: |20| is read as text, and not as Snort's hex",
		`sigs a = "a|b|c"`:     "",
		"sigs //a = 41":        `f:1:1: warning: "//a" is read as a name`,
		"sigs //a = 41\n$ =42": "",
	} {
		var set Set
		kind, text, _ := strings.Cut(in, " ")
		add := set.AddSigs
		if kind == "list" {
			add = set.AddList
		}
		err := add("f", strings.NewReader(text))
		if err != nil || len(set.Warnings) != min(len(want), 1) || want != "" && !strings.HasPrefix(set.Warnings[0].Error(), want) {
			t.Errorf("%q warns %v, %v; want %s", in, set.Warnings, err, want)
		}
	}
}
