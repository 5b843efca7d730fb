package patterngen

import (
	"cmp"
	"fmt"
	"io/fs"
	"path"
	"reflect"
	"regexp"
	"slices"
	"strings"

	"github.com/kmpgen/kmpgen/gen/internal/link"
	"github.com/kmpgen/kmpgen/gen/internal/specialize"
	"github.com/kmpgen/kmpgen/internal"
	"github.com/kmpgen/kmpgen/internal/quote"
	"github.com/kmpgen/kmpgen/internal/search/plan"
	"github.com/kmpgen/kmpgen/internal/search/prefilter"
	"github.com/kmpgen/kmpgen/templates"
)

// findParts enters the parts of the matcher's search, whose fields become its constants and flags.
func (g *generator) findParts() error {
	g.linker = link.Linker{Prefixes: map[string]string{"prefilter.Sieve": "sieve"}, Given: []string{"verify.Entry", "verify.Piece", "dfa.Cell"}, Flat: "templates"}
	for _, k := range plan.Kinds {
		t := cmp.Or(reflect.TypeOf(k.Finder), reflect.TypeOf(k.Batcher)).Elem()
		if g.linker.Prefixes[t.String()] = k.Name; t.Name() == "Filter" {
			g.linker.Prefixes[path.Base(t.PkgPath())] = k.Name
		}
	}
	err := g.linker.Add(reflect.ValueOf(g.machine))
	for _, r := range g.filters() {
		if _, isValue := plan.As[prefilter.Value](r); !isValue && err == nil {
			err = g.linker.Add(filterOf(r))
		}
	}
	return err
}

// filterSources returns the file of each of the matcher's filters.
func (g *generator) filterSources() (names []string) {
	for _, r := range g.filters() {
		t := filterOf(r).Type().Elem()
		name := "prefilter/" + path.Base(t.PkgPath()) + "/search.go"
		if path.Base(t.PkgPath()) == "prefilter" {
			name = "prefilter/" + strings.ToLower(t.Name()) + ".go"
		}
		if !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	return names
}

// records returns the tables that are unrolled into the code that reads them.
func (g *generator) records() map[string][]specialize.Record {
	tables := map[string][]specialize.Record{}
	for _, f := range g.linker.Fields {
		for i := 0; f.Tag.Get("unroll") != "" && i < f.Value.Len(); i++ {
			r := specialize.Record{Fields: map[string]string{}}
			for j, field := range reflect.VisibleFields(f.Value.Type().Elem()) {
				switch value := f.Value.Index(i).Field(j); {
				case field.Name == "Note":
					r.Note = value.String()
				case value.Kind() == reflect.String:
					r.Fields[field.Name] = quote.Text(value.String())
				case value.Kind() == reflect.Uint64 && !value.IsZero():
					r.Fields[field.Name] = fmt.Sprintf("%#x", value)
				default:
					r.Fields[field.Name] = fmt.Sprint(value)
				}
			}
			tables["m."+f.Name] = append(tables["m."+f.Name], r)
		}
	}
	return tables
}

// patternType is what package search calls the type of a pattern's number.
var patternType = regexp.MustCompile(`\bPattern\b`)

// link returns the sources of each file with flat names, and in terms of the matcher's own type for a pattern.
func (g *generator) link(files []goFile) ([][][]byte, error) {
	var all [][]byte
	counts := make([]int, len(files))
	for i, file := range files {
		for _, glob := range file.sources {
			texts, err := g.read(glob)
			if err != nil {
				return nil, err
			}
			all, counts[i] = append(all, texts...), counts[i]+len(texts)
		}
	}
	all, err := g.linker.Link(all)
	if err != nil {
		return nil, err
	}
	number := "int"
	if g.has(showsPatterns) {
		number = "NAMEPattern"
	}
	linked := make([][][]byte, len(files))
	for i, n := range counts {
		for _, text := range all[:n] {
			linked[i] = append(linked[i], patternType.ReplaceAll(text, []byte(number)))
		}
		all = all[n:]
	}
	return linked, nil
}

// read returns the sources that a glob matches. It names a template, or a file below package search.
func (g *generator) read(glob string) (texts [][]byte, err error) {
	from := internal.Source
	switch {
	case glob == dispatchFile:
		return [][]byte{g.dispatch()}, nil
	case strings.HasSuffix(glob, ".tmpl"):
		from = templates.FS
	default:
		glob = "search/" + glob
	}
	names, err := fs.Glob(from, glob)
	for _, name := range names {
		text, err := fs.ReadFile(from, name)
		if err != nil {
			return nil, err
		}
		texts = append(texts, text)
	}
	return texts, err
}
