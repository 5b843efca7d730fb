package matcher

import (
	"fmt"
	"strings"
	"testing"
)

// found lists every occurrence of some signatures in a text, as name@start.
func found(signatures, text string, opts Options) string {
	m := must(Read(strings.NewReader(signatures), Signatures, opts))
	var all []string
	for at, p := range m.OverlappingString(text) {
		all = append(all, fmt.Sprint(m.Name(p), "@", at))
	}
	return strings.Join(all, " ")
}

func TestEncodedFormsKeepTheirCase(t *testing.T) {
	for _, opts := range []Options{{FoldCase: true}, {FoldUnicode: true}} {
		for _, tt := range []struct{ signatures, text, want string }{
			{`P = "beacon" base64`, "ymvhy29u YmVhY29u", "P@9"},
			{`P = "abc" base64wide`, "y\x00w\x00j\x00j\x00Y\x00W\x00J\x00j\x00", "P@8"},
			{`P = "beacon" xor(3)` + "\nQ = \"ml\"", "AFB`LM afb`lm ML", "P@7 Q@14"},
		} {
			if got := found(tt.signatures, tt.text, opts); got != tt.want {
				t.Errorf("%s in %q with %+v: %s, want %s", tt.signatures, tt.text, opts, got, tt.want)
			}
		}
	}
}

func TestFormsAreEqualOnlyIfTheyMatchTheSame(t *testing.T) {
	for _, tt := range []struct {
		opts          Options
		first, second string
		text, want    string
		forms         int
	}{
		{Options{FoldUnicode: true}, `D0 B0 D0 B1`, `"аб"`, "АБ", "A@0", 2},
		{Options{FoldUnicode: true}, `D0 B0 "б"`, `"а" D0 B1`, "Аб аБ АБ", "A@0 A@5", 2},
		{Options{FoldUnicode: true}, `E2 86 92`, `"→"`, "→", "A@0", 1},
		{Options{FoldCase: true}, `D0 B0`, `"а"`, "аА", "A@0", 1},
		{Options{FoldCase: true}, `"ab" xor(0)`, `"ab"`, "AB", "A@0", 2},
		{Options{FoldCase: true}, `"abc" base64`, `"YWJj"`, "ywjj", "A@0", 4},
		{Options{FoldCase: true}, `"扡" wide`, `"ab"`, "AB", "A@0", 2},
		{Options{WholeWords: true}, `"ab" wide`, `61 00 62 00`, "x\x00a\x00b\x00", "A@2", 2},
	} {
		files := []string{"A = " + tt.first + "\nA = " + tt.second, "A = " + tt.second + "\nA = " + tt.first}
		if tt.opts.FoldUnicode {
			files = append(files, "A = ( "+tt.first+" | "+tt.second+" )", "A = ( "+tt.second+" | "+tt.first+" )")
		}
		for _, file := range files {
			forms := must(Read(strings.NewReader(file), Signatures, tt.opts)).Patterns()
			if got := found(file, tt.text, tt.opts); got != tt.want || forms != tt.forms {
				t.Errorf("%q in %q with %+v: %s by %d forms, want %s by %d", file, tt.text, tt.opts, got, forms, tt.want, tt.forms)
			}
		}
	}
}

func TestNewWarns(t *testing.T) {
	for literal, want := range map[string]string{"привет": "use Options.FoldUnicode", "東京": "drop Options.WholeWords", "hello": "[]"} {
		var said []error
		must(New([]string{literal}, Options{FoldCase: true, WholeWords: true, Warn: func(err error) { said = append(said, err) }}))
		if !strings.Contains(fmt.Sprint(said), want) {
			t.Errorf("%s gives %v, want %s", literal, said, want)
		}
	}
}
