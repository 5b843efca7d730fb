package plan

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/kmpgen/kmpgen/automaton"
	"github.com/kmpgen/kmpgen/internal/patterns"
	"github.com/kmpgen/kmpgen/internal/search/prefilter/probes"
	"github.com/kmpgen/kmpgen/internal/search/prefilter/rarebyte"
	"github.com/kmpgen/kmpgen/internal/search/prefilter/samples"
	"github.com/kmpgen/kmpgen/internal/search/prefilter/shiftor"
	"github.com/kmpgen/kmpgen/internal/search/prefilter/swar"
	"github.com/kmpgen/kmpgen/internal/search/vector"
	"github.com/kmpgen/kmpgen/internal/testkit/oracle"
)

// pointerOf returns the first prefilter of some type in p, or nil.
func pointerOf[T any](p *Plan) *T {
	for _, f := range p.Prefilters {
		if f, ok := As[*T](f); ok {
			return f
		}
	}
	return nil
}

func rare(p *Plan) (bytes string) {
	for _, f := range p.Prefilters {
		if f, ok := As[*rarebyte.Filter](f); ok {
			bytes += p.Verify.Patterns[0].Text[f.Offsets()[0]:][:1]
		}
	}
	return bytes
}

func probed(p *Plan) []int { return pointerOf[probes.Filter](p).Offsets() }

func stages(p *Plan) [][]int {
	var k vector.Kernels
	pointerOf[probes.Filter](p).AddKernels(&k)
	return k.Stages
}

func rank(p *Plan, name string) int {
	return slices.IndexFunc(p.Prefilters, func(r Prefilter) bool { return r.Kind.Name == name })
}

// TestEntries pins what the forms of a signature share, and which of their bytes are the key.
func TestEntries(t *testing.T) {
	for hex, want := range map[string]string{
		"50 4B ?? 00 00 00 00 00 00 00 00":         `"PK" in 0 pieces`,
		"E8 [1-200] 5D 81 ED 06 ( 01 | 02 03 ) 90": `"]\x81\xed\x06" in 5 pieces`,
		"41 [4000] 42 43":                          `"BC" in 2 pieces`,
		"25 ( 65 | 74 61 ) ?? 20":                  `"%e" in 0 pieces"%ta" in 0 pieces`,
		"( 31 32 33 34 | 35 36 37 38 ) ?? 00":      `"1234" in 0 pieces"5678" in 0 pieces`,
	} {
		var set patterns.Set
		if err := set.AddHex(hex); err != nil {
			t.Fatal(err)
		}
		p, _ := New(set.Patterns, Options{})
		got := ""
		for _, e := range p.Verify.Patterns {
			got += fmt.Sprintf("%q in %d pieces", e.Key(), e.To-e.From)
		}
		if got != want {
			t.Errorf("%s has the keys %s, want %s", hex, got, want)
		}
	}
}

