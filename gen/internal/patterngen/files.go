package patterngen

import (
	"bytes"
	"fmt"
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
	tags    string   // The file may have a build constraint of its own.
	sources []string // Package copier reads these.
	arch    string   // If this is not empty, assembly for that architecture goes beside the file.
	isTest  bool
}

// goFiles returns the Go files that the plan calls for, the main one first.
func (g *generator) goFiles() []goFile {
	all := []goFile{{name: g.File, sources: g.mainSources()}}
	stem, _ := genfile.Stem(g.File)
	if g.machine.Vector {
		all = append(all, g.vectorFiles(stem)...)
	}
	if g.Test {
		sources := []string{"test.go.tmpl", "test_methods.go.tmpl", "test_naive.go.tmpl"}
		all = append(all, goFile{name: genfile.TestName(g.File), sources: sources, isTest: true})
	}
	return all
}

// mainSources returns the sources of the main file, in the order in which a reader meets their declarations.
func (g *generator) mainSources() (sources []string) {
	m := g.machine
	add := func(wanted bool, names ...string) {
		if wanted {
			sources = append(sources, names...)
		}
	}
	if g.host != nil {
		add(true, g.host.Template)
	} else {
		add(true, "types.go.tmpl")
	}
	add(true, "search/pattern.go")
	add(m.Forms, "forms.go.tmpl")
	add(true, "search/methods.go", "search/last_index.go", "search/prefix.go", "search/cut.go", "search/which.go")
	add(true, "search/replace.go", "search/rewriter.go", "search/spans.go", "search/stream.go")

	add(m.Direct, "search/short_literal.go")
	add(m.Single && !m.Direct, "search/long_literal.go")
	add(!m.Single && !m.Verify.Masked, "search/trie.go")
	add(m.Verify.Masked, "search/masked.go")
	add(true, "search/hit.go", "search/advance.go", "search/line.go", "search/undecided.go")
	add(true, "search/prefix_index.go", "search/dfa/search.go")

	add(m.Filtered && !m.Sieved, "search/skip_few.go")
	add(m.Sieved, "search/skip_many.go")
	add(!m.Filtered, "search/skip_offsets.go")
	add(true, "search/skip.go", "search/prefilter/chain.go", dispatchFile)
	add(true, g.prefilterSources()...)

	add(true, "search/verify/key.go", "search/verify/heads.go", "search/verify/checks.go")
	add(true, "search/verify/pieces.go", "search/verify/words.go", "search/verify/offsets.go")
	add(true, "search/prefilter/queue.go", "search/prefilter/sieve.go", "search/freq/search.go",
		"search/fold/search.go")
	add(true, "search/derive.go", "search/dfa/derive.go")
	add(m.Verify.Packed, "search/verify/unpack.go")
	add(g.HidesMinOrMax(), "search/minmax.go")
	return sources
}

// vectorFiles returns the files that declare the kernels in assembly, or their stand-ins, for each kind of CPU.
func (g *generator) vectorFiles(stem string) (files []goFile) {
	add := func(suffix, tags, arch string, sources ...string) {
		files = append(files, goFile{name: stem + "_" + suffix + ".go", tags: tags, sources: sources, arch: arch})
	}
	for _, arch := range asm.Archs {
		sources := []string{fmt.Sprintf("search/vector/kernels_%s.go", arch)}
		if arch == "amd64" {
			sources = append(sources, "search/vector/cpu_amd64.go")
		}
		add(arch, arch+" && gc && !purego", arch, sources...)
	}
	if g.kernels().UseAVX512() {
		add("avx512_amd64", "amd64 && gc && !purego && !noavx512", "", "search/vector/avx512_amd64.go")
		add("noavx512_amd64", "amd64 && gc && !purego && noavx512", "", "search/vector/noavx512_amd64.go")
	}
	add("other", "!("+strings.Join(asm.Archs, " || ")+") || !gc || purego", "", "search/vector/kernels_other.go")
	return files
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
	for i, f := range all {
		decls := code.Files[i]
		switch {
		case i == 0 && g.host != nil:
			decls = slices.Concat(g.host.Decls, decls, declared)
		case i == 0:
			decls = slices.Concat(g.introduction(code.Uses, derivedBytes(constants, code.Uses)), decls, declared)
		case f.isTest:
			decls = append(decls, g.testCases(code.Uses))
		case len(decls) == 0:
			continue // No method of this matcher searches.
		}
		file, err := g.main.Render(f.name, f.tags, decls)
		if err != nil {
			return nil, err
		}
		assembly, err := g.assemblyBeside(f, code.Uses)
		if err != nil {
			return nil, err
		}
		files = append(files, file)
		files = append(files, assembly...)
	}
	for _, text := range large {
		files[0].Data = append(files[0].Data, text...)
	}
	return files, nil
}

// assemblyBeside returns the file of assembly that belongs to a Go file, if there is one.
func (g *generator) assemblyBeside(f goFile, uses map[string]bool) ([]genfile.File, error) {
	if f.arch == "" {
		return nil, nil
	}
	body, err := asm.Assembly(f.arch, asm.Options{Kernels: asm.Used(g.kernels(), uses), Symbol: g.Private})
	if err != nil {
		return nil, err
	}
	if !bytes.Contains(body, []byte("\nTEXT ")) {
		return nil, nil // The matcher's only kernel is for another architecture.
	}
	header, err := g.main.FileHeader(f.name, f.tags)
	if err != nil {
		return nil, err
	}
	return []genfile.File{{Name: strings.TrimSuffix(f.name, ".go") + ".s", Data: slices.Concat(header, body)}}, nil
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
