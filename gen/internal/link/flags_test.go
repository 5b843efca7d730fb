package link_test

import (
	"cmp"
	"errors"
	"io/fs"
	"path"
	"reflect"
	"regexp"
	"strings"
	"testing"

	"github.com/kmpgen/kmpgen/gen/internal/link"
	"github.com/kmpgen/kmpgen/internal"
	"github.com/kmpgen/kmpgen/internal/search"
	"github.com/kmpgen/kmpgen/internal/search/plan"
)

// TestFunctionsTestFewFlags links all the sources of the search, and counts the conditions of each function.
func TestFunctionsTestFewFlags(t *testing.T) {
	l := link.Linker{Prefixes: map[string]string{"prefilter.Sieve": "sieve"}}
	parts := []reflect.Value{reflect.ValueOf(new(search.Machine))}
	for _, k := range plan.Kinds {
		part := cmp.Or(reflect.TypeOf(k.Finder), reflect.TypeOf(k.Batcher))
		l.Prefixes[part.Elem().String()] = k.Name
		if part.Elem().Name() == "Filter" {
			l.Prefixes[path.Base(part.Elem().PkgPath())] = k.Name
			l.Prefixes[path.Base(part.Elem().PkgPath())+".Copy"] = k.Name + "Short"
		}
		parts = append(parts, reflect.Zero(part))
	}
	var err error
	for _, part := range parts {
		err = errors.Join(err, l.Add(part))
	}
	var sources [][]byte
	fs.WalkDir(internal.Source, ".", func(path string, _ fs.DirEntry, _ error) error {
		if text, err := internal.Source.ReadFile(path); err == nil && strings.HasPrefix(path, "search/") {
			sources = append(sources, text)
		}
		return nil
	})
	linked, linkErr := l.Link(sources)
	if err = errors.Join(err, linkErr); err != nil || len(linked) < 30 {
		t.Fatalf("%d sources: %v", len(linked), err)
	}
	for _, text := range linked {
		for _, function := range regexp.MustCompile(`(?ms)^func [^\n]*(\{\n.*?^\}|\})$`).FindAllString(string(text), -1) {
			var flags []string
			for _, f := range l.Fields {
				if f.Value.Kind() == reflect.Bool && regexp.MustCompile(`\bm\.`+f.Name+`\b`).MatchString(function) {
					flags = append(flags, f.Name)
				}
			}
			if heading, _, _ := strings.Cut(function, "\n"); len(flags) > 3 {
				t.Errorf("%s tests %v", heading, flags)
			}
		}
	}
}
