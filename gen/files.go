package gen

import (
	"bytes"
	"fmt"
	"path"
	"slices"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/kmpgen/kmpgen/internal/kernel"
	"github.com/kmpgen/kmpgen/internal/outdir"
)

// A part is one Go file of a matcher.
type part struct {
	name    string
	tags    string   // its own build constraint, if it has one
	sources []string // files of package templates or of package search
	arch    string   // if not empty, assembly for it goes beside the file
}

// parts returns the Go files that the plan calls for, the main one first.
func (g *generator) parts() []part {
	p := g.plan
	main := part{name: g.File}
	for _, source := range []struct {
		names  string
		wanted bool
	}{
		{"types.go.tmpl", true}, {"forms.go.tmpl", p.Forms && g.showsPatterns()},
		{"api.go.tmpl more.go.tmpl replace.go.tmpl rewriter.go.tmpl stream.go.tmpl", true}, {"close.go.tmpl", p.Neighbours},
		{"direct.go", p.Direct}, {"chain.go", p.Chain && !p.Direct}, {"trie.go", !p.Chain}, {"masked.go", p.Masked},
		{"hit.go checks.go undecided.go.tmpl step.go filter.go anchors.go rare.go words.go grams.go automaton.go", true},
		{"blocks.go shiftor.go starts.go derive.go", true},
		{"minmax.go", slices.Contains(g.Declared, "min") || slices.Contains(g.Declared, "max")},
	} {
		if source.wanted {
			main.sources = append(main.sources, strings.Fields(source.names)...)
		}
	}

	parts := []part{main}
	stem, isTest := outdir.Stem(g.File)
	if g.plan.Vector {
		for _, arch := range kernel.Archs {
			parts = append(parts, part{stem + "_" + arch + ".go", arch + " && gc && !purego", []string{"vector_" + arch + ".go"}, arch})
		}
		none := "!(" + strings.Join(kernel.Archs, " || ") + ") || !gc || purego"
		parts = append(parts, part{name: stem + "_other.go", tags: none, sources: []string{"vector_other.go"}})
	}
	if g.Test {
		if isTest {
			stem += "_naive"
		}
		parts = append(parts, part{name: stem + "_test.go", sources: []string{"test.go.tmpl", "test_methods.go.tmpl", "test_naive.go.tmpl"}})
	}
	return parts
}

// files writes every file of the matcher.
func (g *generator) files() ([]File, error) {
	parts, constants := g.parts(), g.constants()
	code, err := g.specialize(parts, constants)
	if err != nil {
		return nil, err
	}
	declared, large := g.declare(constants, code.Uses)
	var files []File
	for i, p := range parts {
		decls := code.Files[i]
		if i == 0 {
			decls = slices.Concat(g.introduction(code.Uses, derivedBytes(constants, code.Uses)), decls, g.comparisons(code.Uses), declared)
		} else if p.sources[0] == "test.go.tmpl" {
			decls = append(decls, g.testCases(code.Uses))
		} else if len(decls) == 0 {
			continue // no method searches
		}
		header, err := g.header(p)
		if err != nil {
			return nil, err
		}
		data, err := g.render(p, header, decls)
		if err != nil {
			return nil, err
		}
		files = append(files, File{p.name, data})

		if p.arch != "" {
			body, err := kernel.Assembly(p.arch, g.kernels(code.Uses))
			if err != nil {
				return nil, err
			}
			files = append(files, File{strings.TrimSuffix(p.name, ".go") + ".s", slices.Concat(header, body)})
		}
	}
	for _, s := range large {
		files[0].Data = append(files[0].Data, s...)
	}
	return files, nil
}

// kernels says which assembly the matcher uses.
func (g *generator) kernels(uses map[string]bool) kernel.Options {
	opts := kernel.Options{Pair: uses[".pairKernel"], Buckets: uses[".bucketKernel"], Fold: g.plan.Fold, Symbol: g.private}
	if uses[".probeKernel"] {
		opts.Stages = g.plan.Stages
	}
	if uses[".shiftOrKernel"] {
		opts.Steps = []int{g.plan.Step}
	}
	return opts
}

// render formats one Go file.
func (g *generator) render(p part, header []byte, decls []jen.Code) ([]byte, error) {
	f := jen.NewFile(g.Package)
	for _, pkg := range imports {
		name := path.Base(pkg)
		f.ImportName(pkg, name)
		for name == g.Name || slices.Contains(g.Declared, name) {
			name = "std" + name
			f.ImportAlias(pkg, name)
		}
	}
	for _, decl := range decls {
		f.Add(decl)
	}
	out := bytes.NewBuffer(slices.Clone(header))
	if err := f.Render(out); err != nil {
		return nil, fmt.Errorf("formatting %q: %.300s", p.name, err)
	}
	return out.Bytes(), nil
}