// TestChoices pins the choices that speed depends on. No result would show it if
// they went wrong.
func TestChoices(t *testing.T) {
	var words, long []string
	for i := range 100 {
		words = append(words, strconv.FormatInt(1e10+int64(i*i)*5_003_917, 36))
		long = append(long, strings.Repeat(words[i], 3))
	}
	rng, dna := rand.New(rand.NewPCG(1, 0)), make([]byte, 1<<16)
	for i := range dna {
		dna[i] = "ACGT"[rng.IntN(4)]
	}
	const adapter = "AGATCGGAAGAGCACACGTCTGAACTCCAGTCA"

	for _, tt := range []struct {
		want     string
		patterns []string
		sample   []byte
		holds    func(p *Plan) bool
	}{
		{"NUL is not rare", []string{"\x00\x00ftyp"}, nil, func(p *Plan) bool { return rare(p)[0] == 'y' }},
		{"nor is a Cyrillic lead byte", []string{"привет"}, nil, func(p *Plan) bool { return p.Only.Key[probed(p)[0]] < 0xC0 }},
		{"nor a byte that the pattern repeats", []string{"a" + strings.Repeat("Q", 31)}, nil, func(p *Plan) bool { return probed(p)[0] == 0 }},
		{"the first byte is always tried", []string{"eZQJ"}, nil, func(p *Plan) bool { return strings.Contains(rare(p), "e") }},
		{"the end of a repetition is probed", []string{strings.Repeat("ab", 12) + "ba"}, nil, func(p *Plan) bool { return probed(p)[3] == 24 }},
		{"a sample overrules the table", []string{"eQ"}, bytes.Repeat([]byte("Q"), 99), func(p *Plan) bool { return !strings.Contains(rare(p), "Q") && probed(p)[0] == 0 }},
		{"a key of eleven bytes is probed whole", []string{"refrangible"}, nil, func(p *Plan) bool { return len(probed(p)) == 11 }},
		{"a rare pair of probes is tested at once", []string{"refrangible"}, nil, func(p *Plan) bool { return len(stages(p)[1]) == 1 }},
		{"a common pair is not", []string{"sternness"}, nil, func(p *Plan) bool { return len(stages(p)[1]) == 2 }},
		{"a sample of DNA makes a long stage", []string{adapter}, dna, func(p *Plan) bool { return len(stages(p)[1]) >= 5 }},
		{"long DNA goes by grams before the kernel", []string{adapter}, nil, func(p *Plan) bool { return rank(p, "qgram") < rank(p, "loneProbe") }},
		{"a periodic key does not", []string{strings.Repeat("ab", 40) + "ba"}, nil, func(p *Plan) bool { return rank(p, "loneProbe") == 0 }},
		{"words test three bytes of text", []string{"return"}, nil, func(p *Plan) bool { return len(pointerOf[swar.Filter](p).Probes) == 3 }},
		{"and all of DNA", []string{"GAATTC"}, nil, func(p *Plan) bool { return len(pointerOf[swar.Filter](p).Probes) == 6 }},
		{"a shared rare byte comes before the kernel", []string{"@param", "@return"}, nil, func(p *Plan) bool { return rare(p)[0] == '@' && rank(p, "teddy") > 0 }},
		{"a small set gets buckets and its table", words[:10], nil, func(p *Plan) bool { return rank(p, "teddy") >= 0 && p.DFA.WrittenOut && p.DFA.Dense }},
		{"a large one gets a longer step", words, nil, func(p *Plan) bool {
			return p.Vector && rank(p, "teddy") < 0 && pointerOf[shiftor.Filter](p).Step > 1 && !p.DFA.WrittenOut
		}},
		{"one short key gets a bucket of its own", append(words[:100:100], "ab"), nil, func(p *Plan) bool {
			return pointerOf[shiftor.Filter](p).Step == 1 && pointerOf[shiftor.Filter](p).Cuts[0]>>56 == 7
		}},
		{"up to eight keys derive nothing", words[:8], nil, func(p *Plan) bool { return rank(p, "bitap") >= 0 && !p.Lazy }},
		{"long keys are sampled", long, nil, func(p *Plan) bool { return pointerOf[samples.Filter](p).Stride == 14 }},
		{"padding is left out of a key", []string{"\x00\x00\x00\x00\x00\x00\x00\x00abcdef", "b"}, nil, func(p *Plan) bool { return p.Verify.Patterns[0].Key() == "abcdef" }},
		{"a huge set tabulates no deep state", []string{string(oracle.EveryByte(10000)), "b"}, nil, func(p *Plan) bool { return p.DFA.TableStates == maxDerived/256 }},
	} {
		p, err := New(automaton.Literals(tt.patterns...), Options{SIMD: true, Sample: tt.sample})
		if err != nil || !tt.holds(p) {
			t.Errorf("want: %s (%v)", tt.want, err)
		}
	}
}

