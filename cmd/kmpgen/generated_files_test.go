package main

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/kmpgen/kmpgen/cmd/kmpgen/internal/outdir"
	"github.com/kmpgen/kmpgen/gen"
	"github.com/kmpgen/kmpgen/internal/genfile"
)

// TestEveryFileIsKnownAsTheMatchers generates as many files as a matcher can have, and checks that the command
// would remove each of them once the matcher no longer needs it.
func TestEveryFileIsKnownAsTheMatchers(t *testing.T) {
	source := `rule short { strings: $a = "ab" condition: uint16(0) == 0x5A4D and $a }`
	for i := range 200 {
		source += fmt.Sprintf(` rule r%d { strings: $a = "text %[1]d." condition: $a }`, i)
	}
	rules := gen.Rules{Paths: []string{"-"}, Stdin: strings.NewReader(source)}
	files, err := gen.GenerateRules(rules, gen.Options{Name: "M", Package: "p", SIMD: true, Test: true})
	if err != nil {
		t.Fatal(err)
	}
	dir := t.TempDir()
	for _, f := range files {
		if err := os.WriteFile(filepath.Join(dir, f.Name), f.Data, 0o666); err != nil {
			t.Fatal(err)
		}
	}
	removals, err := new(outdir.Guard).Changes(dir, []genfile.File{genfile.File(files[0])})
	if err != nil || len(removals) != len(files)-1 {
		t.Errorf("of %d files besides the main one, %d would be removed: %v", len(files)-1, len(removals), err)
	}
}
