package gen

import (
	"slices"

	"github.com/kmpgen/kmpgen/gen/internal/compilegen"
)

// A Compiled is a variable that stands in for the result of regexp.MustCompile.
type Compiled struct {
	// Name is the variable. Its type is Name and then "Regexp".
	Name string

	// Source is the expression, in the syntax of package regexp.
	Source string

	// Constant, if not empty, names a constant of the package. The file compiles only while that equals Source.
	Constant string

	// Origin, if not empty, starts the messages about the expression. It may be a file and a line.
	Origin string

	// Methods names the methods to emit. "all" stands for those of [CompiledMethods], and for Parse if the expression
	// has named groups.
	Methods []string
}

// CompiledMethods returns the names of the methods of *regexp.Regexp that a [Compiled] can have.
func CompiledMethods() []string { return slices.Clone(compilegen.Methods) }

// GenerateCompiled returns one file that declares some variables, and then its test if one is asked for. Of the
// options, only Package, File, Tags, Header, Test, Args, Declared and Warn apply. The default file is regexps_kmp.go.
func GenerateCompiled(variables []Compiled, opts Options) ([]File, error) {
	var all []compilegen.Variable
	for _, v := range variables {
		all = append(all, compilegen.Variable(v))
	}
	return exported(compilegen.Generate(all, opts.internal()))
}
