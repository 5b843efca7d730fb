package patterngen

import (
	"bytes"
	"cmp"
	"fmt"
	"path"
	"reflect"
	"slices"
	"strconv"

	"github.com/kmpgen/kmpgen/gen/internal/copier"
	"github.com/kmpgen/kmpgen/gen/internal/link"
	"github.com/kmpgen/kmpgen/gen/internal/specialize"
	"github.com/kmpgen/kmpgen/internal/quote"
	"github.com/kmpgen/kmpgen/internal/search/plan"
	"github.com/kmpgen/kmpgen/internal/search/prefilter"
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

// prefilterSource returns the file with the search of a prefilter of some type.
func prefilterSource(t reflect.Type) string {
	return fmt.Sprintf("search/prefilter/%s/search.go", path.Base(t.PkgPath()))
}

// members returns the types of the prefilters that one prefilter is composed of.
func members(r plan.Prefilter) (types []reflect.Type) {
	if composite, ok := plan.As[prefilter.Composite](r); ok {
		for _, member := range composite.Members() {
			types = append(types, reflect.TypeOf(member).Elem())
		}
	}
	return types
}

// prefilterSources returns the source of each of the matcher's prefilters. That of a member is called by its type.
func (g *generator) prefilterSources() (names []string) {
	for _, r := range g.prefilters() {
		if name := prefilterSource(pointerOf(r).Type().Elem()); !slices.Contains(names, name) {
			names = append(names, name)
		}
		for _, t := range members(r) {
			names = append(names, t.String())
		}
	}
	return names
}

// madeSources returns the dispatch to the prefilters, and for each member the methods of its package's Filter.
func (g *generator) madeSources() (map[string][]byte, error) {
	made := map[string][]byte{dispatchFile: g.dispatch()}
	for _, r := range g.prefilters() {
		for _, t := range members(r) {
			text, err := copier.Job{}.Read(prefilterSource(t))
			if err != nil {
				return nil, err
			}
			made[t.String()] = bytes.ReplaceAll(text, []byte("func (f *Filter)"), []byte("func (f *"+t.Name()+")"))
		}
	}
	return made, nil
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
