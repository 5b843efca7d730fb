package conform

import (
	"bufio"
	"bytes"
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/kmpgen/kmpgen/internal/testkit/oracle"
)

// allMethods are the methods that a generated matcher has only with -methods.
type allMethods[P pattern] interface {
	LastIndex([]byte) int
	LastIndexString(string) int
	Prefix([]byte) (P, bool)
	PrefixString(string) (P, bool)
	Cut([]byte) ([]byte, []byte, bool)
	CutString(string) (string, string, bool)
	Replace(dst, b []byte, with func(P) string) []byte
	ReplaceString(string, func(P) string) string
	NewReplacer(io.Writer, func(P) string) io.WriteCloser
	Redact(dst, b []byte, mask string) []byte
	RedactString(s, mask string) string
	NewRedactor(io.Writer, string) io.WriteCloser
	RedactFunc(dst, b []byte, with func(dst, span []byte, patterns []P) []byte) []byte
	NewRedactorFunc(io.Writer, func(dst, span []byte, patterns []P) []byte) io.WriteCloser
	ReplaceFunc(dst, b []byte, with func(dst, match []byte, p P) []byte) []byte
	ReplaceStringFunc(string, func(string, P) string) string
	NewReplacerFunc(io.Writer, func(dst, match []byte, p P) []byte) io.WriteCloser
	Which([]P, []byte) []P
	WhichString([]P, string) []P
	Patterns() int
	MaxLen() int
}

func checkMethods[P pattern](t *testing.T, m allMethods[P], c oracle.Answers, x oracle.Answer) {
	text, every, leftmost := x.Text, x.Every, x.Leftmost
	s, end := string(text), func(x match) int { return x.Start + c.Lengths[x.Pattern] }
	expect := func(method string, got, want string) {
		if got != want {
			t.Fatalf("%s(%.200q) = %.200q, want %.200q", method, text, got, want)
		}
	}
	show := fmt.Sprint
	expect("Patterns, MaxLen", show(m.Patterns(), m.MaxLen()),
		show(len(c.Lengths), slices.Max(append(slices.Clip(c.Lengths), 0))))

	last, prefix, cut := -1, show(-1, false), show(s, "", false)
	for _, x := range every {
		last = max(last, x.Start)
	}
	if len(leftmost) > 0 {
		if cut = show(s[:leftmost[0].Start], s[end(leftmost[0]):], true); leftmost[0].Start == 0 {
			prefix = show(leftmost[0].Pattern, true)
		}
	}
	expect("LastIndex", show(m.LastIndex(text), m.LastIndexString(s)), show(last, last))
	number := func(p P, ok bool) string { return show(int(p), ok) }
	expect("Prefix", number(m.Prefix(text))+number(m.PrefixString(s)), prefix+prefix)
	checkWhich(t, m, x)
	checkSpans(t, m, c, x)
	before, after, found := m.Cut(text)
	expect("Cut", show(string(before), string(after), found)+show(m.CutString(s)), cut+cut)

	// A replacement holds a pattern's own text, which must not be searched again.
	names := make([]string, len(c.Names))
	for i := range names {
		names[i] = show("<", i, c.Names[i][:min(len(c.Names[i]), 9)], ">")
	}
	with := func(p P) string { return names[p] }

	// These give what each byte becomes: itself, a replacement or nothing.
	replaced, redacted := make([]string, len(s)), make([]string, len(s))
	for i := range replaced {
		replaced[i], redacted[i] = s[i:i+1], s[i:i+1]
	}
	var tokens []string
	done := 0
	for _, x := range leftmost {
		clear(replaced[x.Start:end(x)])
		replaced[x.Start], tokens, done = names[x.Pattern], append(tokens, s[done:x.Start]), end(x)
	}
	if done < len(s) {
		tokens = append(tokens, s[done:])
	}
	for _, x := range every {
		redacted[x.Start] = "[*]"
	}
	for _, x := range every {
		clear(redacted[x.Start+1 : end(x)])
	}
	expect("Replace", string(m.Replace([]byte("-"), text, with)), "-"+strings.Join(replaced, ""))
	expect("ReplaceString", m.ReplaceString(s, with), strings.Join(replaced, ""))
	expect("Redact", string(m.Redact([]byte("-"), text, "[*]")), "-"+strings.Join(redacted, ""))
	expect("RedactString", m.RedactString(s, "[*]"), strings.Join(redacted, ""))
	checkRewriter(t, text, replaced, x.Replaced, func(w io.Writer) io.WriteCloser { return m.NewReplacer(w, with) })
	checkRewriter(t, text, redacted, x.Redacted, func(w io.Writer) io.WriteCloser { return m.NewRedactor(w, "[*]") })

	// These show that the function has seen the match.
	shown := slices.Clone(replaced)
	for _, x := range leftmost {
		shown[x.Start] = names[x.Pattern] + s[x.Start:end(x)]
	}
	appendShown := func(dst, match []byte, p P) []byte { return append(append(dst, names[p]...), match...) }
	expect("ReplaceFunc", string(m.ReplaceFunc([]byte("-"), text, appendShown)), "-"+strings.Join(shown, ""))
	expect("ReplaceStringFunc", m.ReplaceStringFunc(s, func(match string, p P) string { return names[p] + match }),
		strings.Join(shown, ""))
	if len(text)%4 == 0 {
		checkRewriter(t, text, shown, x.Replaced, func(w io.Writer) io.WriteCloser {
			return m.NewReplacerFunc(w, appendShown)
		})
	}

	if splitter, ok := m.(interface {
		Split([]byte, bool) (int, []byte, error)
	}); ok && c.Splits {
		// A token comes as soon as the match after it is settled, and no sooner.
		for n, settled := range x.Replaced {
			want := 0
			if len(leftmost) > 0 && leftmost[0].Start < settled {
				want = end(leftmost[0])
			}
			advance, _, err := splitter.Split(text[:n], false)
			expect(show("Split of the first ", n), show(advance, err), show(want, nil))
		}
		for _, r := range []io.Reader{bytes.NewReader(text),
			iotest.OneByteReader(bytes.NewReader(text))}[:2-min(len(text)/1000, 1)] {
			var got []string
			scanner := bufio.NewScanner(r)
			scanner.Buffer(nil, len(text)+1)
			for scanner.Split(splitter.Split); scanner.Scan(); {
				got = append(got, scanner.Text())
			}
			expect("Split", fmt.Sprintf("%q", got), fmt.Sprintf("%q", tokens))
		}
	}
}

