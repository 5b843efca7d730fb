//go:build long

package gen_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/kmpgen/kmpgen/automaton"
	"github.com/kmpgen/kmpgen/gen"
	"github.com/kmpgen/kmpgen/internal/patterns"
	"github.com/kmpgen/kmpgen/internal/testkit/oracle"
)

// TestSourceStaysSmall holds matchers to 48 kB and 16 times the bytes of their patterns and names.
func TestSourceStaysSmall(t *testing.T) {
	all := conditions()
	for _, n := range []int{70, 76, 77, 5999, 6000, 100_000} {
		all = append(all, oracle.Case{Patterns: []automaton.Pattern{{Bytes: oracle.EveryByte(n)}}})
	}
	for seed := range uint64(48) {
		all = append(all, oracle.Mixed(seed))
	}
	var tiny oracle.Case
	for i := range 5000 {
		tiny.Patterns = append(tiny.Patterns, automaton.Pattern{Name: fmt.Sprint("s", i), Bytes: []byte{byte(i), 0}, Mask: []byte{0xFF, 0}})
	}
	for _, c := range append(all, tiny) {
		limit := 48_000
		for _, p := range c.Patterns {
			limit += 16 * (len(p.Bytes) + len(p.Name))
		}
		files, err := gen.Generate(c.Automaton(), gen.Options{Name: "Matcher", Package: "p"})
		if err != nil {
			t.Fatalf("%s: %v", c.Name, err)
		} else if len(files[0].Data) > limit {
			t.Errorf("%s: %d bytes are more than %d", c.Name, len(files[0].Data), limit)
		}
	}
}

// TestSignaturesStayNearTheirText holds large sets of each kind to three times the size of their file.
func TestSignaturesStayNearTheirText(t *testing.T) {
	for _, value := range []string{
		`"text number %d of many"`, `"text number %d of many" ascii wide nocase`, `"text number %d of many" xor(1-40)`,
		`{ E8 %08x [1-30] 5D 81 ED ( 01 | 02 ?? ) 8B 4? 24 [100] C3 }`,
	} {
		var file strings.Builder
		for i := 0; file.Len() < 100_000; i++ {
			fmt.Fprintf(&file, "$s%d = "+value+"\n", i, i*7919)
		}
		var set patterns.Set
		if err := set.AddSigs("f", strings.NewReader(file.String())); err != nil {
			t.Fatal(err)
		}
		files, err := gen.Generate(oracle.Case{Patterns: set.Patterns}.Automaton(), gen.Options{Name: "M", Package: "p"})
		if err != nil || len(files[0].Data) > 3*file.Len() {
			t.Errorf("%s: %d bytes of source for %d, %v", value, len(files[0].Data), file.Len(), err)
		}
	}
}
