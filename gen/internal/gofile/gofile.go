// Package gofile has what every writer of Go source needs: the options and their checks, names, literals, comments,
// and the header and imports of a file.
package gofile

import (
	"bytes"
	"fmt"
	"path"
	"slices"

	"github.com/dave/jennifer/jen"
	"github.com/kmpgen/kmpgen/internal/genfile"
)

// Options are the options of package gen, which documents them.
type Options struct {
	Name, Package, File, Tags, Header, Engine string
	SIMD, First, FoldUnicode, Test            bool
	RedactGroup                               string
	Sample                                    []byte
	Args, Declared, Methods                   []string
	Warn                                      func(message string)
}

// Check refuses options from which no working file can be made. It fills in the default file name, and puts the tags
// and the header into the form in which they are written.
func (o *Options) Check() error {
	for _, check := range []func() error{o.checkEngine, o.checkNames, o.checkFile, o.checkHeader} {
		if err := check(); err != nil {
			return err
		}
	}
	return nil
}

func (o *Options) checkEngine() error {
	if !slices.Contains([]string{"", "auto", "dfa", "fail"}, o.Engine) {
		return fmt.Errorf("unknown engine %q: it is auto, dfa or fail", o.Engine)
	}
	return nil
}

// Render formats a Go file of the matcher. The file has its own build constraint unless tags is empty.
func (o *Options) Render(name, tags string, decls []jen.Code) (genfile.File, error) {
	header, err := o.FileHeader(name, tags)
	if err != nil {
		return genfile.File{}, err
	}
	f := jen.NewFile(o.Package)
	for _, pkg := range imports {
		local := path.Base(pkg)
		f.ImportName(pkg, local)
		for local == o.Name || slices.Contains(o.Declared, local) {
			local = "std" + local
			f.ImportAlias(pkg, local)
		}
	}
	for _, decl := range decls {
		f.Add(decl)
	}
	out := bytes.NewBuffer(header)
	if err := f.Render(out); err != nil {
		return genfile.File{}, fmt.Errorf("formatting %q: %.300s", name, err)
	}
	return genfile.File{Name: name, Data: out.Bytes()}, nil
}