// checkWhich gives Which no room, and just enough.
func checkWhich[P pattern](t *testing.T, m allMethods[P], x oracle.Answer) {
	want := []P{-7}
	for _, found := range x.Every {
		want = append(want, P(found.Pattern))
	}
	slices.Sort(want)
	want = slices.Compact(want)
	room := append(make([]P, 0, len(want)), -7)
	if got := m.Which(room, x.Text); !slices.Equal(got, want) || &got[0] != &room[0] ||
		!slices.Equal(m.WhichString(nil, string(x.Text)), want[1:]) {
		t.Fatalf("Which(%.200q) = %d, want %d in the room given", x.Text, got, want)
	}
}

// checkSpans has RedactFunc and its writer show each span with its patterns.
func checkSpans[P pattern](t *testing.T, m allMethods[P], c oracle.Answers, x oracle.Answer) {
	longest := 0
	show := func(dst, span []byte, patterns []P) []byte {
		longest = max(longest, len(span))
		return fmt.Appendf(dst, "<%d%s>", patterns, span)
	}
	every := slices.Clone(x.Every)
	slices.SortFunc(every, func(a, b match) int { return a.Start - b.Start })
	var want []byte
	done := 0
	for len(every) > 0 {
		var patterns []P
		start := every[0].Start
		for want, done = append(want, x.Text[done:start]...), start+1; len(every) > 0 &&
			every[0].Start < done; every = every[1:] {
			patterns, done = append(patterns, P(every[0].Pattern)),
				max(done, every[0].Start+c.Lengths[every[0].Pattern])
		}
		slices.Sort(patterns)
		want = show(want, x.Text[start:done], slices.Compact(patterns))
	}
	want = append(want, x.Text[done:]...)
	if got := m.RedactFunc(nil, x.Text, show); !bytes.Equal(got, want) {
		t.Fatalf("RedactFunc(%.200q) = %.200q, want %.200q", x.Text, got, want)
	}
	if longest > 64<<10 {
		return // a stream may cut it
	}
	var got bytes.Buffer
	w, size := m.NewRedactorFunc(&got, show), 1+len(x.Text)%5+len(x.Text)/20
	for at := 0; at < len(x.Text); at += size {
		w.Write(x.Text[at:min(at+size, len(x.Text))])
	}
	if w.Close(); !bytes.Equal(got.Bytes(), want) {
		t.Fatalf("NewRedactorFunc makes %.200q of %.200q in writes of %d, want %.200q", &got, x.Text, size, want)
	}
}
