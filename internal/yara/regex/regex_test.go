package regex

import (
	"maps"
	"regexp"
	"slices"
	"testing"
	"unicode/utf8"

	"github.com/kmpgen/kmpgen/internal/yara/runtime"
)

// ends returns each offset at which a match of t from b[at] can end, by trying every way. It knows no anchors.
func (t *Tree) ends(b []byte, at int) map[int]bool {
	reached := map[int]bool{}
	after := func(part *Tree, starts map[int]bool) map[int]bool {
		all := map[int]bool{}
		for start := range starts {
			maps.Copy(all, part.ends(b, start))
		}
		return all
	}
	switch t.op {
	case oneOf:
		if at < len(b) && t.set.has(b[at]) {
			reached[at+1] = true
		}
	case choice:
		for _, part := range t.parts {
			maps.Copy(reached, part.ends(b, at))
		}
	case sequence:
		reached[at] = true
		for _, part := range t.parts {
			reached = after(part, reached)
		}
	case repeat:
		for n, now := 0, map[int]bool{at: true}; n <= min(t.most, t.least+len(b)) && len(now) > 0; n, now = n+1, after(t.parts[0], now) {
			if n >= t.least {
				maps.Copy(reached, now)
			}
		}
	}
	return reached
}

// FuzzTranslation compares package regexp on what is written for it with trying every way, and
// wants each match to have what the plan relies on.
func FuzzTranslation(f *testing.F) {
	for _, source := range []string{`ab+c`, `(ab|c[d-f]){2,}?xy`, `[^a]\W\xe9`, `a{,2}}`, `[]-a]bc\n`, `(a|)b{2 ,3}`, `(x{900}){0,3}ab`, `.*cd|ef`, `[^\w\W]`} {
		f.Add(source, []byte("abbcabcdxy-\n\xe9 ef]bc\n"), len(source)%2 == 0)
	}
	f.Fuzz(func(t *testing.T, source string, text []byte, nocase bool) {
		tree, _, err := Parse("/"+source+"/", nocase)
		if err != nil || tree.CheckSize() != nil {
			return
		}
		compiled, err := regexp.Compile(tree.Go())
		if err != nil {
			t.Fatalf("/%s/: %v", source, err)
		} else if len(text) > 30 || len(source) > 30 || regexp.MustCompile(`(^|[^\[])\^|\$|\\[bB]|\d{4}`).MatchString(source) {
			return
		}
		literals := tree.Literals()
		for at := range text {
			runes := []rune{'\n'}
			for _, c := range text[at:] {
				runes = append(runes, map[bool]rune{false: rune(c), true: runtime.LineFeed}[c == '\n'])
			}
			ends, found := tree.ends(text, at), compiled.FindString(string(runes))
			if found == "" != (len(ends) == 0) || found != "" && !ends[at+utf8.RuneCountInString(found)-1] {
				t.Fatalf("/%s/ at %d of %q matches %q, and can end at %v", source, at, text, found, ends)
			}
			hasLiteral := literals.Texts == nil
			for i := at + literals.Least; i <= min(at+literals.Most, len(text)); i++ {
				hasLiteral = hasLiteral || slices.ContainsFunc(literals.Texts, func(l []byte) bool { return runtime.StartsFolded(string(text[i:]), string(l)) })
			}
			if found != "" && (!hasLiteral || !tree.First().has(text[at])) {
				t.Fatalf("/%s/ at %d of %q lacks its first byte, or %+v", source, at, text, literals)
			}
		}
	})
}
