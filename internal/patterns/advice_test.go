package patterns

import (
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"
)

// TestWarnings gives each input after its flag, and any of -i, -fold, -w and -verbatim before that.
func TestWarnings(t *testing.T) {
	for in, want := range map[string]string{
		"-list a\n# b\n#ad":             "f:2:1: warning: this line looks like a comment, but -list takes it as a pattern: -phrases would drop 2 of the 3 lines; if it is meant as it is, add -verbatim",
		"-verbatim -list a\n#ad":        "",
		"-list a \nb\t":                 "f:1:1: warning: this line ends in a blank",
		"-list a\nb\tc":                 "f:2:1: warning: this line seems to have columns",
		"-list  a b#\n\tc":              "",
		`-list ["a", "b"]`:              "f:1:1: warning: this line looks like JSON or Go",
		"-list [\n  \"a\",\n  \"b\"\n]": "f:2:1: warning: this line looks like JSON or Go",
		"-phrases package p\n\nvar x":   "f:1:1: warning: this line looks like JSON or Go",
		"-list \"quoted\"\n[a]":         "",
		"-phrases a\nb\u00a0":           "f:2:1: warning: this line has the space U+00A0 at one end",
		"-phrases b\f":                  "U+000C",
		"-phrases a\u00a0b":             "",

		`-sigs a = "GET|20|/"`:              "f:1:5: warning: |20| is read as text, and not as Snort's hex",
		`-sigs a = "|0d 0a|Host"`:           "Snort's hex",
		`-sigs a = "a|b|c"`:                 "",
		`-sigs a = "Vista|08|Win7"`:         "",
		`-sigs a = "XP|2003|08|10|x"`:       "",
		`-sigs a = "C:\apps\bin"`:           "f:1:5: warning: \\a is read as an escape, and not as part of a path: to keep every backslash, put the text in `backquotes`",
		`-sigs a = "C:\temp\new"`:           "backquotes",
		`-sigs a = "C:\\apps"`:              "",
		"-sigs a = `C:\\apps`":              "",
		`-sigs a = "HTTP\r\nHost"`:          "",
		"-sigs /*a = 41":                    `f:1:1: warning: "/*a" is read as a name`,
		"-sigs //a = 41\nb = 42":            "",
		`-sigs a = "é" nocase`:              "warning: nocase folds only ASCII letters, so 'é' will match only in the case given: for the letters of every script, use -fold",
		"-sigs a = \"é\"\nb = \"x\" nocase": "",
		`-sigs a = c3 a9 "x" nocase`:        "",
		`-fold -sigs a = "é" nocase`:        "",
		`-fold -sigs a = "é" wide`:          "wide text folds only ASCII letters",
		`-i -sigs P = "beacon" base64`:      "warning: -i does not fold the forms of xor, base64 or base64wide, so P matches",
		`-fold -sigs P = "é" xor wide`:      "warning: -fold does not fold the forms",
		`-w -sigs P = "beacon" base64wide`:  "warning: -w will not find P within longer base 64",
		`-w -sigs P = "beacon" xor`:         "",
		"-fold -list ışık":                  "warning: -fold folds a letter only to one of the same length in UTF-8, so 'ı' will not match in every case",
		"-fold -list İ ß ſ ﬁ Ⱥ":             "'İ' 'ß' 'ſ' 'ﬁ' 'Ⱥ' will not",
		"-fold -list kiss ωςå вод ǅ":        "",
		"-i -list ı":                        "'ı' will match only in the case given: add each spelling",
		"-i -list ёж":                       "warning: -i folds only ASCII letters, so 'ё' 'ж' will",
		"-w -list a\n東京":                    "warning: -w will not find 東京 within a sentence",
		"-w -list ไทย":                      "write fullword",
		"-w -list кот\n한국":                  "",
		`-pattern \r\n`:                     `warning: -pattern decodes no escapes, so \r is 2 bytes: give other bytes with -hex, or add -verbatim`,
		`-pattern \x89PNG`:                  `\x89 is 4 bytes`,
		`-pattern C:\Windows\temp`:          "",
		`-verbatim -pattern \r\n`:           "",
	} {
		var set Set
		flag, text, _ := strings.Cut(in, " ")
		if option := map[string]*bool{"-i": &set.FoldCase, "-fold": &set.FoldUnicode, "-w": &set.WholeWords, "-verbatim": &set.Verbatim}[flag]; option != nil {
			*option = true
			flag, text, _ = strings.Cut(text, " ")
		}
		err := map[string]func(string, io.Reader) error{
			"-list": set.AddList, "-phrases": set.AddPhrases, "-sigs": set.AddSigs, "-pattern": func(string, io.Reader) error { return set.AddText(text) },
		}[flag]("f", strings.NewReader(text))
		if got := set.Advice(); err != nil || len(got) != min(len(want), 1) || want != "" && !strings.Contains(fmt.Sprint(errors.Join(got...)), want) {
			t.Errorf("%q warns %v, %v; want %s", in, got, err, want)
		}
	}
}
