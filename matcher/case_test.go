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