// TestRankings pins the prefilters of each kind of set, and wants every prefilter among them.
func TestRankings(t *testing.T) {
	var words, long []string
	for i := range 300 {
		words = append(words, strconv.FormatInt(1e10+int64(i*i)*5_003_917, 36))
		long = append(long, strings.Repeat(words[i], 3))
	}
	var russian []string
	for _, word := range words {
		russian = append(russian, strings.Map(func(r rune) rune { return 'а' + r%32 }, word))
	}
	var many []string
	for i := range 4000 {
		many = append(many, strconv.FormatInt(1e10+int64(i*i)*5_003_917, 36))
	}
	literals, simd := automaton.Literals, Options{SIMD: true}
	seen := map[string]bool{}
	for _, tt := range []struct {
		patterns []automaton.Pattern
		opts     Options
		want     string
	}{
		{[]automaton.Pattern{{Bytes: []byte("MZ"), Anchored: true}}, simd, ""},
		{literals("hello"), Options{}, "rareByte swar stdIndex"},
		{literals("hello"), Options{FoldCase: true}, "swar"},
		{literals("Content-Length"), simd, "loneProbe probes rareByte qgram stdIndex"},
		{literals("he", "she"), Options{}, "bitap"},
		{literals("@param", "@return"), simd, "rareByte wideTeddy teddy bitap"},
		{literals(words[:40]...), simd, "wideTeddy teddy shiftOr"},
		{literals(strings.Fields("at in on to of is it as be he or an the and her its one ten net tea sit")...), simd,
			"pairs teddy shiftOr"},
		{literals(russian...), simd, "shiftOr"},
		{literals(words...), Options{}, "shiftOr"},
		{literals(words...), simd, "pairs shiftOr"},
		{literals(long...), Options{}, "samples"},
		{literals(append(words[:100:100], "ab")...), Options{}, "shiftOr"},
		{literals(append(many, "ab")...), Options{}, "split"},
	} {
		p, _ := New(tt.patterns, tt.opts)
		var names []string
		for _, r := range p.Prefilters {
			names, seen[r.Kind.Name] = append(names, r.Kind.Name), true
		}
		if got := strings.Join(slices.Compact(names), " "); got != tt.want {
			t.Errorf("%d patterns from %s with %+v get %v, want %v", len(tt.patterns), &tt.patterns[0], tt.opts, got, tt.want)
		}
	}
	for _, kind := range Kinds {
		if kind.Role == InChain && !seen[kind.Name] {
			t.Errorf("no set gets %s", kind.Name)
		}
	}
}

// TestAutomatonHasTheKeysOfThePlan also wants it to find what the naive search does.
func TestAutomatonHasTheKeysOfThePlan(t *testing.T) {
	cases := []oracle.Case{{Patterns: automaton.Literals("\x00\x00\x00\x00\x00\x00\x00padded", "b"), Texts: [][]byte{[]byte("padded\x00\x00\x00\x00\x00\x00\x00padded b")}}}
	for seed := range uint64(30) {
		cases = append(cases, oracle.Signatures(seed, 1+int(seed%7)), oracle.Conditional(seed), oracle.Random(seed))
	}
	for _, c := range cases {
		c.Unicode, c.First = false, false
		p, _ := New(c.Patterns, Options{FoldCase: c.Fold, WholeWords: c.Words})
		a, err := Automaton(c.Patterns, automaton.Options{FoldCase: c.Fold, WholeWords: c.Words})
		if err != nil {
			t.Fatalf("%s: %v", c.Name, err)
		}
		var keys []string
		for n := range a.Patterns() {
			start, end := a.Key(n)
			keys = append(keys, p.Case.Spell(string(a.Pattern(n).Bytes[start:end])))
		}
		if slices.Sort(keys); !slices.Equal(slices.Compact(keys), p.sortedKeys()) || a.States() != p.DFA.States {
			t.Errorf("%s has the keys %q, want %q", c.Name, slices.Compact(keys), p.sortedKeys())
		}
		for _, text := range c.Texts {
			if !slices.Equal(oracle.Collect(a.Overlapping(text)), c.Overlapping(text)) || !slices.Equal(oracle.Collect(a.All(text)), c.All(text)) {
				t.Fatalf("%s finds something else in %.100q", c.Name, text)
			}
		}
	}
}
