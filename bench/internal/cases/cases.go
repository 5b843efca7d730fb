// Package cases lists what the benchmark searches for, and where.
package cases

import (
	"crypto/sha256"
	"fmt"
	"go/token"
	"slices"
	"strings"

	"github.com/kmpgen/kmpgen/automaton"
	"github.com/kmpgen/kmpgen/internal/quote"
	"github.com/kmpgen/kmpgen/internal/search/plan"
)

// A Case is some patterns and a text.
type Case struct {
	Group    string
	Haystack string
	Label    string
	Patterns []automaton.Pattern
	automaton.Options
	First, FoldUnicode bool
	Text               []byte
	Sample             []byte // other data of the same kind as Text
}

// Key identifies the matcher that a case needs.
func (c Case) Key() string {
	return fmt.Sprintf("%x", sha256.Sum256(fmt.Appendf(nil, "%#v %v %t %t %x", c.Patterns, c.Options, c.First,
		c.FoldUnicode, c.Sample)))[:12]
}

// Automaton builds the automaton of the case, which knows nothing of First and FoldUnicode.
func (c Case) Automaton() (*automaton.Automaton, error) { return automaton.New(c.Patterns, c.Options) }

// Plain returns the case without its sample and its conditions, and for one pattern, in
// the case given.
func (c Case) Plain() Case {
	c.First, c.FoldUnicode = false, false
	c.Sample, c.WholeWords, c.FoldCase, c.Patterns = nil, false, c.FoldCase &&
		len(c.Patterns) > 1, slices.Clone(c.Patterns)
	for i := range c.Patterns {
		c.Patterns[i].FoldCase = false
	}
	return c
}

// Literals returns the patterns as strings, or nil if any is more than a literal.
func (c Case) Literals() (texts []string) {
	for _, p := range c.Patterns {
		if p.Mask != nil || p.FoldCase || p.FullWord || p.Anchored || c.WholeWords {
			return nil
		}
		texts = append(texts, string(p.Bytes))
	}
	return texts
}

// Races returns a case of a set for each kind of race that sets are put to.
func (c Case) Races() (all []Case) {
	if c.FoldUnicode {
		c.Group = "scripts"
		return []Case{c}
	}
	for _, c.Group = range []string{"real sets", "real lines", "building", "which", "which lines"} {
		all = append(all, c)
	}
	first := c
	first.First = true
	for _, first.Group = range []string{"first", "first lines"} {
		all = append(all, first)
	}
	c.Group, c.Haystack, c.Text = "hostile sets", "unfinished patterns", unfinished(c.Patterns)
	return append(all, c)
}

var everyday = [][2]string{
	{"prose", "Sherlock Holmes"}, {"prose", "the"}, {"prose", "refrangible"}, {"prose", "sternness"},
	{"prose", " of the Rays of Light"},
	{"prose", "the least Particles of Matter may cohere by the strongest Attractions, and compose bigger"},
	{"code", "if err != nil {"}, {"code", "func "}, {"code", "\r\n\r\n"}, {"code", "Content-Length"},
	{"binary", "\x89PNG\r\n\x1a\n"}, {"binary", "\x00\x00\x00\x18ftyp"}, {"binary", "\x48\x8b\x44\x24\x08"},
	{"dna", "GCAGAGAG"}, {"dna", "AGATCGGAAGAGCACACGTCTGAACTCCAGTCA"},
}

// other has more patterns of the same kinds, on other texts too, as a check that
// the tuning is not peculiar to the everyday set.
var other = [][2]string{
	{"prose", "ee"}, {"prose", "Glass"}, {"prose", "in the same manner"}, {"html", "</code>"},
	{"html", "type parameter"},
	{"html", "&lt;script"}, {"runtime", "unsafe.Pointer("}, {"runtime", "return"}, {"runtime", "// TODO"},
	{"runtime", "\n}\n"},
	{"binary", "PK\x03\x04"}, {"binary", "\x55\x48\x89\xe5"}, {"binary", "runtime.main"}, {"dna", "GAATTC"},
	{"dna", "TTAGGGTTAGGGTTAGGG"},
}

var smallSets = []struct {
	haystack, label string
	patterns        []string
}{
	{"prose", "5 words", []string{"Prism", "Lens", "violet", "Newton", "Crystal"}},
	{"code", "8 markers", Markers},
	{"binary", "12 magic numbers", []string{
		"\x89PNG\r\n\x1a\n", "GIF8", "%PDF-", "PK\x03\x04", "\x7fELF", "\x1f\x8b\x08", "\xff\xd8\xff",
		"7z\xbc\xaf\x27\x1c", "Rar!\x1a\x07", "OggS", "fLaC", "\x28\xb5\x2f\xfd",
	}},
}

