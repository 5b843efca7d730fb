package gen_test

import (
	"fmt"
	"regexp"
	"strings"
	"testing"

	"github.com/kmpgen/kmpgen/gen"
)

// tokensOf returns the tokens for some names and expressions in turn.
func tokensOf(words ...string) (tokens []gen.Regexp) {
	for i := 0; i < len(words); i += 2 {
		tokens = append(tokens, gen.Regexp{Name: words[i], Source: words[i+1], Origin: fmt.Sprintf("f:%d:1", i/2+1)})
	}
	return tokens
}

func TestKeywordsAreLookedUp(t *testing.T) {
	for _, flag := range []string{"", "(?i)"} {
		var words []string
		for n := range 500 {
			words = append(words, fmt.Sprint("K", n), fmt.Sprint(flag, "keyword_", n*n))
		}
		files, err := gen.GenerateLexer(tokensOf(append(words, "Name", flag+`\w+`)...), gen.Options{Name: "L", Package: "p"})
		if err != nil || strings.Count(string(files[0].Data), "// State") > 2 {
			t.Errorf("%v, or the keywords have states", err)
		}
	}
}

func TestLexerErrors(t *testing.T) {
	for want, words := range map[string][]string{
		`^f:2:1: B can match the empty text`:                          {"A", "a", "B", `b*`},
		`^f:1:1: A can match the empty text`:                          {"A", `\b`},
		`^f:2:1: If can never win, since Name at f:1 .*"if"`:          {"Name", `\w+`, "If", "if"},
		`^f:3:1: C can never win, since B at f:2 `:                    {"A", "a", "B", "==", "C", "=="},
		`^f:2:1: B can never win, since A at f:1 `:                    {"A", "(?i)if", "B", "IF", "C", `(?i)\w+`},
		`^f:1:1: missing closing \)`:                                  {"A", "(a"},
		`^f:1:1: .*a name of the matcher's own`:                       {"Invalid", "a"},
		`limit of 3,000.*\nf:2:1: B has over 3,000 states by itself$`: {"A", "a", "B", tooLarge},
	} {
		_, err := gen.GenerateLexer(tokensOf(words...), gen.Options{Name: "L", Package: "p"})
		if err == nil || !regexp.MustCompile(want).MatchString(err.Error()) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}
