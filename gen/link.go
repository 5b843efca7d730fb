package gen

import (
	"io/fs"
	"reflect"
	"regexp"
	"strings"

	"github.com/kmpgen/kmpgen/internal"
	"github.com/kmpgen/kmpgen/internal/link"
	"github.com/kmpgen/kmpgen/templates"
)

// findParts enters the parts of the matcher's search, whose fields become its constants and flags.
func (g *generator) findParts() error {
	g.linker = link.Linker{Prefixes: map[string]string{"bitap": "bitap"}, Flat: "templates"}
	return g.linker.Add(reflect.ValueOf(g.machine))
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

// read returns the sources that a glob matches. Without a folder, it is for package search or for a template.
func (g *generator) read(glob string) (texts [][]byte, err error) {
	from := internal.Source
	switch {
	case glob == dispatchFile:
		return [][]byte{g.dispatch()}, nil
	case strings.HasSuffix(glob, ".tmpl"):
		from = templates.FS
	case !strings.Contains(glob, "/"):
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
