package matcher

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"
	"testing/fstest"
	"testing/iotest"
	"unicode"
	"unicode/utf8"

	"github.com/kmpgen/kmpgen/internal/testkit/oracle"
)

func must(m *Matcher, err error) *Matcher {
	if err != nil {
		panic(err)
	}
	return m
}

func TestBadInput(t *testing.T) {
	failure := func(_ *Matcher, err error) string { return fmt.Sprint(err) }
	read := func(text string, format Format) string {
		return failure(Read(strings.NewReader(text), format, Options{}))
	}
	for got, want := range map[string]string{
		failure(New([]string{"a", ""}, Options{})):                           "pattern 1: the pattern is empty",
		failure(New([]string{"a", string(make([]byte, 16<<20))}, Options{})): "pattern 1: the patterns are longer than the limit of 16 MiB",
		failure(Read(nil, List, Options{})):                                  "there is no reader",
		failure(Read((*os.File)(nil), YARA, Options{})):                      "there is no reader",
		failure(Read(iotest.ErrReader(os.ErrClosed), List, Options{})):       os.ErrClosed.Error(),
		read("a", YARA+1):                  "unknown format 4",
		read("a", -1):                      "unknown format -1",
		read("a\n\xff", List):              "input:2:1: byte FF is not valid UTF-8",
		read("a = 4", Signatures):          "input:1:5: odd number",
		read(`include "matcher.go"`, YARA): "input:1:9: include is followed only from a file",
		read("rule a { strings: $a = /x/ condition: $a }", YARA): "input:1:24: regular expressions",
	} {
		if !strings.Contains(got, want) {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestFormats(t *testing.T) {
	for _, tt := range []struct {
		format             Format
		in, names, warning string
	}{
		{List, "#ad\nb", "[#ad b]", "matcher.Phrases would drop 1"},
		{Phrases, "#ad\n b ", "[b]", ""},
		{Phrases, "# nothing", "[]", ""},
		{Signatures, `A = "xy" [0-1] "z"` + "\n$ = 41 42", "[A A 41 42]", ""},
		{Signatures, "Z = 00 00 ?? 00", "[Z]", `"Z" may slow the search`},
		{YARA, `rule R { strings: $a = /x/ $b = { 41 42 [0-1] 43 } $c = "cd" condition: any of them }`, "[R.$b R.$b R.$c]", "1 for a regular expression"},
		{YARA, `rule R { strings: $a = /x/ condition: $a }`, "[]", "input:1:19: warning: left out R.$a, for a regular expression"},
		{YARA, `include "more.yar"`, "[]", `the rules of "more.yar" are missing: open the rule file with os.Open`},
		{YARA, "", "[]", ""},
	} {
		var warnings []error
		m := must(Read(strings.NewReader(tt.in), tt.format, Options{Warn: func(err error) { warnings = append(warnings, err) }}))
		var names []string
		for p := range m.Patterns() {
			names = append(names, m.Name(p))
		}
		if fmt.Sprint(names) != tt.names || len(warnings) != min(len(tt.warning), 1) || !strings.Contains(fmt.Sprint(warnings), tt.warning) {
			t.Errorf("%q has %v, and warns %v", tt.in, names, warnings)
		}
	}
}

func TestAdviceNamesNoFlag(t *testing.T) {
	flag := regexp.MustCompile(`(^|\s)-[a-z]`)
	for format, inputs := range [][]string{
		List:       {"#a", "a ", "a\tb", "\xff", "a\x00", "é", "東京", "\xff\xfe\x00\x00"},
		Phrases:    {`["a"]`},
		Signatures: {"a b", "rule R {", `a = "x" private`, "a = (B) 41", `a = "x" base64`},
		YARA:       {"strings:", "rule R { strings: $a = /x/ condition: $a }"},
	} {
		for _, in := range inputs {
			var said []error
			for _, warn := range []func(error){nil, func(err error) { said = append(said, err) }} {
				_, err := Read(strings.NewReader(in), Format(format), Options{FoldCase: true, WholeWords: true, Warn: warn})
				said = append(said, err)
			}
			if all := errors.Join(said...); all == nil || flag.MatchString(all.Error()) {
				t.Errorf("%q gives %v", in, all)
			}
		}
	}
}

func TestZeroValuesMatchNothing(t *testing.T) {
	var m Matcher
	var w Writer
	n, err := w.Write([]byte("abc"))
	got := fmt.Sprint(m.IndexString("abc"), m.CountString("abc"), m.Patterns(), m.RedactString("abc", "*"), m.WhichString(nil, "abc"), n, err, w.Close())
	if want := "-1 0 0abc[] 3 <nil> <nil>"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestSplitIsRefusedWithWholeWords(t *testing.T) {
	s := bufio.NewScanner(strings.NewReader("a b"))
	if s.Split(must(New([]string{"a"}, Options{WholeWords: true})).Split); s.Scan() || !strings.Contains(fmt.Sprint(s.Err()), "Split cannot go with Options.WholeWords") {
		t.Errorf("got %q, %v", s.Text(), s.Err())
	}
}

// TestFirstIsAsInTheStandardLibrary compares with strings.Replacer, and with an alternation.
func TestFirstIsAsInTheStandardLibrary(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 0))
	word := func(most int) (s string) {
		for range 1 + rng.IntN(most) {
			s += []string{"a", "b", "B", "ж", "Ж", "σ", "ς", "Σ"}[rng.IntN(8)]
		}
		return s
	}
	for range 400 {
		var literals, pairs []string
		for i := range 1 + rng.IntN(14) {
			literals = append(literals, word(4))
			pairs = append(pairs, literals[i], fmt.Sprint("<", i, ">"))
		}
		text := word(300)
		got := must(New(literals, Options{First: true})).ReplaceString(text, func(p int) string { return pairs[2*p+1] })
		if want := strings.NewReplacer(pairs...).Replace(text); got != want {
			t.Fatalf("%q in %s: got %s, want %s", literals, text, got, want)
		}
		re, first := regexp.MustCompile("(?i)"+strings.Join(literals, "|")), rng.IntN(2) == 0
		if !first {
			re.Longest()
		}
		got = must(New(literals, Options{First: first, FoldUnicode: true})).ReplaceStringFunc(text, func(match string, _ int) string { return "<" + match + ">" })
		if want := re.ReplaceAllString(text, "<$0>"); got != want {
			t.Fatalf("%q in %s, first %t: got %s, want %s", literals, text, first, got, want)
		}
	}
}

// TestEveryLetterFolds looks for each letter that has cases among those and its neighbours: alone,
// and with all the others in one set.
func TestEveryLetterFolds(t *testing.T) {
	var letters []string
	for r := range rune(unicode.MaxRune + 1) {
		if unicode.SimpleFold(r) != r {
			letters = append(letters, string(r))
		}
	}
	same := func(x, y string) bool { return len(x) == len(y) && strings.EqualFold(x, y) }
	all := must(New(letters, Options{FoldUnicode: true}))
	for _, letter := range letters {
		r, _ := utf8.DecodeRuneInString(letter)
		m, others := must(New([]string{letter}, Options{FoldUnicode: true})), []rune{r, r ^ 1, r ^ 0x20, r ^ 0x40, r + 0x50, 'İ', 'ı'}
		for other := unicode.SimpleFold(r); other != r; other = unicode.SimpleFold(other) {
			others = append(others, other, other^1, other&^0x3F|r&0x3F)
		}
		for _, other := range others {
			text := "-------------------" + string(other) + "------"
			if got := m.ContainsString(text); got != same(letter, string(other)) {
				t.Errorf("%+q in %+q: %t", letter, other, got)
			}
		}
		var want []int
		for p, other := range letters {
			if same(letter, other) {
				want = append(want, p)
			}
		}
		if got := all.WhichString(nil, letter); !slices.Equal(got, want) {
			t.Errorf("%+q is %v, want %v", letter, got, want)
		}
	}
}

// writes records each write, and fails once it has had so many bytes.
type writes struct {
	each [][]byte
	left int
}

func (w *writes) Write(b []byte) (n int, err error) {
	if n = min(len(b), w.left); n < len(b) {
		err = os.ErrClosed
	}
	w.each, w.left = append(w.each, bytes.Clone(b[:n])), w.left-n
	return n, err
}

func TestLongWrites(t *testing.T) {
	for _, signatures := range []string{`a = "secret"`, `a = "AKIA" [16]`, "a = \"語x\"\nb = ?? ?? \"y\""} {
		m := must(Read(strings.NewReader(signatures), Signatures, Options{}))
		for _, newWriter := range []func(io.Writer) io.WriteCloser{
			func(w io.Writer) io.WriteCloser { return m.NewRedactor(w, "*") },
			func(w io.Writer) io.WriteCloser { return m.NewReplacer(w, m.Name) },
		} {
			text, out := bytes.Repeat([]byte("語"), 20_000), writes{left: 1 << 20}
			w := newWriter(&out)
			_, err := w.Write(text)
			_, again := w.Write(text)
			if err = errors.Join(err, again, w.Close()); err != nil || !bytes.Equal(bytes.Join(out.each, nil), bytes.Repeat(text, 2)) ||
				slices.ContainsFunc(out.each, func(b []byte) bool { return !utf8.Valid(b) }) {
				t.Errorf("%s: the text has changed, or a character is cut; %v", signatures, err)
			}

			w = newWriter(&writes{left: 70_000})
			if n, err := w.Write(make([]byte, 100_000)); n != 70_000 || err != os.ErrClosed {
				t.Errorf("%s: Write = %d, %v", signatures, n, err)
			}
		}
	}
}

func TestRuleFiles(t *testing.T) {
	for seed := range uint64(40) {
		values, text := oracle.YARAStrings(seed, []int{1, 2, 6, 24}[seed%4], 200)
		rules := "rule r { strings:\n$ = " + strings.Join(values, "\n$ = ") + "\ncondition: any of them }"
		c := oracle.Case{Name: fmt.Sprint("rules ", seed), Texts: [][]byte{text, text[:45]}, Fold: seed%5 == 4, First: seed%7 == 6}
		checkRules(t, c, rules)
	}
}

func TestReadFS(t *testing.T) {
	fsys := fstest.MapFS{
		"rules/a.yar": {Data: []byte(`include "../b.inc" rule A { strings: $a = "one" condition: $a }`)},
		"b.inc":       {Data: []byte(`rule B { strings: $b = "two" condition: $b }`)},
		"words":       {Data: []byte("one\ntwo\n")},
	}
	for path, format := range map[string]Format{"rules": YARA, "rules/a.yar": YARA, "words": List} {
		if m, err := ReadFS(fsys, path, format, Options{}); err != nil || m.CountString("one two") != 2 {
			t.Errorf("%s does not give both patterns: %v", path, err)
		}
		if _, err := ReadFS(fsys, "missing", format, Options{}); err == nil || !strings.Contains(err.Error(), "missing") {
			t.Errorf("a missing file gives %v", err)
		}
	}
}

func TestMustNewPanics(t *testing.T) {
	defer func() {
		if got := recover(); got != "matcher: pattern 1: the pattern is empty" {
			t.Errorf("the panic is %v", got)
		}
	}()
	MustNew([]string{"a", ""}, Options{})
}
