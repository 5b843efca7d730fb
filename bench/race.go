package main

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"

	"github.com/kmpgen/kmpgen/bench/internal/cases"
	"github.com/kmpgen/kmpgen/bench/internal/suite"
	"github.com/kmpgen/kmpgen/gen"
)

// The generated program. Its matchers are in a package apart from Hyperscan's,
// since cgo and assembly cannot share one.
const (
	programStart = `package main

import (
	"log"
	"os"

	"github.com/kmpgen/kmpgen/bench/internal/measure"
	"github.com/kmpgen/kmpgen/bench/internal/suite"
)

func main() {
	measure.Rounds = %d
	if err := suite.Run(os.Stdout, %#v, matchers, %q); err != nil {
		log.Fatal(err)
	}
}

var matchers = map[string]suite.Matcher{
`
	ourEntry = `%q: {
	Count: %[2]s.Count,
	IndexEach: func(pieces [][]byte) (sum int) {
		for _, piece := range pieces {
			sum += %[2]s.Index(piece)
		}
		return sum
	},
	Stream: func() func([]byte) int {
		n := 0
		w := %[2]s.NewWriter(func(int64, %[2]sPattern) { n++ })
		return func(b []byte) int {
			n = 0
			for w.Reset(); len(b) > 0; b = b[min(len(b), 32<<10):] {
				w.Write(b[:min(len(b), 32<<10)])
			}
			return n
		}
	}(),
},
`
)

// race generates the matchers that the groups need, and runs them.
func race(work string, groups []string, chart string, rounds int) error {
	all, err := cases.All()
	if err != nil {
		return err
	}
	program := bytes.NewBufferString(fmt.Sprintf(programStart, rounds, groups, chart))
	done := map[string]bool{}
	for _, g := range suite.Groups {
		for _, c := range all {
			if c.Group != g.Name || !slices.Contains(groups, g.Name) {
				continue
			}
			for _, c := range []cases.Case{c, {Patterns: c.Patterns}} {
				for _, rival := range slices.Concat(suite.Tiers, g.Rivals) {
					if key := c.Key() + rival; !done[key] {
						done[key] = true
						if err := generate(program, work, c, rival); err != nil {
							return err
						}
					}
				}
			}
		}
	}
	if len(done) == 0 {
		return nil
	}
	program.WriteString("}\n")
	if err := os.WriteFile(filepath.Join(work, "main.go"), program.Bytes(), 0o666); err != nil {
		return err
	}
	tags := ""
	if exec.Command("pkg-config", "--exists", "libhs").Run() == nil {
		tags = "hyperscan"
	}
	return execute(".", "go", "run", "-tags", tags, work)
}

// generate writes the code of a rival that has to be generated, and lists it in
// the program.
func generate(program *bytes.Buffer, work string, c cases.Case, rival string) error {
	name := "m" + c.Key() + rival
	if peer, ok := generators[rival]; ok {
		found, err := peer.generate(work, name, c.Patterns)
		if found {
			fmt.Fprintf(program, "%q: {Count: %s},\n", c.Key()+rival, name)
		}
		return err
	}
	if !slices.Contains(suite.Tiers, rival) {
		return nil
	}
	a, err := c.Automaton()
	if err != nil {
		return err
	}
	files, err := gen.Generate(a, gen.Options{Name: name, Package: "main", SIMD: rival == "simd", Sample: c.Sample})
	if err != nil {
		return err
	}
	for _, f := range files {
		if err := os.WriteFile(filepath.Join(work, f.Name), f.Data, 0o666); err != nil {
			return err
		}
	}
	fmt.Fprintf(program, ourEntry, c.Key()+rival, name)
	return nil
}
