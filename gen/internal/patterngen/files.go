package patterngen

import (
	"bytes"
	"slices"
	"strings"

	"github.com/kmpgen/kmpgen/internal/genfile"
	"github.com/kmpgen/kmpgen/internal/search/plan"
	"github.com/kmpgen/kmpgen/internal/search/vector"
	"github.com/kmpgen/kmpgen/internal/search/vector/asm"
)

// A goFile is one Go file of a matcher.
type goFile struct {
	name    string
	tags    string   // its own build constraint, if it has one
	sources []string // files of package templates or of package search
	arch    string   // if not empty, assembly for it goes beside the file
}

// goFiles returns the Go files that the plan calls for, the main one first.
func (g *generator) goFiles() []goFile {
	m := g.machine
	main := goFile{name: g.File}
	front := "types.go.tmpl"
	if g.host != nil {
		front = g.host.Template
	}
	for _, source := range []struct {
		names  string
		wanted bool
	}{
		{front, true}, {"pattern.go", true}, {"forms.go.tmpl", m.Forms},
		{"methods.go last_index.go cut.go which.go replace.go rewriter.go spans.go stream.go", true},
		{"short_literal.go", m.Direct}, {"long_literal.go", m.Single && !m.Direct}, {"trie.go", !m.Single && !m.Verify.Masked}, {"masked.go", m.Verify.Masked},
		{"hit.go advance.go line.go undecided.go prefix_index.go dfa/search.go", true},
		{"skip_one.go", m.OneKey}, {"skip_few.go", m.Filtered && !m.OneKey && !m.Sieved}, {"skip_many.go", m.Sieved}, {"skip_offsets.go", !m.Filtered},
		{"skip.go prefilter/chain.go " + dispatchFile, true}, {strings.Join(g.prefilterSources(), " "), true},
		{"verify/key.go verify/checks.go verify/pieces.go verify/words.go verify/offsets.go", true},
		{"prefilter/queue.go prefilter/sieve.go freq/search.go fold/search.go derive.go dfa/derive.go", true}, {"verify/unpack.go", m.Verify.Packed},
		{"minmax.go", slices.Contains(g.Declared, "min") || slices.Contains(g.Declared, "max")},
	} {
		if source.wanted {
			main.sources = append(main.sources, strings.Fields(source.names)...)
		}
	}

	all := []goFile{main}
	stem, isTest := genfile.Stem(g.File)
	if m.Vector {
		for _, arch := range asm.Archs {
			sources := []string{"vector/kernels_" + arch + ".go"}
			if arch == "amd64" {
				sources = append(sources, "vector/cpu_amd64.go")
			}
			all = append(all, goFile{stem + "_" + arch + ".go", arch + " && gc && !purego", sources, arch})
		}
		if g.kernels().Pairs != nil {
			all = append(all,
				goFile{name: stem + "_avx512_amd64.go", tags: "amd64 && gc && !purego && !noavx512", sources: []string{"vector/avx512_amd64.go"}},
				goFile{name: stem + "_noavx512_amd64.go", tags: "amd64 && gc && !purego && noavx512", sources: []string{"vector/noavx512_amd64.go"}})
		}
		none := "!(" + strings.Join(asm.Archs, " || ") + ") || !gc || purego"
		all = append(all, goFile{name: stem + "_other.go", tags: none, sources: []string{"vector/kernels_other.go"}})
	}
	if g.Test {
		if isTest {
			stem += "_naive"
		}
		all = append(all, goFile{name: stem + "_test.go", sources: []string{"test.go.tmpl", "test_methods.go.tmpl", "test_naive.go.tmpl"}})
	}
	return all
}

// files writes every file of the matcher.
func (g *generator) files() ([]genfile.File, error) {
	all, constants := g.goFiles(), g.constants()
	code, err := g.specialize(all, constants)
	if err != nil {
		return nil, err
	}
	declared, large := g.declare(constants, code.Uses)
	var files []genfile.File
	for i, p := range all {
		decls := code.Files[i]
		if i == 0 && g.host != nil {
			decls = slices.Concat(g.host.Decls, decls, declared)
		} else if i == 0 {
			decls = slices.Concat(g.introduction(code.Uses, derivedBytes(constants, code.Uses)), decls, declared)
		} else if p.sources[0] == "test.go.tmpl" {
			decls = append(decls, g.testCases(code.Uses))
		} else if len(decls) == 0 {
			continue // no method searches
		}
		file, err := g.main.Render(p.name, p.tags, decls)
		if err != nil {
			return nil, err
		}
		files = append(files, file)

		if p.arch != "" {
			body, err := asm.Assembly(p.arch, asm.Options{Kernels: asm.Used(g.kernels(), code.Uses), Symbol: g.Private})
			if err != nil {
				return nil, err
			} else if !bytes.Contains(body, []byte("\nTEXT ")) {
				continue // its only kernel is for another machine
			}
			header, err := g.main.FileHeader(p.name, p.tags)
			if err != nil {
				return nil, err
			}
			files = append(files, genfile.File{Name: strings.TrimSuffix(p.name, ".go") + ".s", Data: slices.Concat(header, body)})
		}
	}
	for _, s := range large {
		files[0].Data = append(files[0].Data, s...)
	}
	return files, nil
}

// kernels says which assembly the matcher's prefilters have.
func (g *generator) kernels() (k vector.Kernels) {
	for _, r := range g.machine.Prefilters {
		if f, ok := plan.As[vector.KernelUser](r); ok {
			f.AddKernels(&k)
		}
	}
	return k
}
