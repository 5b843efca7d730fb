package patterns

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/kmpgen/kmpgen/internal/testkit/testenv"
)

func namedRule(name string) string { return strings.Replace(rule(`$ = "x"`), "R", name, 1) }

// load writes some files, of which those whose text starts with "->" are links, and reads
// the rules at a path among them. It returns their names, and the warnings or the error.
func load(t *testing.T, opts Options, path string, files map[string]string) (names, messages string) {
	dir := testenv.NewDir(t)
	for name, text := range files {
		if target, isLink := strings.CutPrefix(text, "->"); !isLink {
			dir.Write(name, text)
		} else if name = filepath.Join(dir.Path, name); errors.Join(os.MkdirAll(filepath.Dir(name), 0o777), os.Symlink(target, name)) != nil {
			t.Skip("this system makes no links")
		}
	}
	set := Set{Options: opts}
	all := set.AddRulePath(dir.Path + "/" + path)
	if all == nil {
		all = errors.Join(set.Advice()...)
	}
	if all != nil {
		messages = strings.ReplaceAll(filepath.ToSlash(fmt.Sprint(all)), filepath.ToSlash(dir.Path)+"/", "")
	}
	return strings.ReplaceAll(forms(&set), `.$="x"`, ""), messages
}

func TestLinks(t *testing.T) {
	files := map[string]string{
		"real/rules/a.yar":  `include "../common/c.yar"` + namedRule("a"),
		"real/common/c.yar": namedRule("right"),
		"common/c.yar":      namedRule("wrong"),
		"link":              "->real/rules",
		"all/more":          "->../link",
		"all/loop":          "->.",
		"all/same.yar":      "->z.yar",
		"all/z.yar":         namedRule("z"),
	}
	for path, want := range map[string]string{
		"link": "right a", "link/a.yar": "right a", "link/../common": "right", "all": "right a z",
	} {
		if got, messages := load(t, Options{}, path, files); got != want || messages != "" {
			t.Errorf("%s has %s, want %s: %s", path, got, want, messages)
		}
	}
	files["all/gone"] = "->nowhere"
	if _, messages := load(t, Options{}, "all", files); !strings.Contains(messages, "any rules behind it are missing") {
		t.Errorf("a link to nowhere gives %q", messages)
	}
}

func TestBrokenFiles(t *testing.T) {
	files := map[string]string{
		"r/a.yar":  `include "common"` + rule(`$a = { 41 [0-3] 42 } $b = /x/`) + "\nrule {",
		"r/b.yar":  `include "common" include "bad" include "bad"` + namedRule("b"),
		"r/c.yar":  `include "missing"` + namedRule("c"),
		"r/d.yar":  namedRule("d"),
		"r/common": namedRule("common"),
		"r/bad":    namedRule("bad") + "}",
	}
	const want = `warning: left out a broken file: r/a.yar:2:6: expected the name of a rule, and not "{"
warning: left out a broken file: r/bad:1:53: expected rule, import or include, and not "}"
warning: left out a broken file: r/c.yar:1:9: cannot include this file`
	for _, unsupported := range []bool{false, true} {
		got, messages := load(t, Options{SkipBroken: true, SkipUnsupported: unsupported, Factored: true}, "r", files)
		if got != "common b d" || !strings.HasPrefix(messages, want) || strings.Count(messages, "\n") != 2 {
			t.Errorf("got %s:\n%s", got, messages)
		}
	}
	// What YARA takes is not broken, nor is a path that was mistyped.
	files["r/e.yar"] = rule("$a = /x/")
	for path, want := range map[string]string{"r": "r/e.yar:1:24: regular expressions", "typo": "stat typo"} {
		if _, messages := load(t, Options{SkipBroken: true}, path, files); !strings.HasPrefix(messages, want) {
			t.Errorf("%s gives %s, want %s", path, messages, want)
		}
	}
}

func TestHiddenEntries(t *testing.T) {
	files := map[string]string{
		"r/a.yar":            namedRule("a"),
		"r/._a.yar":          "\x00\x05\x16\x07\x00\x02\x00\x00Mac OS X",
		"r/__MACOSX/._a.yar": "\x00\x05\x16\x07",
		"r/.#a.yar":          "->user@host.123",
		"r/..data/b.yar":     namedRule("b"),
		"r/b.yar":            "->..data/b.yar",
		"r/.old/c.yar":       namedRule("c"),
		"r/.draft.yar":       namedRule("draft") + " rule",
	}
	const want = `warning: left out a hidden file that has errors: r/.draft.yar:1:60: expected the name of a rule before the end of the file
warning: r/.old/c.yar is hidden, and its rules are read all the same`
	for _, opts := range []Options{{}, {SkipBroken: true}} {
		if got, messages := load(t, opts, "r", files); got != "b c a" || messages != want {
			t.Errorf("got %s:\n%s", got, messages)
		}
	}
}
