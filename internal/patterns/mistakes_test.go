package patterns

import (
	"fmt"
	"strings"
	"testing"
)

func TestMistakesInExpressions(t *testing.T) {
	for input, want := range map[string]string{
		"flag \bcat\b": "backspace", "flag `a+`": "double quotes", "flag 'a+'": "double quotes", "flag '[^']*'": "",
		"file /secret/i": "(?i)RE", "file /usr/bin/i": "", `file Tok = "tok_[a-z]+"`: "backquotes", `file a="b"`: "",
		"file tok_[a-z]+  # ours": "comment is part", "file a[ # x]": "", "file #ads|track": "[#]", "file [#]ads": "",
		"file a\nb \nc": "f:2:1: warning: this line ends in a blank", `file a\ `: "", "file A = `a `": "",
		"file password=`.*`": "taken as a name", "file a-b = `c`": "letters, digits",
		`flag \<cat\>`: "edge of a word", `file \\<cat`: "", `file ba{,3}c`: "{0,3}", `flag a\{,3}`: "",
		`flag [:digit:]+`: "[[:digit:]]", `flag [[:digit:]]`: "", `file \x89PNG`: "two bytes", `flag \x{89}\x7F`: "",
		"file A = `[\\x80-\\xff]`": "two bytes", `flag \bкот\b`: "only the letters of ASCII", `flag \b(?:кот|a)`: "ASCII",
		`flag \bcat кот`: "", "draw (a|ε)b": "empty text", "draw λ": "empty text", "flag a|ε": "", "draw ελληνικά": "",
	} {
		list := Expressions{ForPicture: input[:4] == "draw"}
		add := list.Add
		if input[:4] == "file" {
			add = func(text string) error { return list.AddFile("f", strings.NewReader(text)) }
		}
		if err := add(input[5:]); err != nil {
			t.Fatal(err)
		}
		if got := fmt.Sprint(list.Warnings); !strings.Contains(got, want) || len(list.Warnings) != min(len(want), 1) {
			t.Errorf("%q gets %s, want %q", input, got, want)
		}
	}
}
