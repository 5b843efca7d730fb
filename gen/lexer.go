package gen

import (
	"errors"
	"fmt"

	"github.com/kmpgen/kmpgen/gen/internal/lexgen"
	"github.com/kmpgen/kmpgen/internal/regex/lexer"
)

// GenerateLexer returns the file of a lexer, and then its test if one is asked for. Each expression needs a name, which
// may be repeated, and the tokens with the name "_" are skipped. The longest token wins, and of those the first.
//
// The options Engine, SIMD, First, FoldUnicode, Sample and Methods are an error.
func GenerateLexer(tokens []Regexp, opts Options) ([]File, error) {
	hasEngine := opts.Engine != "" && opts.Engine != Auto
	if hasEngine || opts.SIMD || opts.First || opts.FoldUnicode || opts.Sample != nil || opts.Methods != nil {
		return nil, errors.New("the options Engine, SIMD, First, FoldUnicode, Sample and Methods cannot go " +
			"with a lexer")
	}
	var lines []lexer.Line
	for n, token := range tokens {
		if token.Origin == "" {
			token.Origin = fmt.Sprint("token ", n)
		}
		if token.Name == "" {
			return nil, fmt.Errorf("%s has no name", token.Origin)
		}
		lines = append(lines, lexer.Line(token))
	}
	return exported(lexgen.Generate(lines, opts.internal()))
}
