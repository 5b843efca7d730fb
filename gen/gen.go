// Package gen writes an automaton out as a Go matcher. It is the library behind
// "kmpgen gen", and writes nothing to disk.
//
// A matcher's methods and search loops are those that package matcher runs, cut
// down to what the patterns need. Its constants and tables are written out from
// the plan of that search.
package gen

import (
	"fmt"

	"github.com/kmpgen/kmpgen/automaton"
	"github.com/kmpgen/kmpgen/internal/link"
	"github.com/kmpgen/kmpgen/internal/plan"
	"github.com/kmpgen/kmpgen/internal/search"
)

// An Engine is the form in which a matcher holds its automaton.
type Engine string

// The engines. They differ in size and speed, never in results.
const (
	Auto Engine = "auto" // DFA while that is small; a larger set derives its table at its first search
	DFA  Engine = "dfa"  // the full transition table, written out
	Fail Engine = "fail" // the failure links, in memory linear in the patterns
)

// Options say what to generate. Name and Package are required.
type Options struct {
	// Name is the matcher's identifier, and starts those of its types and
	// constants. A lower-case name leaves them all unexported.
	Name string

	// Package is the name of the package that the files will belong to.
	Package string

	// File is the name of the main file, without a folder. The names of the other
	// files follow from it. The default is Name in lower case, then "_kmp.go".
	File string

	// Engine is Auto if it is empty.
	Engine Engine

	// SIMD adds assembly for amd64 and arm64, if the matcher has a use for it.
	SIMD bool

	// First lets the lowest number win among the matches that start leftmost, and
	// not the longest.
	First bool

	// FoldUnicode makes the letters of every script match in either case.
	FoldUnicode bool

	// Sample is data like that to be searched. Its first MiB is used to choose
	// the bytes that the filter looks for. It changes speed, never results.
	Sample []byte

	// Tags is a build constraint for every file, such as "linux && !tiny".
	Tags string

	// Header is text, such as a licence, to head every file. Lines that are not
	// comments are made so, and none can become a directive or a build constraint.
	Header string

	// Test adds a file with a test, a fuzz target and a benchmark.
	Test bool

	// Args are the arguments of the kmpgen command to show in each file's mark
	// of generated code. The default is -name and Name.
	Args []string

	// Declared lists the package-level names in the package's other files. The
	// matcher then does not rely on imports or built-in functions by those names.
	// It may also list methods, as Type.Method, which "all" then leaves out.
	Declared []string

	// Methods names the methods to emit, such as "Contains" or "NewRedactor". "all"
	// stands for every one that suits the patterns. The default is Index, Find,
	// Contains, Count, All and Overlapping with their twins for strings, Scan and
	// NewWriter.
	Methods []string

	// Warn, if not nil, is told of signatures that will slow the search.
	Warn func(message string)
}

// A File is a generated file. All files belong in one folder.
type File struct {
	Name string
	Data []byte
}

// Generate returns the files of a matcher for a, the main one first. The same
// input gives the same bytes on every machine.
func Generate(a *automaton.Automaton, opts Options) ([]File, error) {
	if opts.Engine != "" && opts.Engine != Auto && opts.Engine != DFA && opts.Engine != Fail {
		return nil, fmt.Errorf("unknown engine %q: it is auto, dfa or fail", opts.Engine)
	}
	g := &generator{Options: opts, patterns: make([]automaton.Pattern, a.Patterns()), wholeWords: a.WholeWords()}
	for i := range g.patterns {
		g.patterns[i] = a.Pattern(i)
	}
	for _, check := range []func() error{g.checkNames, g.checkFile, g.checkHeader, g.chooseMethods, g.makePlan, g.findParts, g.nameSignatures} {
		if err := check(); err != nil {
			return nil, err
		}
	}
	return g.files()
}

func (g *generator) makePlan() error {
	p, err := plan.New(g.patterns, plan.Options{
		FoldUnicode: g.FoldUnicode, WholeWords: g.wholeWords, First: g.First,
		Table: g.Engine == DFA, Links: g.Engine == Fail, SIMD: g.SIMD, Sample: g.Sample, Waits: g.has(waits),
	})
	if err != nil {
		return err
	}
	if warning := p.PoorKeys(); warning != "" && g.Warn != nil {
		g.Warn(warning)
	}
	m := search.Empty(p)
	if g.machine = m; m.DFA.WrittenOut {
		if g.automaton, err = m.DFA.Tabulate(len(m.Verify.Patterns), m.Verify.KeyOf); err != nil {
			return err
		}
	}
	m.Named, m.Forms, m.Streams = m.Named && g.has(showsPatterns), m.Forms && g.has(showsPatterns), g.has(streams)
	g.pack()
	return nil
}

// A generator holds the inputs and the decisions for one matcher.
type generator struct {
	Options
	patterns   []automaton.Pattern
	wholeWords bool
	machine    *search.Machine      // the plan, and those of its tables that are written out
	automaton  *automaton.Automaton // that of its keys, if it is written out
	linker     link.Linker          // its parts
	commands   []string             // those that its packed lines use, as Go spells them
	signatures []signature
}