// Markers are what a review of source code might look for.
var Markers = []string{"TODO", "FIXME", "panic(", "unsafe.", "AKIA", "ghp_", "BEGIN RSA", "password"}

// All returns every case. Those on words are left out if the dictionary is missing.
func All() ([]Case, error) {
	texts, err := Haystacks()
	if err != nil {
		return nil, err
	}
	var all []Case
	add := func(group, haystack, label string, text []byte, patterns ...string) *Case {
		if label == "" {
			label = quote.Short(patterns[0], 24)
		}
		all = append(all, Case{Group: group, Haystack: haystack, Label: label,
			Patterns: automaton.Literals(patterns...), Text: text})
		return &all[len(all)-1]
	}

	for _, e := range everyday {
		haystack, pattern := e[0], e[1]
		add("everyday", haystack, "", texts[haystack], pattern)
		add("last", haystack, "", texts[haystack], pattern)
		add("streams", haystack, "", texts[haystack], pattern)
		if haystack == "prose" || haystack == "code" {
			add("fold", haystack, "", texts[haystack], pattern).FoldCase = true
			add("short", haystack, "", texts[haystack], pattern)
			add("lines", haystack, "", texts[haystack], pattern)
			add("conditions", haystack, quote.Short(pattern, 24)+", -w", texts[haystack], pattern).WholeWords = true
		}
		miss, err := nearMiss(pattern)
		if err != nil {
			return nil, err
		}
		add("hostile", "near misses", "", repeated(miss), pattern)
	}
	for _, e := range other {
		if add("other", e[0], "", texts[e[0]], e[1]); e[0] != "binary" && e[0] != "dna" &&
			!strings.Contains(e[1], "\n") {
			add("lines", e[0], "", texts[e[0]], e[1])
		}
	}

	a31, unit := strings.Repeat("a", 31), "a"+strings.Repeat("b", 16)
	add("hostile", "all a", "31 a, b", repeated("a"), a31+"b")
	add("hostile", "all a", "b, 31 a", repeated("a"), "b"+a31)
	add("hostile", "all a", "", repeated("a"), "aaaa")
	add("hostile", "random a, b", "", random(5, "ab"), "abababbbaabbabaaabab")
	add("hostile", "a, 16 b, repeated", "that 240 times, c", repeated(unit), strings.Repeat(unit, 240)+"c")
	// These defeat our own filters: the bytes that look rare are everywhere, or
	// every probe passes, or the first 32 bytes match at every other place.
	add("hostile", "all of ZQJ, repeated", "", repeated("ZQJ"), "eZQJZQJ")
	add("hostile", "ab, repeated", "12 ab, ba", repeated("ab"), strings.Repeat("ab", 12)+"ba")
	add("hostile", "ab, repeated", "40 ab, ba", repeated("ab"), strings.Repeat("ab", 40)+"ba")
	long := string(texts["prose"][5000:6000])
	add("hostile", "the pattern, repeated", "1,000 bytes of prose", repeated(long), long)

	for _, s := range smallSets {
		add("small sets", s.haystack, s.label, texts[s.haystack], s.patterns...)
	}
	add("building", "prose", "5 words", texts["prose"], smallSets[0].patterns...)
	add("shared byte", "code", "3 tags", texts["code"], "@param", "@return", "@deprecated")
	add("shared byte", "prose", "4 placeholders", texts["prose"], "${name}", "${date}", "${total}", "${id}")
	for _, n := range []int{50, 500, 5000} {
		if words := Words(n, 7); words != nil {
			add("word sets", "prose", fmt.Sprint(n, " words"), texts["prose"], words...)
		}
	}

	for _, n := range []int{500, 5000, 20000} {
		if words := Words(n, 3); words != nil {
			add("short words", "prose", fmt.Sprint(n, " words"), texts["prose"], words...)
		}
	}

	for _, e := range [][2]string{
		{"dna", "GCAGAGAG"}, {"dna", "AGATCGGAAGAGCACACGTCTGAACTCCAGTCA"},
		{"gc-rich dna", "GCAGAGAG"}, {"gc-rich dna", "AGATCGGAAGAGCACACGTCTGAACTCCAGTCA"},
		{"binary", "\x48\x8b\x44\x24\x08"}, {"binary", "\x49\x3b\x66\x10\x76\x7a\x55\x48\x89\xe5"},
		{"binary", "\xcc\xcc\xcc\xcc\x48\x8b\x05"},
	} {
		add("sample", e[0], "", texts[e[0]], e[1]).Sample = texts[e[0]+" sample"]
	}

	sets, err := RealSets()
	if err != nil {
		return nil, err
	}
	for _, s := range sets {
		c := Case{Haystack: s.Haystack, Label: s.Label, Patterns: automaton.Literals(s.Patterns...),
			Text: texts[s.Haystack]}
		c.FoldCase = s.Fold
		all = append(all, c.Races()...)
		add("conditions", s.Haystack, s.Label+", -w", c.Text,
			s.Patterns...).Options = automaton.Options{FoldCase: s.Fold, WholeWords: true}
		add("nocase", s.Haystack, strings.TrimSuffix(s.Label, ", -i"), c.Text,
			s.Patterns...).Patterns[len(s.Patterns)/2].FoldCase = true
	}
	huge, log := Indicators()
	for _, s := range huge {
		add("huge sets", s.Haystack, s.Label, log, s.Patterns...)
		add("huge lines", s.Haystack, s.Label, log, s.Patterns...)
	}
	words, text := Russian()
	for _, n := range []int{1, 5, 500} {
		add("scripts", "seeded Russian", fmt.Sprint(n, " words"), text, words[len(words)-n:]...).FoldUnicode = true
	}
	hanWords, hanText := Chinese()
	for _, n := range []int{5, 30} {
		label := fmt.Sprint(n, " words")
		add("small scripts", "seeded Russian", label, text, words[len(words)-n:]...)
		add("small scripts", "seeded Chinese", label, hanText, hanWords[len(hanWords)-n:]...)
	}
	add("holding", "log", "1,000 secrets with wildcards", logLines(tokens(1000))).Patterns = withWildcards(tokens(1000))
	add("nocase", "code", "8 markers", texts["code"], Markers...).Patterns[len(Markers)-1].FoldCase = true
	types := add("offsets", "binary", "13 file types", texts["binary"],
		append(slices.Clip(smallSets[2].patterns), "CD001")...)
	for i := range types.Patterns {
		types.Patterns[i].Anchored = true
	}
	types.Patterns[len(types.Patterns)-1].Offset = 32769

	for _, n := range []int{10, 200} {
		add("replace", "prose", fmt.Sprint(n, " words"), texts["prose"], prefixFree(sets[3].Patterns, n)...)
		add("replace", "code", fmt.Sprint(n, " identifiers"), texts["code"], prefixFree(sets[0].Patterns, n)...)
	}
	for _, n := range []int{1, 10, 200} {
		add("redact", "log", fmt.Sprint(n, " secrets"), logLines(tokens(n)), tokens(n)...)
	}
	for _, boundary := range []string{"\r\n--frontier-7d4a1c09", "\r\n------WebKitFormBoundary7MA4YWxkTrZu0gW",
		"\n-----END CERTIFICATE-----\n"} {
		for _, haystack := range []string{"prose", "prose, CRLF", "binary"} {
			add("split", haystack, "", parts(texts[haystack], boundary), boundary)
		}
	}
	add("prefix", "code", "Go's keywords", texts["code"], keywords()...)
	return all, nil
}

