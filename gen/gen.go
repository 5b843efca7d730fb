// Package gen writes Go source that imports only the standard library. It is the library behind "kmpgen gen" and
// "kmpgen compile", and writes nothing to disk.
//
//   - [Generate] writes a matcher for fixed patterns.
//   - [GenerateRegexps] writes a matcher for regular expressions.
//   - [GenerateCompiled] writes replacements for regexp.MustCompile.
//   - [GenerateLexer] writes a lexer.
//   - [GenerateRules] writes YARA rules as Go.
//
// The DFA of a small expression or of a lexer becomes plain statements. Any other matcher has the search loops that
// the packages matcher, regexset and rules run, cut down to what its patterns need.
package gen

import (
	"github.com/kmpgen/kmpgen/automaton"
	"github.com/kmpgen/kmpgen/gen/internal/gofile"
	"github.com/kmpgen/kmpgen/gen/internal/patterngen"
	"github.com/kmpgen/kmpgen/internal/genfile"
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
	// the bytes that the prefilter looks for. It changes speed, never results.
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
	// Contains, Count, All and Overlapping with their versions for strings, Scan and
	// NewWriter.
	Methods []string

	// RedactGroup has the methods that redact regular expressions mask only the group of this name.
	RedactGroup string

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
	return exported(patterngen.Generate(a, opts.internal()))
}

// internal returns the options as the writers take them.
func (opts Options) internal() gofile.Options {
	return gofile.Options{
		Name: opts.Name, Package: opts.Package, File: opts.File, Tags: opts.Tags, Header: opts.Header,
		Engine: string(opts.Engine), SIMD: opts.SIMD, First: opts.First, FoldUnicode: opts.FoldUnicode,
		Sample: opts.Sample, Test: opts.Test, Args: opts.Args, Declared: opts.Declared, Methods: opts.Methods,
		Warn: opts.Warn, RedactGroup: opts.RedactGroup,
	}
}

// exported converts the result of a writer.
func exported(written []genfile.File, err error) ([]File, error) {
	var files []File
	for _, f := range written {
		files = append(files, File(f))
	}
	return files, err
}
