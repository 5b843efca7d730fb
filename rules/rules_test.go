package rules

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"sync"
	"testing"
	"testing/fstest"

	"github.com/kmpgen/kmpgen/internal/testkit/rulecases"
	"github.com/kmpgen/kmpgen/internal/yara/eval"
	"github.com/kmpgen/kmpgen/internal/yara/schedule"
)

func compile(t *testing.T, source string, opts Options) *Set {
	t.Helper()
	s, err := Compile(source, opts)
	if err != nil {
		t.Fatalf("%.200s: %v", source, err)
	}
	return s
}

// verdicts spells a result as the names of the rules, with what each undecided one needs.
func verdicts(r Result) string {
	var all []string
	for _, m := range r.Matches {
		all = append(all, m.Rule.Name)
	}
	for _, u := range r.Undecided {
		all = append(all, u.Rule.Name+"?"+u.Needs)
	}
	return strings.Join(all, " ")
}

func TestKnownCases(t *testing.T) {
	for _, c := range slices.Concat(rulecases.Known(), rulecases.AtEntry(), rulecases.Large()) {
		if got := verdicts(compile(t, `import "pe" `+c.Rule("r"), Options{}).Scan([]byte(c.Input))); got != map[bool]string{true: "r"}[c.Holds] {
			t.Errorf("%s in %.40q gives %q", c.Rule("r"), c.Input, got)
		}
	}
}

