package patterngen

import (
	"bytes"
	"cmp"
	"fmt"
	"io/fs"
	"path"
	"reflect"
	"slices"
	"strconv"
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
	number := "int"
	if g.has(showsPatterns) {
		number = "NAMEPattern"
	}
	g.linker = link.Linker{
		Prefixes: map[string]string{"prefilter.Sieve": "sieve"},
		Given: map[string]string{
			"verify.Entry":        "m.Entry",
			"verify.Piece":        "m.Piece",
			"dfa.Cell":            "m.Cell",
			"search.Pattern":      number,
			"search.numberPrefix": strconv.Quote(number + "("),
		},
		Flat: "templates",
	}
	for _, k := range plan.Kinds {
		t := cmp.Or(reflect.TypeOf(k.Finder), reflect.TypeOf(k.Batcher)).Elem()
		g.linker.Prefixes[t.String()] = k.Name
		if t.Name() == "Filter" {
			g.linker.Prefixes[path.Base(t.PkgPath())] = k.Name
			g.linker.Prefixes[path.Base(t.PkgPath())+".Copy"] = k.Name + "Short"
		}
	}
	err := g.linker.Add(reflect.ValueOf(g.machine))
	for _, r := range g.prefilters() {
		if _, isValue := plan.As[prefilter.Value](r); !isValue && err == nil {
			err = g.linker.Add(pointerOf(r))
		}
	}
	return err
}

// forType stands in the name of a source before the type that is to get the methods of its Filter.
const forType = "#"

// prefilterSources returns the file of each of the matcher's prefilters.
func (g *generator) prefilterSources() (names []string) {
	for _, r := range g.prefilters() {
		t := pointerOf(r).Type().Elem()
		name := "prefilter/" + path.Base(t.PkgPath()) + "/search.go"
		if path.Base(t.PkgPath()) == "prefilter" {
			name = "prefilter/" + strings.ToLower(t.Name()) + ".go"
		}
		if !slices.Contains(names, name) {
			names = append(names, name)
		}
		if composite, ok := plan.As[prefilter.Composite](r); ok {
			for _, member := range composite.Members() {
				t := reflect.TypeOf(member).Elem()
				names = append(names, "prefilter/"+path.Base(t.PkgPath())+"/search.go"+forType+t.Name())
			}
		}
	}
	return names
}

// records returns the tables that are unrolled into the code that reads them.
func (g *generator) records() map[string][]specialize.Record {
	tables := map[string][]specialize.Record{}
	for _, f := range g.linker.Fields {
		if f.Tag.Get(tagUnroll) == "" {
			continue
		}
		for _, element := range f.Value.Seq2() {
			tables["m."+f.Name] = append(tables["m."+f.Name], unrolledRecord(element))
		}
	}
	return tables
}

// unrolledRecord spells each field of a struct as a literal.
func unrolledRecord(element reflect.Value) specialize.Record {
	r := specialize.Record{Fields: map[string]string{}}
	for i, field := range reflect.VisibleFields(element.Type()) {
		switch value := element.Field(i); {
		case field.Tag.Get(tagNote) != "":
			r.Note = value.String()
		case value.Kind() == reflect.String:
			r.Fields[field.Name] = quote.Text(value.String())
		case value.Kind() == reflect.Uint64 && !value.IsZero():
			r.Fields[field.Name] = fmt.Sprintf("%#x", value)
		default:
			r.Fields[field.Name] = fmt.Sprint(value)
		}
	}
	return r
}

// link returns the sources of each file with flat names.
func (g *generator) link(files []goFile) ([][][]byte, error) {
	var all [][]byte
	for _, file := range files {
		for _, name := range file.sources {
			text, err := g.read(name)
			if err != nil {
				return nil, err
			}
			all = append(all, text)
		}
	}
	all, err := g.linker.Link(all)
	if err != nil {
		return nil, err
	}
	linked := make([][][]byte, len(files))
	for i, file := range files {
		linked[i] = all[:len(file.sources)]
		all = all[len(file.sources):]
	}
	return linked, nil
}

// read returns a source, which is a template or a file below package search.
func (g *generator) read(name string) ([]byte, error) {
	if name == dispatchFile {
		return g.dispatch(), nil
	}
	if strings.HasSuffix(name, ".tmpl") {
		return fs.ReadFile(templates.FS, name)
	}
	name, receiver, isRetyped := strings.Cut(name, forType)
	text, err := internal.Source.ReadFile("search/" + name)
	if isRetyped {
		text = bytes.ReplaceAll(text, []byte("func (f *Filter)"), []byte("func (f *"+receiver+")"))
	}
	return text, err
}
