package patterns_test

import (
	"slices"
	"strings"
	"testing"
	"unicode/utf16"

	"github.com/kmpgen/kmpgen/internal/patterns"
)

func TestExpressionFile(t *testing.T) {
	const text = "# a comment\n#\n\n \t\nKey = `AKIA\\w+ `\n#\\d+\n é+ \na=b\nTick = `a`b`"
	wide := "\xff\xfe"
	for _, unit := range utf16.Encode([]rune(text)) {
		wide += string([]byte{byte(unit), byte(unit >> 8)})
	}
	want := []patterns.Expression{
		{Source: `AKIA\w+ `, Name: "Key", Origin: "f:5:1"},
		{Source: `#\d+`, Origin: "f:6:1"},
		{Source: " é+ ", Origin: "f:7:1"},
		{Source: "a=b", Origin: "f:8:1"},
		{Source: "a`b", Name: "Tick", Origin: "f:9:1"},
	}
	for _, file := range []string{text, "\ufeff" + text + "\n", strings.ReplaceAll(text, "\n", "\r\n"), wide} {
		var list patterns.Expressions
		if err := list.AddFile("f", strings.NewReader(file)); err != nil || !slices.Equal(list.All, want) {
			t.Errorf("%q: got %q, %v", file, list.All, err)
		}
	}
}

func TestBadExpressionFile(t *testing.T) {
	for file, want := range map[string]string{
		"# none\n":                 "f:1:1: the file has no expressions",
		"a\n\xff":                  "f:2:1: ",
		strings.Repeat("a", 2<<20): "64 KiB",
	} {
		var list patterns.Expressions
		if err := list.AddFile("f", strings.NewReader(file)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.20q: got %v, want %s", file, err, want)
		}
	}
}

func TestPatternThatLooksLikeAnExpression(t *testing.T) {
	for text, want := range map[string]bool{
		`AKIA[0-9A-Z]{16}`: true, `foo.*bar`: true, `\d+`: true, `(?i)key`: true, `[a-z]+`: true, `(cat|dog)s`: true,
		`a.b`: false, `x[0]`: false, `C:\data\bin`: false, `f(x)`: false, `[error]`: false, `*.*`: false, `a||b`: false,
	} {
		var set patterns.Set
		if err := set.AddText(text); err != nil || (len(set.Warnings) > 0) != want {
			t.Errorf("%s: got %v, %v", text, set.Warnings, err)
		}
	}
}