func TestErrors(t *testing.T) {
	const start = "rule r { strings: $a = \"x\"\n condition: "
	for source, want := range map[string]string{
		start + "true }":                                                   "source:1:19: the condition does not use $a",
		start + "$b }":                                                     "source:2:13: the rule has no string $b",
		start + "$a and }":                                                 "source:2:20: expected an expression",
		start + "$a == 1 }":                                                "source:2:13: this is a boolean, where an integer is wanted",
		start + `#a > "1" }`:                                               "source:2:18: this is a text",
		start + `#a \ 0 }`:                                                 "source:2:16: this divides by zero",
		start + "$a at 0x7fffffffffffffff + 1 }":                           "this overflows",
		start + "$a and pe.is_pe }":                                        "pe is no module that has been imported",
		start + "$a and $ }":                                               "a string has no name only within a loop",
		start + "$a and any of (q*) }":                                     "there is no rule q*",
		start + strings.Repeat("(", 9999) + " }":                           "deeper than the limit of 500",
		start + "$a at 1" + strings.Repeat("+#a", 9999) + " }":             "deeper than the limit of 500",
		start + strings.Repeat("for any of them : (", 2) + "$)) }":         "cannot stand within another",
		`import "nope" rule r { condition: true }`:                         `source:1:8: there is no module "nope"`,
		`include "x.yar"`:                                                  "read the rules with Load or LoadFS",
		"rule r { condition: true }\nrule r { condition: true }":           "source:2:6: the file already has a rule r, at line 1",
		`rule r { meta: a = 1.5 condition: true }`:                         "source:1:20: expected a text, an integer",
		`rule r { strings: $a = /(a{99}){9999}/ condition: $a }`:           "larger than the limit",
		`rule r { strings: $a = /a*b+?/ condition: $a }`:                   "both greedy repeats and lazy ones",
		`rule r { strings: $a = { 41 ( 42 [-] 43 | 44 ) } condition: $a }`: "a jump within alternatives",
	} {
		if _, err := Compile(source, Options{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.80s gives %v, want %s", source, err, want)
		}
	}
}

func TestUnknownsAndGlobals(t *testing.T) {
	const source = `import "pe" import "magic" import "elf"
		rule either { strings: $a = "abc" condition: pe.pdb_path == "x" or $a }
		rule both { strings: $a = "none" condition: pe.pdb_path == "x" and $a }
		private rule hash { condition: not (pe.pdb_path == "x") }
		rule refers { condition: hash and filesize > 0 }
		rule loops { condition: for any s in pe.resources : (s.length == 1) }
		rule entry { strings: $a = "abc" condition: pe.is_pe and $a at pe.entry_point and entrypoint == 0x400 }
		rule tally { condition: 1 of (either, hash) and not 3 of (either, both, hash) }
		rule other { condition: elf.symtab_entries == elf.ET_EXEC }
		rule always { condition: magic.type() contains "x" or mystery }
		`
	var warnings []error
	s := compile(t, source, Options{Warn: func(err error) { warnings = append(warnings, err) }})
	for input, want := range map[string]string{
		"abc": "either tally always?mystery",
		"\x7fELF\x01\x01" + strings.Repeat("\x00", 60): "other?elf.symtab_entries always?mystery",
		string(rulecases.PE("abc")):                    "either entry tally refers?pe.pdb_path loops?pe.resources always?mystery",
	} {
		if got := verdicts(s.Scan([]byte(input))); got != want {
			t.Errorf("%.8q gives %s, want %s", input, got, want)
		}
	}
	if len(warnings) != 1 || !strings.Contains(warnings[0].Error(), "source:10:57: warning: mystery is no earlier rule") {
		t.Errorf("the warnings are %v", warnings)
	}
	for global, want := range map[string]string{"false": "", "true": "a g", "mystery": "a?mystery g?mystery"} {
		if got := verdicts(compile(t, "rule a { condition: true } global rule g { condition: "+global+" }", Options{}).Scan(nil)); got != want {
			t.Errorf("a global rule that is %s leaves %q, want %q", global, got, want)
		}
	}
}

func TestVariables(t *testing.T) {
	s := compile(t, `rule r { condition: name endswith ".exe" and size > 1 and ratio < 0.5 and on }`,
		Options{Vars: []Var{String("name", "a.exe"), Int("size", 2), Float("ratio", 0.25), Bool("on", true)}})
	for want, vars := range map[string][]Var{"r": nil, "": {String("name", "a.txt")}, "r?size as an integer": {String("size", "2")}} {
		if got := verdicts(s.Scan(nil, vars...)); got != want {
			t.Errorf("%v gives %q, want %q", vars, got, want)
		}
	}
	if got := new(Set).Scan([]byte("x")); got.Matches != nil {
		t.Errorf("the zero Set gives %v", got)
	}
}

func TestFiles(t *testing.T) {
	files := fstest.MapFS{}
	for name, text := range map[string]string{
		"r/a.yar":    "include \"../inc/x\"\nrule same : t1 t2 { meta: k = \"v\" n = -1 b = true condition: common }",
		"r/b.yar":    "rule lost { condition: true } rule broken { condition: $a }",
		"r/c/d.yara": `include "../../inc/x" rule same { condition: false } rule last { condition: not same and not defined lost }`,
		"r/.e.yar":   "rule hidden { condition: true }",
		"inc/x":      "private rule common { condition: true }",
	} {
		files[name] = &fstest.MapFile{Data: []byte(text)}
	}
	if _, err := LoadFS(files, "r", Options{}); err == nil || !regexp.MustCompile(`^r/b.yar:1:56: .*\nOptions.SkipBroken`).MatchString(err.Error()) {
		t.Errorf("a broken file gives %v", err)
	}
	dir := t.TempDir()
	if err := os.CopyFS(dir, files); err != nil {
		t.Fatal(err)
	}
	var warnings []error
	opts := Options{SkipBroken: true, Warn: func(err error) { warnings = append(warnings, err) }}
	inFS, err := LoadFS(files, "r", opts)
	onDisk, otherErr := Load(filepath.Join(dir, "r"), opts)
	if err != nil || otherErr != nil || len(warnings) != 4 {
		t.Fatal(err, otherErr, warnings)
	}
	for _, s := range []*Set{inFS, onDisk} {
		if got := verdicts(s.Scan(nil)); got != "same last?lost" || len(s.Rules()) != 4 {
			t.Errorf("%d rules give %s", len(s.Rules()), got)
		}
	}
	if got, want := fmt.Sprint(*inFS.Rules()[1]), "{same r/a.yar 2 [t1 t2] [{k v} {n -1} {b true}] }"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

// TestLargeInputs has only some rules with weak strings stay open, for which a search is then built.
func TestLargeInputs(t *testing.T) {
	s := compile(t, `rule a { strings: $ = "q1" condition: uint8(0) == 0x61 and all of them }
		rule b { strings: $ = "q2" condition: uint8(0) == 0x62 and all of them }`, Options{})
	var group sync.WaitGroup
	for _, first := range []string{"a", "b", "a", "c"} {
		group.Add(1)
		go func() {
			defer group.Done()
			if got := verdicts(s.Scan([]byte(first + strings.Repeat("-", 1<<20) + "q1q2"))); got != strings.Trim(first, "c") {
				t.Errorf("an input that starts with %s gives %q", first, got)
			}
		}()
	}
	group.Wait()
}

// naive returns the set that searches for nothing and skips no rule, but tries every string at every offset.
func naive(t *testing.T, source string) *Set {
	s := compile(t, source, Options{})
	for _, r := range s.engine.Rules {
		r.Outline.Always = true
		for _, forms := range r.Outline.Strings {
			for i := range forms {
				forms[i].Role = schedule.Probed
			}
		}
	}
	s.engine = eval.New(s.engine.Plan)
	return s
}

func FuzzCompile(f *testing.F) {
	for _, c := range rulecases.Known() {
		f.Add(c.Strings, c.Condition, c.Input[:min(len(c.Input), 50)])
	}
	located := regexp.MustCompile(`^source:\d+:\d+: `)
	f.Fuzz(func(t *testing.T, strings, condition, input string) {
		source := rulecases.Case{Strings: strings, Condition: condition}.Rule("r")
		if s, err := Compile(source, Options{}); err != nil && !located.MatchString(err.Error()) {
			t.Fatalf("%q gives %v", source, err)
		} else if err == nil {
			if got, want := s.Scan([]byte(input)), naive(t, source).Scan([]byte(input)); got.Undecided == nil && want.Undecided == nil && verdicts(got) != verdicts(want) {
				t.Fatalf("%q in %q gives %q, and without a plan %q", source, input, verdicts(got), verdicts(want))
			}
		}
	})
}
