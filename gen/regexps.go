package gen

import (
	"errors"

	"github.com/kmpgen/kmpgen/gen/internal/regexgen"
	"github.com/kmpgen/kmpgen/internal/patterns"
)

// A Regexp is one regular expression for [GenerateRegexps].
type Regexp struct {
	// Source is the expression, in the syntax of package regexp.
	Source string

	// Name, if not empty, gives the expression a constant.
	Name string

	// Origin, if not empty, starts the messages about the expression. It may be a file and a line.
	Origin string
}

// GenerateRegexps returns the files of a matcher for some regular expressions, the
// main file first. The default methods are Contains, Find, All and Count, with their
// versions for strings. The options Engine, SIMD and Sample apply to the search for the
// literals of the expressions. First and FoldUnicode are an error.
func GenerateRegexps(exprs []Regexp, opts Options) ([]File, error) {
	if opts.First || opts.FoldUnicode {
		return nil, errors.New("the options First and FoldUnicode cannot go with regular expressions")
	}
	var all []patterns.Expression
	for _, x := range exprs {
		all = append(all, patterns.Expression(x))
	}
	return exported(regexgen.Generate(all, opts.internal()))
}
