package patterns

import (
	"bytes"
	"errors"
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/kmpgen/kmpgen/automaton"
	"github.com/kmpgen/kmpgen/internal/testkit/testenv"
)

func rule(section string) string { return "rule R { strings: " + section + " condition: all of them }" }

// ruleFiles are files that YARA takes, with their forms.
var ruleFiles = map[string]string{
	`rule A { strings: $s1 = "x" condition: $s1 } rule B { strings: $s1 = "x" condition: $s1 }`: `A.$s1="x" B.$s1="x"`,

	rule(`$a = "ab" xor(0KB-1) $b = "c" xor(00MB)`): "R.$a=\"ab\" R.$a=\"`c\" R.$b=\"c\"",
	rule(`$` + strings.Repeat("n", 300) + ` = "x"`): `R.$` + strings.Repeat("n", 300) + `="x"`,

	rule(`$ = "x" $ = "x"`):                                          `R.$="x" R.$="x"`,
	rule(`$a = "\xc3\xa9" wide $b = "é" wide`):                       `R.$a="\xc3\x00\xa9\x00" R.$b="\xc3\x00\xa9\x00"`,
	rule("\n//$old = \"x\"\n/*$b = \"\xe9\"*/ $a = \"\xe9\""):        `R.$a="\xe9"`,
	rule(`$a = "\t\n\r\"\\//" private fullword nocase`):              `R.$a="\t\n\r\"\\//"/i/w`,
	rule(`$a={4d5A[1-2](00|0? 01)/*}*/41}private$b="b"wide`):         `R.$a="4D 5A ?? 00 41" R.$a="4D 5A ?? 0? 01 41" R.$a="4D 5A ?? ?? 00 41" R.$a="4D 5A ?? ?? 0? 01 41" R.$b="b\x00"`,
	rule("$a = { 41 42\n\t43 // }\n 44 }"):                           `R.$a="ABCD"`,
	rule(`$a = "ab" xor(1-0x02) $b = "a" xor ( 0o3 ) wide`):          "R.$a=\"`c\" R.$a=\"c`\" " + `R.$b="b\x03"`,
	rule(`$a = "This program cannot" base64`):                        `R.$a="VGhpcyBwcm9ncmFtIGNhbm5vd" R.$a="RoaXMgcHJvZ3JhbSBjYW5ub3" R.$a="UaGlzIHByb2dyYW0gY2Fubm90"`,
	rule(`$a = "abc" base64wide("` + strings.Repeat("x", 64) + `")`): `R.$a="x\x00x\x00x\x00x\x00" R.$a="x\x00x\x00x\x00"`,

	`import "pe" private global rule strings_ : a b { meta: strings1 = "strings: $x = \"}\" /" n = -1 ok = true
	 strings: $rule = "x" condition: #rule > 4 \ 2 and @rule[1] < 1KB and pe.dll_name matches /}"\/strings:/is or "}" == "/*" // }
	 } rule bare { condition: true }`: `strings_.$rule="x"`,
}

func TestRuleFiles(t *testing.T) {
	for in, want := range ruleFiles {
		files := [][]byte{[]byte(in), []byte("\uFEFF" + strings.ReplaceAll(in, "\n", "\r\n"))}
		if !strings.ContainsFunc(in, func(r rune) bool { return r > '~' }) {
			files = savings(in)
		}
		for _, file := range files {
			var set Set
			if err := set.AddRules("f", bytes.NewReader(file)); err != nil || forms(&set) != want {
				// As in YARA, a carriage return alone does not end a comment.
				if !bytes.Contains(file, []byte("//")) || bytes.Contains(file, []byte("\n")) {
					t.Errorf("%q gave\n%s, %v; want\n%s", file, forms(&set), err, want)
				}
			}
		}
	}
}

