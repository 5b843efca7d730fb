// Package gen writes an automaton out as a Go matcher. It is the library behind
// "kmpgen gen", and writes nothing to disk.
//
// A matcher has three parts. Its API comes from package templates. Its search
// loops are those that "kmpgen scan" runs, cut down to what the patterns need.
// Its constants and tables are built from the automaton.
package gen

import (
	"fmt"

	"github.com/kmpgen/kmpgen/automaton"
	"github.com/kmpgen/kmpgen/internal/plan"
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
	Declared []string

	// Methods names the methods to emit, such as "Contains" or "NewRedactor". "all"
	// stands for every one that suits the patterns. The default is Index, Find,
	// Contains, Count, All and Overlapping with their twins for strings, Scan and
	// NewWriter.
	Methods []string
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
	g := &generator{Options: opts, automaton: a}
	for _, check := range []func() error{g.checkNames, g.checkFile, g.checkHeader, g.makePlan, g.chooseMethods, g.nameSignatures} {
		if err := check(); err != nil {
			return nil, err
		}
	}
	return g.files()
}

func (g *generator) makePlan() (err error) {
	g.plan, err = plan.New(g.automaton, plan.Options{Table: g.Engine == DFA, Links: g.Engine == Fail, SIMD: g.SIMD, Sample: g.Sample})
	return err
}

// A generator holds the inputs and the decisions for one matcher.
type generator struct {
	Options
	automaton  *automaton.Automaton
	plan       *plan.Plan
	signatures []signature
}
