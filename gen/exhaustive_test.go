//go:build long && exhaustive

package gen_test

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"math/rand/v2"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/kmpgen/kmpgen/automaton"
	"github.com/kmpgen/kmpgen/gen"
	"github.com/kmpgen/kmpgen/internal/testkit/oracle"
	"github.com/kmpgen/kmpgen/internal/testkit/testenv"
)

// everyOption returns every shape with -i and without, in so many variants each. Four are
// every combination of -simd and -engine, while -test and -sample take turns. It adds
// conditions, and sets that are too large for the table to be written out.
func everyOption(variants int) (subjects []subject) {
	for i, c := range append(shapes(false), shapes(true)...) {
		for n := i; n < i+variants; n++ {
			subjects = append(subjects, variant(c, (n+i/12)%4+(i+n/4)%4*4))
		}
	}
	for i, c := range conditions() {
		subjects = append(subjects, variant(c, []int{4, 5, 7}[i%3]))
	}
	return append(subjects, oversized()...)
}

func TestEveryOptionIsClean(t *testing.T) {
	t.Parallel()
	dir := build(t, append(everyOption(2), randomSubjects(16, 8)...))
	lint(t, dir)
	dir.Run("go", "test", "-race", "-timeout", "30m", "-run", "Driven|Fuzz", ".")
}

// subsets writes matchers, with their tests, that have one method or a seeded few. The cases
// take turns, for so many rounds of all methods.
func subsets(t *testing.T, cases []oracle.Case, rounds int) testenv.Dir {
	dir, rng, all := testenv.NewModule(t), rand.New(rand.NewPCG(1, 0)), slices.Concat(standard, optional)
	for i := range rounds * len(all) {
		c, opts := cases[rng.IntN(len(cases))], gen.Options{Name: fmt.Sprint("M", i), Package: "m", SIMD: rng.IntN(3) == 0, Test: true}
		opts.First, opts.FoldUnicode = c.First, c.Unicode
		opts.Methods = []string{all[i%len(all)]}
		for n := i / len(all) % 3 * rng.IntN(5); n > 0; n-- {
			opts.Methods = append(opts.Methods, all[rng.IntN(len(all))])
		}
		files, err := gen.Generate(c.Automaton(), opts)
		if err != nil && !strings.Contains(err.Error(), "Split cannot") {
			t.Fatal(err)
		}
		for _, f := range files {
			dir.Write(f.Name, string(f.Data))
		}
	}
	return dir
}

// TestEverySubsetIsClean gives each method alone, and random subsets, to each kind of matcher.
func TestEverySubsetIsClean(t *testing.T) {
	t.Parallel()
	dir := subsets(t, slices.Concat(shapes(false), shapes(true), conditions()), 3)
	lint(t, dir)
	dir.Run("go", "test", "-run", "Fuzz", ".")
}

func lint(t *testing.T, dir testenv.Dir) {
	staticcheck := testenv.Tool(t, "staticcheck")

	// Staticcheck goes easy on generated files, so these do not say that they are.
	names, _ := filepath.Glob(filepath.Join(dir.Path, "m*_kmp*.go"))
	for _, path := range names {
		_, rest, _ := strings.Cut(dir.Read(filepath.Base(path)), "\n")
		dir.Write(filepath.Base(path), rest)
	}
	dir.Run("go", "vet", "-stdversion=false", ".") // as for any generated file
	dir.Run(staticcheck, ".")
	dir.Run(staticcheck, "-tags", "purego", "-checks", "inherit,-U1000", ".") // Only kernels use some of the queue.
}

func TestOtherMachines(t *testing.T) {
	t.Parallel()
	// The package is compiled for every machine, so it has mostly the matchers with assembly.
	subjects := slices.DeleteFunc(everyOption(1), func(s subject) bool { return !s.SIMD })
	dir := build(t, append(subjects, randomSubjects(100, 8)...)).With("CGO_ENABLED=0")
	t.Run("noavx512", func(t *testing.T) { dir.In(t).Run("go", "build", "-tags", "noavx512", ".") })
	t.Run("purego", func(t *testing.T) { dir.In(t).Run("go", "test", "-tags", "purego", ".") })
	for _, m := range []struct{ name, arch, emulator string }{
		{"32-bit ARM", "arm", "qemu-arm"},
		{"big-endian", "s390x", "qemu-s390x"}, {"NEON", "arm64", "qemu-aarch64"},
		{"no AVX", "amd64", "qemu-x86_64 -cpu Nehalem"}, {"no AVX-512", "amd64", "qemu-x86_64 -cpu Haswell"},
	} {
		t.Run(m.name, func(t *testing.T) {
			testenv.Tool(t, strings.Fields(m.emulator)[0])
			there := dir.In(t).With("GOOS=linux", "GOARCH="+m.arch)
			if m.arch == "arm64" { // which has assembly that no other test vets
				there.Run("go", "vet", ".")
			}
			there.Run("go", "test", "-exec", m.emulator, "-timeout", "30m", "-run", "Driven|Fuzz", ".")
		})
	}
	// Not every kernel runs 386 programs, and the Go runtime cannot start under qemu-i386 7.2.
	for _, target := range []string{"linux/386", "windows/amd64", "darwin/arm64", "js/wasm"} {
		system, arch, _ := strings.Cut(target, "/")
		t.Run(target, func(t *testing.T) { dir.In(t).With("GOOS="+system, "GOARCH="+arch).Run("go", "build", ".") })
	}
}

