package patterns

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
		"strings :\n$a = 41":                       `$a="A"`,
		"strings:// c\n$a = 41":                    `$a="A"`,
		`strings:$a = "x"`:                         `$a="x"`,
		`$a/*c*/= "x"`:                             `$a="x"`,
		"$a\n= \"x\"\n$b // c\n = 41":              `$a="x" $b="A"`,
		"$a = { 41 [1-\n2] 42 }":                   `$a="41 ?? 42" $a="41 ?? ?? 42"`,
		`a = "ab" xor(1-2)`:                        "a=\"`c\" a=\"c`\"",
		`a = "abc" base64`:                         `a="YWJj" a="FiY" a="hYm"`,
		"/*a = 41\nb = 42 */\nc = 43":              `c="C"`,
		"a = 41\n  //$b = 42\n/*c = 43":            `a="A" /*c="C"`,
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

// TestOneErrorInBraces wants the later lines of a signature not to be read as more signatures.
func TestOneErrorInBraces(t *testing.T) {
	for _, in := range []string{"a = { 41 4G\n 42 43\n 44 }\nb = 00", "$a = {\n 41 4 // c\n ( 42 | 43 )\n}", "a = { 41 [2-]\n 42\n 43 } b = 00"} {
		if err := new(Set).AddSigs("f", strings.NewReader(in)); err == nil || strings.Contains(err.Error(), "\n") {
			t.Errorf("%q gives %v", in, err)
		}
	}
}
