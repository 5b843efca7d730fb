package gen_test

import (
	"regexp"
	"strings"
	"testing"

	"github.com/kmpgen/kmpgen/gen"
)

func generateRegexps(t *testing.T, opts gen.Options, sources ...string) []gen.File {
	t.Helper()
	var exprs []gen.Regexp
	for _, source := range sources {
		exprs = append(exprs, gen.Regexp{Source: source})
	}
	opts.Package = "p"
	files, err := gen.GenerateRegexps(exprs, opts)
	if err != nil {
		t.Fatalf("%q: %v", sources, err)
	}
	return files
}

// tooLarge is an expression whose DFA cannot be written out.
const tooLarge = `[ab]*a[ab]{14}c`

func TestGoldenRegexp(t *testing.T) {
	files := generateRegexps(t, gen.Options{Name: "M", Methods: []string{"All"}}, `\b[0-9a-f]{8,}\b`)
	checkGolden(t, "regexp", files[0].Data)
}

func TestRegexpFilesHaveOnlyWhatTheyNeed(t *testing.T) {
	for _, tt := range []struct{ source, has, lacks string }{
		{`AKIA[0-9A-Z]{16}`, "written as statements", `"regexp|Backward|utf8|Run|siftDown|atomic|_literal|goto`},
		{`^the \w+`, `"the "`, `Index|Skip`},
		{`\b[0-9a-f]{32,}\b`, "IndexRun", `"regexp|"sync|_literal`},
		{`\pL+`, "unicode.L", `"regexp|"sync|Skip|BinarySearch`},
		{tooLarge, "too large to write out", `"regexp"|ForwardDFAs|DecodeRune`},
	} {
		code := string(generateRegexps(t, gen.Options{Name: "M"}, tt.source)[0].Data)
		if extra := regexp.MustCompile(tt.lacks).FindString(code); extra != "" || !strings.Contains(code, tt.has) {
			t.Errorf("the matcher of %s has %q, or lacks %q", tt.source, extra, tt.has)
		}
	}
}