// ruleErrors are files that YARA refuses, with our errors.
var ruleErrors = map[string]string{
	`strings: $a = "x"`:                  "f:1:1: this is a rule's strings without the rule",
	`PNG = 89 50`:                        `f:1:1: expected rule, import or include, and not "PNG"`,
	`rule 1 { condition: true }`:         "f:1:6: expected the name of a rule",
	"rule a {\n condition: true":         `f:2:17: expected the "}" that ends rule a before the end`,
	"rule a { condition: true\nrule b {": `f:2:1: expected the "}" that ends rule a, and not "rule"`,
	`rule a { meta: x = "y }`:            "f:1:20: this string is not closed",
	"/* é */ rule é":                     "f:1:14: the character U+00E9: outside strings",
	"rule\x00":                           "f:1:5: a NUL character",
	"rule a /*":                          "f:1:8: this comment is not closed",
	"import \"pe\n\"":                    "f:1:8: this string is not closed",
	"YARA\x13\x0c\x90\x00\x00\x00":       "f:1:1: these are compiled YARA rules",
	"rule " + strings.Repeat("n", 300) + " { condition: true }": "f:1:6: the name of a rule is longer than the limit of 255 bytes",
	rule(`$a = "x" xor(1KB)`):                                   "f:1:32: xor takes a key",
	rule(`$a "x"`):                                              `f:1:22: expected "="`,
	rule(`$a = ""`):                                             "f:1:24: the pattern is empty",
	rule(`$a = "\a"`):                                           "f:1:25: `\\a` is not an escape of YARA",
	rule(`$a = "x" wider`):                                      `f:1:28: expected a string such as $a, or condition:, and not "wider"`,
	rule(`$a = "x" wide wide`):                                  "f:1:33: wide is given twice",
	rule(`$a = "x" xor(256)`):                                   "f:1:32: xor takes a key",
	rule(`$a = "x" at 0`):                                       "f:1:28: in a rule file, at belongs in the condition",
	rule(`$a = { 41 42 43 4G }`):                                "f:1:36: 'G' is not a hex digit",
	rule(`$a = { 41 42 4 }`):                                    "f:1:32: odd number",
	rule(`$a = { 41 } nocase`):                                  "f:1:31: nocase applies only to text",
	rule(`$a = { [1] 41 }`):                                     "f:1:24: a hex string cannot start or end with a jump",
	rule(`$a = { 41 "x" }`):                                     "f:1:29: unexpected '\"' in a hex string",
	rule("$a = /x\n/"):                                          "f:1:24: this regular expression is not closed",
	rule(`$a = { 41 ` + strings.Repeat("(", 5000)):              "nested deeper than the limit of 16",
}

func TestRuleErrors(t *testing.T) {
	for in, want := range ruleErrors {
		set := Set{Options: Options{SkipUnsupported: true}}
		if err := set.AddRules("f", strings.NewReader(in)); err == nil || !strings.Contains(err.Error(), want) || strings.Contains(err.Error(), "\n") {
			t.Errorf("%.60q gives %v, want %s", in, err, want)
		}
	}
}

func TestYARATakesTheSameFiles(t *testing.T) {
	t.Parallel()
	dir, yara := testenv.NewDir(t), testenv.Tool(t, "yara")
	for i, files := range []map[string]string{ruleFiles, ruleErrors} {
		for in := range files {
			dir.Write("f.yar", in)
			if out, err := dir.Command(yara, "-w", "f.yar", "f.yar").CombinedOutput(); (err == nil) != (i == 0) {
				t.Errorf("yara says of %.80q: %v: %s", in, err, out)
			}
		}
	}
}

func TestCarriageReturnsAreNamedAsTheCause(t *testing.T) {
	for in, want := range map[string]bool{
		"// a\r" + rule(`$ = "x"`) + "\r": true, "rule a { // b\r condition: true }": true, "// a\r\n" + rule(`$ = "x"`): false, "// a\r\r": false,
	} {
		var set Set
		err := set.AddRules("f", strings.NewReader(in))
		if said := fmt.Sprint(err, set.Advice()); strings.Contains(said, "runs on over a carriage return") != want {
			t.Errorf("%q gives %s", in, said)
		}
	}
}

func TestUnsupportedStrings(t *testing.T) {
	in := rule(`$a = /a\/+/is wide $b = { 41 [2-] 42 } $c = "kept" $d = { 41 [0-40] 42 [0-40] 43 } $e = { 4? ?? } $f = /b/ $g = { 41 ~00 }`)
	err := new(Set).AddRules("f", strings.NewReader(in))
	if err == nil || strings.Count(err.Error(), "; -skip-unsupported leaves such strings out") != 6 || !strings.HasPrefix(err.Error(), "f:1:24: regular expressions") {
		t.Errorf("got %v", err)
	}
	set := Set{Options: Options{SkipUnsupported: true}}
	const want = "[warning: left out 5 that cannot be expressed: 2 for a regular expression, 1 for an unbounded jump, 1 for negation, " +
		"1 for no fixed byte; and 1 at a limit: 1 for the limit of 1,024 forms of one string; -show-skipped lists them]"
	if err := set.AddRules("f", strings.NewReader(in)); err != nil || forms(&set) != `R.$c="kept"` || fmt.Sprint(set.Advice()) != want {
		t.Errorf("got %s, %v, %v", forms(&set), set.Advice(), err)
	}
}

