package plan

import (
	"bytes"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"

	"github.com/kmpgen/kmpgen/automaton"
	"github.com/kmpgen/kmpgen/internal/oracle"
)

// TestChoices pins the choices that speed depends on. No result would show it if
// they went wrong.
func TestChoices(t *testing.T) {
	var words []string
	for i := range 100 {
		words = append(words, strconv.FormatInt(1e10+int64(i*i)*5_003_917, 36))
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
		{"NUL is not rare", []string{"\x00\x00ftyp"}, nil, func(p *Plan) bool { return p.RareBytes[2] == 'y' }},
		{"nor is a Cyrillic lead byte", []string{"привет"}, nil, func(p *Plan) bool { return p.Key[p.Probes[0]] < 0xC0 }},
		{"nor a byte that the pattern repeats", []string{"a" + strings.Repeat("Q", 31)}, nil, func(p *Plan) bool { return p.Probes[0] == 0 }},
		{"the first byte is always tried", []string{"eZQJ"}, nil, func(p *Plan) bool { return strings.Contains(p.RareBytes, "e") }},
		{"the end of a repetition is probed", []string{strings.Repeat("ab", 12) + "ba"}, nil, func(p *Plan) bool { return p.Probes[3] == 24 }},
		{"a sample overrules the table", []string{"eQ"}, bytes.Repeat([]byte("Q"), 99), func(p *Plan) bool { return !strings.Contains(p.RareBytes, "Q") && p.Probes[0] == 0 }},
		{"a key of eleven bytes is probed whole", []string{"refrangible"}, nil, func(p *Plan) bool { return len(p.Probes) == 11 }},
		{"a rare pair of probes is tested at once", []string{"refrangible"}, nil, func(p *Plan) bool { return len(p.Stages[1]) == 1 }},
		{"a common pair is not", []string{"sternness"}, nil, func(p *Plan) bool { return len(p.Stages[1]) == 2 }},
		{"a sample of DNA makes a long stage", []string{adapter}, dna, func(p *Plan) bool { return len(p.Stages[1]) >= 5 }},
		{"long DNA goes by grams before the kernel", []string{adapter}, nil, func(p *Plan) bool { return p.Steady < p.VectorRank }},
		{"a periodic key does not", []string{strings.Repeat("ab", 40) + "ba"}, nil, func(p *Plan) bool { return p.VectorRank == 0 }},
		{"words test three bytes of text", []string{"return"}, nil, func(p *Plan) bool { return p.ByWords && p.WordProbes == 3 }},
		{"and all of DNA", []string{"GAATTC"}, nil, func(p *Plan) bool { return p.WordProbes == 6 }},
		{"a shared rare byte comes before the kernel", []string{"@param", "@return"}, nil, func(p *Plan) bool { return p.RareBytes[0] == '@' && p.VectorRank > 0 }},
		{"a small set gets buckets and its table", words[:10], nil, func(p *Plan) bool { return p.ByBuckets && p.Spelled && p.Dense }},
		{"a large one gets a longer step", words, nil, func(p *Plan) bool { return p.Vector && !p.ByBuckets && p.Step > 1 && !p.Spelled }},
		{"one short key gets a bucket of its own", append(words[:100:100], "ab"), nil, func(p *Plan) bool { return p.Step == 1 && p.Cuts[0]>>56 == 7 }},
		{"a huge set tabulates no deep state", []string{string(oracle.EveryByte(10000)), "b"}, nil, func(p *Plan) bool { return p.Tabled == maxDerived/256 }},
	} {
		p, err := New(oracle.Case{Patterns: automaton.Literals(tt.patterns...)}.Automaton(), Options{SIMD: true, Sample: tt.sample})
		if err != nil || !tt.holds(p) {
			t.Errorf("want: %s (%v)", tt.want, err)
		}
	}
}
