package plan

import (
	"bytes"
	"fmt"
	"math/rand/v2"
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
		words = append(words, fmt.Sprintf("%c%c-word", 'a'+i%26, 'a'+i/26))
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
		{"NUL is not rare", []string{"\x00\x00ftyp"}, nil, func(p *Plan) bool { return p.LeadBytes[0] == 'y' }},
		{"nor is a Cyrillic lead byte", []string{"привет"}, nil, func(p *Plan) bool { return p.Key[p.Probes[0]] < 0xC0 }},
		{"nor a byte that the pattern repeats", []string{"a" + strings.Repeat("Q", 31)}, nil, func(p *Plan) bool { return p.Probes[0] == 0 }},
		{"the first byte is always a lead", []string{"eZQJ"}, nil, func(p *Plan) bool { return strings.Contains(p.LeadBytes, "e") }},
		{"the end of a repetition is probed", []string{strings.Repeat("ab", 12) + "ba"}, nil, func(p *Plan) bool { return p.Probes[3] == 24 }},
		{"a sample overrules the table", []string{"eQ"}, bytes.Repeat([]byte("Q"), 99), func(p *Plan) bool { return p.LeadBytes == "e" && p.Probes[0] == 0 }},
		{"a key of eleven bytes is probed whole", []string{"refrangible"}, nil, func(p *Plan) bool { return len(p.Probes) == 11 }},
		{"a rare pair of probes is tested at once", []string{"refrangible"}, nil, func(p *Plan) bool { return len(p.Stages[0]) == 1 }},
		{"a common pair is not", []string{"sternness"}, nil, func(p *Plan) bool { return len(p.Stages[0]) == 2 }},
		{"a sample of DNA merges two stages", []string{adapter}, dna, func(p *Plan) bool { return len(p.Stages[0]) == 5 }},
		{"a long key's kernel yields", []string{adapter}, nil, func(p *Plan) bool { return p.Vector && p.Yields }},
		{"unless the key is periodic", []string{strings.Repeat("ab", 40) + "ba"}, nil, func(p *Plan) bool { return !p.Yields }},
		{"a short key can defer, sample or not", []string{"GAATTC"}, dna, func(p *Plan) bool { return p.Defers && p.LeadBytes == "G" }},
		{"a small set gets buckets", words[:50], nil, func(p *Plan) bool { return p.Vector && !p.Split }},
		{"a large one gets a stride", words, nil, func(p *Plan) bool { return !p.Vector && p.Stride > 1 }},
		{"a set past the budget tabulates no deep state", []string{string(oracle.EveryByte(10000)), "b"}, nil, func(p *Plan) bool { return p.Shallow == shallowDepth+2 }},
		{"one short key splits it", append(words[:100:100], "ab"), nil, func(p *Plan) bool { return p.Split }},
	} {
		p, err := New(oracle.Case{Patterns: automaton.Literals(tt.patterns...)}.Automaton(), Options{SIMD: true, Sample: tt.sample})
		if err != nil || !tt.holds(p) {
			t.Errorf("want: %s (%v)", tt.want, err)
		}
	}

	long := oracle.Case{Patterns: automaton.Literals(adapter)}.Automaton()
	if p, err := New(long, Options{SIMD: true, Direct: true}); err != nil || !p.Vector || p.Yields {
		t.Errorf("want: the probes of a direct plan never yield (%v)", err)
	}
}
