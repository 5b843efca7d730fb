// Package copier copies the source of a search into a matcher. It reads the sources that a writer names, has package
// link give them one set of names, and has package specialize cut them down to one case.
//
// A source is a file of package templates, or a path below the folder internal. A writer spells each path out in full,
// because mksource finds the files to embed by those paths.
package copier

import (
	"cmp"
	"io/fs"
	"slices"
	"strings"

	"github.com/kmpgen/kmpgen/gen/internal/gofile"
	"github.com/kmpgen/kmpgen/gen/internal/link"
	"github.com/kmpgen/kmpgen/gen/internal/specialize"
	"github.com/kmpgen/kmpgen/internal"
	"github.com/kmpgen/kmpgen/templates"
)

//go:generate go run ./mksource

// A Job describes what to copy. By default, the receiver is NAMEMatcher, methods keep their names, other declarations
// get those of [gofile.DeclaredName], and NAME and TITLE stand for the matcher.
type Job struct {
	specialize.Config

	// Files has the sources of each file to be written, in the order in which a reader meets their declarations.
	Files [][]string

	// Made has the text of each source that the writer has made itself.
	Made map[string][]byte

	// Linker may be nil if all sources are templates.
	Linker *link.Linker
}

// Run returns the declarations of each file, for the matcher that has some options.
func (j Job) Run(opts *gofile.Options) (*specialize.Result, error) {
	var texts [][]byte
	for _, name := range slices.Concat(j.Files...) {
		text, err := j.Read(name)
		if err != nil {
			return nil, err
		}
		texts = append(texts, text)
	}
	if j.Linker != nil {
		linked, err := j.Linker.Link(texts)
		if err != nil {
			return nil, err
		}
		texts = linked
	}
	var files [][][]byte
	for _, names := range j.Files {
		files = append(files, texts[:len(names)])
		texts = texts[len(names):]
	}

	j.Receiver = cmp.Or(j.Receiver, "NAMEMatcher")
	if j.Method == nil {
		j.Method = func(_, name string) string { return name }
	}
	if j.Rename == nil {
		j.Rename = gofile.DeclaredName
	}
	if j.Final == nil {
		j.Final = strings.NewReplacer("NAME", opts.Name, "TITLE", opts.TestTitle())
	}
	code, err := specialize.Files(files, j.Config)
	if err != nil {
		return nil, err
	}
	return code, opts.CheckHidden(code.Uses)
}

// Read returns the text of a source.
func (j Job) Read(name string) ([]byte, error) {
	switch {
	case j.Made[name] != nil:
		return j.Made[name], nil
	case strings.HasSuffix(name, ".tmpl"):
		return fs.ReadFile(templates.FS, name)
	}
	return internal.Source.ReadFile(name)
}
