package main

import (
	"bytes"
	"encoding/gob"
	"errors"
	"fmt"
	"maps"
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
	"io"
	"log"
	"os"

	"github.com/kmpgen/kmpgen/bench/internal/suite"
)

func main() {
	if err := suite.Run(os.Stdout, os.Args[1], matchers); err != nil {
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
	ContainsEach: func(pieces [][]byte) (n int) {
		for _, piece := range pieces {
			if %[2]s.Contains(piece) {
				n++
			}
		}
		return n
	},
	Stream: func() func([]byte) int {
		n := 0
		w := %[2]s.NewWriter(func(int64, %[2]sPattern) { n++ })
		return func(b []byte) int {
			n = 0
			w.Reset()
			suite.WriteInPieces(w, b)
			if words, ok := io.Writer(w).(io.Closer); ok {
				words.Close()
			}
			return n
		}
	}(),
`
	methodsEntry = `WhichEach: func(pieces [][]byte) (n int) {
		var room [2000]%[1]sPattern
		for _, piece := range pieces {
			n += len(%[1]s.Which(room[:0], piece))
		}
		return n
	},
	OverlappingEach: func(pieces [][]byte) (n int) {
		for _, piece := range pieces {
			for range %[1]s.Overlapping(piece) {
				n++
			}
		}
		return n
	},
	WholeEach: func(words []string) (n int) {
		for _, word := range words {
			if p, ok := %[1]s.PrefixString(word); ok && p.Len() == len(word) {
				n++
			}
		}
		return n
	},
	LastIndex: %[1]s.LastIndex,
	Split: %[1]s.Split,
	Replace: func(dst, b []byte) []byte { return %[1]s.Replace(dst, b, %[2]s) },
	ReplaceString: func(s string) string { return %[1]s.ReplaceString(s, %[2]s) },
	NewReplacer: func(w io.Writer) io.WriteCloser { return %[1]s.NewReplacer(w, %[2]s) },
	Redact: func(dst, b []byte) []byte { return %[1]s.Redact(dst, b, suite.Mask) },
	RedactString: func(s string) string { return %[1]s.RedactString(s, suite.Mask) },
	NewRedactor: func(w io.Writer) io.WriteCloser { return %[1]s.NewRedactor(w, suite.Mask) },
`
)

// A builder writes the program that runs the races.
type builder struct {
	options
	work    string
	entries map[string]string // of the program's matchers
}

// race generates the matchers that the cases need, and runs them.
func race(work string, all []cases.Case, opts options) error {
	if len(all) == 0 {
		return nil
	}
	b := builder{options: opts, work: work, entries: map[string]string{}}
	for _, methods := range []bool{true, false} { // a matcher with every method serves all groups
		for _, g := range suite.Groups {
			for _, c := range all {
				if c.Group == g.Name && g.Methods == methods && !g.Bare {
					if err := b.add(g, c); err != nil {
						return err
					}
				}
			}
		}
	}
	source := programStart
	for _, key := range slices.Sorted(maps.Keys(b.entries)) {
		source += b.entries[key]
	}
	source += "}\n"

	var program bytes.Buffer
	path := filepath.Join(work, "program.gob")
	err := errors.Join(
		gob.NewEncoder(&program).Encode(suite.Program{Cases: all, Rounds: opts.rounds, Compare: opts.against != "",
			AVX2: opts.avx2, Chart: opts.chart}),
		os.WriteFile(path, program.Bytes(), 0o666),
		os.WriteFile(filepath.Join(work, "main.go"), []byte(source), 0o666))
	if err != nil {
		return err
	}
	return execute(".", "go", "run", "-tags", buildTags(opts), work, path)
}

// buildTags returns the tags for a program that runs races.
func buildTags(opts options) (tags string) {
	if exec.Command("pkg-config", "--exists", "libhs").Run() == nil {
		tags = "hyperscan"
	}
	if exec.Command("pkg-config", "--exists", "libpcre2-8").Run() == nil {
		tags += ",pcre"
	}
	if opts.avx2 {
		tags += ",noavx512"
	}
	return tags
}

// add writes the code of the rivals that have to be generated for a case.
func (b *builder) add(g suite.Group, c cases.Case) error {
	var errs []error
	for _, tier := range suite.Tiers {
		errs = append(errs, b.addOurs(c, tier, g.Methods))
		if g.NeedsPlain() {
			errs = append(errs, b.addOurs(c.Plain(), tier, false))
		}
		if g.Compared && b.against != "" {
			errs = append(errs, b.addOther(c, tier))
		}
	}
	for _, peer := range g.Peers {
		if tool, ok := generators[peer]; ok {
			name := "m" + c.Key() + peer
			found, err := tool.generate(b.work, name, c.Literals())
			if errs = append(errs, err); found {
				b.entries[name] = fmt.Sprintf("%q: {Count: %s},\n", c.Key()+peer, name)
			}
		}
	}
	return errors.Join(errs...)
}

func (b *builder) addOurs(c cases.Case, tier string, methods bool) error {
	name := "m" + c.Key() + tier
	if b.entries[name] != "" {
		return nil
	}
	a, err := c.Automaton()
	if err != nil {
		return err
	}
	opts, extra := gen.Options{Name: name, Package: "main", SIMD: tier == "simd", Sample: c.Sample, First: c.First,
		FoldUnicode: c.FoldUnicode}, ""
	if methods {
		opts.Methods, extra = []string{"all"},
			fmt.Sprintf(methodsEntry, name, "func("+name+"Pattern) string { return suite.Mask }")
	}
	files, err := gen.Generate(a, opts)
	for _, f := range files {
		err = errors.Join(err, os.WriteFile(filepath.Join(b.work, f.Name), f.Data, 0o666))
	}
	b.enter(name, c.Key()+tier, extra)
	return err
}

// addOther has the other build of kmpgen write a matcher for some literals.
func (b *builder) addOther(c cases.Case, tier string) error {
	name := "other" + c.Key() + tier
	if b.entries[name] != "" {
		return nil
	}
	var sigs bytes.Buffer
	for i, p := range c.Patterns {
		fmt.Fprintf(&sigs, "p%d = %x\n", i, p.Bytes)
	}
	dir := filepath.Join(b.work, "other") // in a folder of its own, it need not read the other matchers
	cmd := exec.Command(b.against, "-name", name, "-pkg", "main", "-sigs", "-", fmt.Sprint("-i=", c.FoldCase),
		fmt.Sprint("-simd=", tier == "simd"))
	cmd.Dir, cmd.Stdin, cmd.Stderr = dir, &sigs, os.Stderr
	err := errors.Join(os.Mkdir(dir, 0o777), cmd.Run(), os.CopyFS(b.work, os.DirFS(dir)), os.RemoveAll(dir))
	b.enter(name, c.Key()+suite.Other+tier, "")
	return err
}

// enter lists a matcher of kmpgen's in the program.
func (b *builder) enter(name, key, extra string) {
	b.entries[name] = fmt.Sprintf(ourEntry, key, name) + extra + "},\n"
}