// TestAwkwardNeighbours puts matchers whose names could clash, with each other or
// with the generator's own, into a package that hides names they would use.
func TestAwkwardNeighbours(t *testing.T) {
	t.Parallel()
	dir := testenv.NewModule(t)
	dir.Write("p.go", `package p

const max, bits, binary = "", 1, 2

func min() {}

var _ = []PngPattern{Png7z, PngTarGz, PngX, PngÉ}
`)
	for i, name := range []string{"Png", "png", "b", "m", "f", "t", "prefilter", "NAME", "TITLE", "Ünï", "名", "_x", "runtime", "sync", "utf8", "r", "s"} {
		a := named("7z", "tar.gz", "$x", "é")
		if i%2 == 1 {
			a = oracle.Case{Patterns: automaton.Literals("NAME, TITLE")}.Automaton()
		}
		opts := gen.Options{Name: name, Package: "p", File: fmt.Sprintf("m%d.gen.go", i), SIMD: true, Test: true, Methods: []string{"all"}, Declared: []string{"binary", "bits", "max", "min", "runtime", "sort", "sync", "utf8"}}
		for _, f := range generate(t, a, opts) {
			dir.Write(f.Name, string(f.Data))
		}
	}
	dir.Run("go", "vet", ".")
	dir.Run("go", "test", "-run", "^Fuzz", ".")
}

func TestHandOvers(t *testing.T) {
	t.Parallel()
	var subjects []subject
	for _, c := range oracle.CrowdedCases(2000, 1200, 1204) {
		subjects = append(subjects, variant(c, 0), variant(c, 1))
	}
	build(t, subjects).Run("go", "test", ".")
}

func TestEveryShortPatternAndText(t *testing.T) {
	t.Parallel()
	var subjects []subject
	for i, p := range oracle.Words(6)[1:] {
		subjects = append(subjects, variant(oracle.Case{Patterns: automaton.Literals(string(p)), Texts: oracle.Words(10)}, i%2*2))
	}
	build(t, subjects).Run("go", "test", ".")
}

// TestNoWorkAtStart has the runtime list the packages that it initialises.
func TestNoWorkAtStart(t *testing.T) {
	t.Parallel()
	dir := build(t, everyOption(1))
	dir.Write("cmd/main.go", "package main\n\nimport \"github.com/kmpgen/kmpgen/m\"\n\nfunc main() { m.M1.Count(nil) }\n")
	dir.Run("go", "build", "-o", "main.exe", "./cmd")
	out, err := dir.With("GODEBUG=inittrace=1").Command("./main.exe").CombinedOutput()
	if err != nil || !regexp.MustCompile(`(?m)^init runtime `).Match(out) || strings.Contains(string(out), "github.com/kmpgen/kmpgen/m") {
		t.Errorf("%v:\n%s", err, out)
	}
}

// TestNothingIsUnused looks for private names that are declared and never read.
func TestNothingIsUnused(t *testing.T) {
	for _, c := range slices.Concat(shapes(false), shapes(true), conditions()) {
		for n := range 2 {
			s := variant(c, n*3+len(c.Patterns[0].Bytes)%2)
			s.Options.Name, s.Package, s.Options.First, s.FoldUnicode = "M", "p", c.First, c.Unicode
			files, err := gen.Generate(c.Automaton(), s.Options)
			if err != nil {
				t.Fatal(err)
			}
			uses := map[string]int{}
			for _, f := range files {
				if file, err := parser.ParseFile(token.NewFileSet(), f.Name, f.Data, 0); err == nil {
					countUses(file, uses)
				}
			}
			for name, n := range uses {
				if n == 0 && !token.IsExported(name) {
					t.Errorf("%q, %+v: %s is unused", c.Patterns[0].Bytes, s.Options, name)
				}
			}
		}
	}
}

func countUses(file *ast.File, uses map[string]int) {
	ast.Inspect(file, func(n ast.Node) bool {
		var declared []*ast.Ident
		switch n := n.(type) {
		case *ast.Ident:
			uses[n.Name]++
		case *ast.FuncDecl:
			declared = append(declared, n.Name)
		case *ast.TypeSpec:
			declared = append(declared, n.Name)
		case *ast.ValueSpec:
			declared = n.Names
		case *ast.StructType:
			for _, field := range n.Fields.List {
				declared = append(declared, field.Names...)
			}
		}
		for _, id := range declared {
			uses[id.Name]--
		}
		return true
	})
}