func TestFoldersAndIncludes(t *testing.T) {
	dir := testenv.NewDir(t)
	dir.Write("rules/b.yar", `include "sub/../a.YARA"`+namedRule("b")+`include "../common.inc"`)
	dir.Write("rules/a.YARA", namedRule("a")+`include "b.yar"`+namedRule("a2"))
	dir.Write("rules/sub/c.yar", `include "../../common.inc"`+namedRule("c"))
	dir.Write("rules/sub.yar", namedRule("sub"))
	dir.Write("rules/README", "no rules")
	dir.Write("common.inc", namedRule("common"))
	var set Set
	err := errors.Join(set.AddRulePath(filepath.Join(dir.Path, "rules")), set.AddRulePath(filepath.Join(dir.Path, "common.inc")))
	if got := strings.ReplaceAll(forms(&set), `.$="x"`, ""); err != nil || got != "a b common a2 c sub" {
		t.Errorf("got %s, %v", got, err)
	}

	for i := range 18 {
		dir.Write(fmt.Sprint("deep", i), fmt.Sprintf("\n include \"deep%d\"", i+1))
	}
	dir.Write("empty/a.txt", "")
	for path, want := range map[string]string{
		"deep0": "deep16:2:10: includes are nested deeper than the limit of 16", "deep17": "deep17:2:10: cannot include this file", "empty": "has no .yar or .yara file",
	} {
		if err := new(Set).AddRulePath(filepath.Join(dir.Path, path)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: %v, want %s", path, err, want)
		}
	}
}

// spelledOut returns the bytes and the mask of each form of a set.
func spelledOut(set *Set) (all []string) {
	for i, p := range set.Patterns {
		heads, steps := []automaton.Pattern{{}}, set.Steps[i]
		if steps == nil {
			steps = [][]automaton.Pattern{{p}}
		}
		for _, step := range steps {
			var longer []automaton.Pattern
			for _, head := range heads {
				for _, tail := range step {
					if tail.Mask == nil {
						tail.Mask = bytes.Repeat([]byte{0xFF}, len(tail.Bytes))
					}
					longer = append(longer, automaton.Pattern{Bytes: slices.Concat(head.Bytes, tail.Bytes), Mask: slices.Concat(head.Mask, tail.Mask)})
				}
			}
			heads = longer
		}
		for _, f := range heads {
			all = append(all, fmt.Sprintf("%s=%x/%x", p.Hex, f.Bytes, f.Mask))
		}
	}
	return all
}

// FuzzRules checks that an error has its place, that whatever is accepted builds, and that steps
// give the very forms that spelling them out does.
func FuzzRules(f *testing.F) {
	for _, files := range []map[string]string{ruleFiles, ruleErrors} {
		for in := range files {
			f.Add(in)
		}
	}
	for _, hex := range []string{"41 [0-1] ?? [0-1] 42", "41 (42|42 43) (43 44|44)", "41 [0-2] (??|42) 43", "(41|42) [1-2] 4? [0-1] 43 (?? ??|??) 44"} {
		f.Add(rule("$a = { " + hex + " }"))
	}
	located := regexp.MustCompile(`^(f:\d+:\d+: [^\x00-\x1f\x7f]+\n)+$`)
	f.Fuzz(func(t *testing.T, in string) {
		plain, factored := Set{Options: Options{SkipUnsupported: len(in)%2 == 0}}, Set{Options: Options{SkipUnsupported: len(in)%2 == 0, Factored: true}}
		err, other := plain.AddRules("f", strings.NewReader(in)), factored.AddRules("f", strings.NewReader(in))
		if fmt.Sprint(err) != fmt.Sprint(other) || err != nil && !located.MatchString(err.Error()+"\n") {
			t.Fatalf("%q gives %q and %q", in, err, other)
		} else if err != nil || plain.size > 1<<16 || len(plain.Patterns) == 0 {
			return
		}
		if got, want := spelledOut(&factored), spelledOut(&plain); !slices.Equal(got, want) || plain.size != factored.size {
			t.Fatalf("%q has the forms %v, want %v", in, got, want)
		}
		if _, err := automaton.New(plain.Patterns, automaton.Options{}); err != nil {
			t.Fatalf("%q is accepted, but: %v", in, err)
		}
	})
}
