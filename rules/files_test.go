package rules

import (
	"fmt"
	"strings"
	"testing"
	"testing/fstest"
)

// folder returns a file system with some files, which are given as names and texts in turn.
func folder(files ...string) fstest.MapFS {
	fsys := fstest.MapFS{}
	for i := 0; i < len(files); i += 2 {
		fsys[files[i]] = &fstest.MapFile{Data: []byte(files[i+1])}
	}
	return fsys
}

func TestFolders(t *testing.T) {
	const yes, no = " { condition: true }\n", " { condition: false }\n"
	for name, tt := range map[string]struct {
		files            fstest.MapFS
		holding, warning string
	}{
		"an import reaches an included file": {
			folder("a.yar", `import "pe" include "x"`, "x", `rule r { condition: not pe.is_pe }`), "r", ""},
		"an import reaches the includer": {
			folder("a.yar", `include "x" rule r { condition: not pe.is_pe }`, "x", `import "pe"`), "r", ""},
		"include is a name": {
			folder("a.yar", `rule include : include { meta: include = 1 condition: true } rule r { condition: include }`),
			"include r", ""},
		"includes come first": {
			folder("a.yar", "rule small"+yes, "b.yar", "rule small"+no, "c.yar", `include "a.yar" rule c { condition: small }`),
			"small c", ""},
		"an index gives the order": {
			folder("app.yar", "rule app { condition: base }", "base.yar", "rule base"+yes,
				"index.yar", `include "base.yar" include "app.yar"`), "base app", ""},
		"a file that waits can still be used": {
			folder("a.yar", "rule a"+yes, "b.yar", "rule b { condition: a }", "c.yar", `include "a.yar"`), "a b", ""},
		"a cycle": {
			folder("a.yar", `include "b.yar" rule a`+yes, "b.yar", `include "a.yar" rule b`+yes), "b a", ""},
		"a global rule": {
			folder("a.yar", "global rule g"+no, "b.yar", "rule b"+yes), "", "a.yar:1:13: warning: the global rule g"},
		"a wildcard": {
			folder("a.yar", "rule is_a"+yes, "b.yar", "rule b { condition: any of (is_*) }"), "is_a b", "-isolate"},
		"another extension": {
			folder("a.yar", "rule a"+yes, "b.rules", "// c\nrule b"+yes, "notes.txt", "rule of thumb"), "a", "b.rules has rules in it"},
		"all are broken": {folder("a.yar", "rule"), "", "no rule was loaded"},
		"a wide class":   {folder("a.yar", `rule r { strings: $a = /[ñü]/ condition: $a }`), "r", "a class holds single bytes"},
		"an escape":      {folder("a.yar", `rule r { strings: $a = /[\u4e00-\u9fa5]/ condition: $a }`), "r", "single bytes"},
		"no such function": {
			folder("a.yar", `import "pe" rule r { condition: pe.imphsh() == "x" }`), "r?pe.imphsh", "pe.imphsh is no function"},
		"no such field": {folder("a.yar", `import "pe" rule r { condition: pe.is_PE }`), "r?pe.is_PE", "pe.is_PE is no field"},
		"another type": {
			folder("a.yar", `import "pe" rule r { condition: pe.number_of_sections == "x" }`),
			"r?pe.number_of_sections of another type", "this is a text, where an integer is wanted"},
	} {
		warnings := ""
		s, err := LoadFS(tt.files, ".", Options{SkipBroken: true, Warn: func(err error) { warnings += fmt.Sprintln(err) }})
		if err != nil {
			t.Fatal(name, err)
		}
		got := verdicts(s.Scan([]byte("café")))
		if got != tt.holding || !strings.Contains(warnings, tt.warning) || tt.warning == "" && warnings != "" ||
			strings.Contains(warnings, "notes.txt") {
			t.Errorf("%s: got %q, with the warnings %q", name, got, warnings)
		}
	}
}