// keywords returns the keywords of Go.
func keywords() (all []string) {
	for t := token.BREAK; t.IsKeyword(); t++ {
		all = append(all, t.String())
	}
	return all
}

// prefixFree returns n of the sorted words, none of which begins with another. Which match
// wins is then the same to strings.Replacer as to us.
func prefixFree(words []string, n int) []string {
	var kept []string
	for _, word := range words {
		if kept == nil || !strings.HasPrefix(word, kept[len(kept)-1]) {
			kept = append(kept, word)
		}
	}
	return spaced(kept, n)
}

// nearMiss changes the byte of pattern that the filters look at last, or not at all.
func nearMiss(pattern string) (string, error) {
	p, err := plan.New(automaton.Literals(pattern), plan.Options{SIMD: true})
	if err != nil {
		return "", err
	}
	var watched []int // by any filter, and last those of the one that looks at most
	for _, prefilter := range p.Prefilters {
		if f, ok := plan.As[interface{ Offsets() []int }](prefilter); ok && len(f.Offsets()) > 1 {
			watched = append(watched, f.Offsets()...)
		} else if ok {
			watched = append(f.Offsets(), watched...)
		}
	}
	at := watched[len(watched)-1]
	for i := range len(pattern) {
		if !slices.Contains(watched, i) {
			at = i
		}
	}
	miss := []byte(pattern)
	miss[at] ^= 1
	return string(miss), nil
}
