// Package suite races generated matchers against their peers, in one process.
package suite

import (
	"bufio"
	"bytes"
	"encoding/gob"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/kmpgen/kmpgen/bench/internal/cases"
	"github.com/kmpgen/kmpgen/bench/internal/hyperscan"
	"github.com/kmpgen/kmpgen/bench/internal/measure"
)

// A Matcher is compiled code for one case. Those of other generators only count.
type Matcher struct {
	Count        func([]byte) int
	IndexEach    func([][]byte) int // the sum of Index over the slices
	ContainsEach func([][]byte) int // how many slices have a match
	Stream       func([]byte) int   // the matches reported in writes of 32 KiB

	// These are there only for the groups that have Methods.
	WhichEach, OverlappingEach func([][]byte) int // how many patterns, and how many matches, the slices have in all
	WholeEach                  func([]string) int // how many of the words are patterns, by PrefixString
	LastIndex                  func([]byte) int
	Split                      bufio.SplitFunc
	Replace, Redact            func(dst, b []byte) []byte
	ReplaceString              func(string) string
	RedactString               func(string) string
	NewReplacer, NewRedactor   func(io.Writer) io.WriteCloser
}

// Tiers are the two kinds of matcher that kmpgen writes.
var Tiers = []string{"portable", "simd"}

// Other starts the names of the rivals that another build of kmpgen generates.
const Other = "other "

// A Group is one table of results. Its rivals are the tiers, each also with every variant,
// and then the peers.
type Group struct {
	Name     string
	title    string
	variants []string
	Peers    []string
	base     string // the rival that the table gives ratios to, if any
	rival    func(j *job, name string) (measure.Rival, error)
	Methods  bool // its matchers need more than the standard methods
	Bare     bool // no generated code takes part
	Compared bool // another build of kmpgen can take part
}

var libraries = slices.Clip([]string{"BobuSumisu", "petar", "coregx", "Hyperscan"})

// RunTime names the rival that package matcher builds.
const RunTime = "matcher"

// Groups are all the tables, in order.
var Groups = []Group{
	{Name: "everyday", title: "Everyday patterns", Peers: []string{RunTime, "bytes.Count", "Hyperscan", "regexp",
		"re2go", "Ragel"}, base: "bytes.Count", Compared: true},
	{Name: "other", title: "Other patterns and texts", Peers: []string{"bytes.Count", "Hyperscan"}, base: "bytes.Count",
		Compared: true},
	{Name: "fold", title: "Either case (-i)", variants: []string{"plain"}, Peers: []string{"regexp"}, Compared: true},
	{Name: "lines", title: "One pattern, by line", Peers: []string{RunTime, "bytes.Contains", "Hyperscan"},
		base: "bytes.Contains", rival: (*job).byLine, Compared: true},
	{Name: "short", title: "Short slices", Peers: []string{"bytes.Index"}, base: "bytes.Index"},
	{Name: "hostile", title: "Hostile input", Peers: []string{"bytes.Count", "table DFA"}, base: "bytes.Count",
		Compared: true},
	{Name: "streams", title: "Streams, in writes of 32 KiB", variants: []string{"stream"}, Compared: true},
	{Name: "sample", title: "With -sample, and plain without it", variants: []string{"plain"}},
	{Name: "small sets", title: "Small sets", Peers: append(libraries, RunTime, "regexp", "re2go", "Ragel"),
		Compared: true},
	{Name: "small scripts", title: "Small sets in other scripts", Peers: []string{"Hyperscan", RunTime},
		Compared: true},
	{Name: "shared byte", title: "Small sets that share a rare byte", Peers: []string{"Hyperscan"}, Compared: true},
	{Name: "word sets", title: "Sets of words of 7 letters or more", Peers: libraries, Compared: true},
	{Name: "short words", title: "Sets of words of 3 letters or more", Peers: libraries, Compared: true},
	{Name: "real sets", title: "Large mixed sets", variants: []string{"stream"},
		Peers: append(libraries, RunTime, "table DFA"), base: "Hyperscan", Compared: true},
	{Name: "real lines", title: "Large mixed sets, by line", Peers: append(libraries, RunTime, "table DFA"),
		base: "Hyperscan", rival: (*job).byLine, Compared: true},
	{Name: "huge sets", title: "Very large sets", Peers: []string{"petar", "Hyperscan", RunTime}, base: "Hyperscan"},
	{Name: "huge lines", title: "Very large sets, by line", Peers: []string{"petar", "Hyperscan", RunTime},
		base: "Hyperscan", rival: (*job).byLine},
	{Name: "building", title: "Building at run time, as if of 1 MB, so that 1 is a millisecond",
		Peers: []string{RunTime, "petar", "regexp"}, rival: (*job).building, Bare: true},
	{Name: "scripts", title: "Every script in either case (-fold), plain without, and plain after bytes.ToLower",
		variants: []string{"plain", "lowered"}, Peers: []string{RunTime}},
	{Name: "first", title: "The first pattern wins (-first), and plain without", variants: []string{"plain"}},
	{Name: "first lines", title: "The same with Index, by line", variants: []string{"plain"},
		rival: (*job).indexByLine},
	{Name: "which", title: "Which, and Overlapping", variants: []string{"every"}, rival: (*job).which, Methods: true},
	{Name: "which lines", title: "The same, by line", variants: []string{"every"}, rival: (*job).which, Methods: true},
	{Name: "holding", title: "A redactor that is written a line at a time, and Redact on each line",
		variants: []string{"append"}, rival: (*job).holding, Methods: true},
	{Name: "hostile sets", title: "Large mixed sets on hostile input", Peers: []string{"table DFA"}, base: "table DFA",
		Compared: true},
	{Name: "conditions", title: "Whole words (-w), and plain without", variants: []string{"plain"}},
	{Name: "nocase", title: "One nocase signature among exact ones, and plain without", variants: []string{"plain"}},
	{Name: "offsets", title: "Signatures that all have at, on 1 kB and on 1 GiB, as if of 1 kB",
		variants: []string{"1 GiB"}, rival: (*job).bySize},
	{Name: "replace", title: "ReplaceString, Replace and its writer", variants: []string{"append", "writer"},
		Peers: []string{"strings.Replacer"}, rival: (*job).replacing, Methods: true},
	{Name: "redact", title: "RedactString by line, Redact and its writer", variants: []string{"append", "writer"},
		Peers: []string{"strings.Replacer"}, rival: (*job).redacting, Methods: true},
	{Name: "last", title: "LastIndex, through all matches", Peers: []string{"bytes.LastIndex"}, base: "bytes.LastIndex",
		rival: (*job).backwards, Methods: true},
	{Name: "split", title: "Split under bufio.Scanner", Peers: []string{"bytes.Index"}, base: "bytes.Index",
		rival: (*job).splitting, Methods: true},
	{
		Name: "prefix", title: "Prefix, on single words",
		Peers: []string{"map"}, base: "map", rival: (*job).lookingUp, Methods: true,
	},
}

// NeedsPlain reports whether the group also runs the plain form of its cases.
func (g Group) NeedsPlain() bool { return slices.Contains(g.variants, "plain") }

// rivals names the columns.
func (g Group) rivals(compare bool) (names []string) {
	if g.Bare {
		return g.Peers
	}
	for _, tier := range Tiers {
		names = append(names, tier)
		for _, variant := range g.variants {
			names = append(names, tier+", "+variant)
		}
	}
	for _, name := range names {
		if compare && g.Compared && !strings.HasSuffix(name, "plain") {
			names = append(names, Other+name)
		}
	}
	return append(names, g.Peers...)
}

// A Program says what to race. The command writes it for the program that it generates.
type Program struct {
	Cases   []cases.Case
	Rounds  int
	Compare bool   // there are matchers from another build of kmpgen
	AVX2    bool   // nothing is to use AVX-512
	Chart   string // if not empty, the file to draw the everyday group in
}

// A row is the result of one case.
type row struct {
	haystack, label string
	measure.Speeds
}

// Run races the cases of the program in a file, and writes their tables and then the
// targets to w. Matchers are found by a case's key and the rival's name.
func Run(w io.Writer, path string, matchers map[string]Matcher) error {
	var p Program
	data, err := os.ReadFile(path)
	if err == nil {
		err = gob.NewDecoder(bytes.NewReader(data)).Decode(&p)
	}
	if err != nil {
		return err
	}
	measure.Rounds, hyperscan.AVX2 = p.Rounds, p.AVX2
	results := map[string][]row{}
	for _, g := range Groups {
		mine := slices.DeleteFunc(slices.Clone(p.Cases), func(c cases.Case) bool { return c.Group != g.Name })
		if len(mine) == 0 {
			continue
		}
		t := table{g, g.rivals(p.Compare)}
		race := t.race
		if g.Name == "short" {
			race = t.raceShort
		}
		if results[g.Name], err = race(mine, matchers); err != nil {
			return err
		}
		t.print(w, results[g.Name])
	}
	printTargets(w, results, p.AVX2)
	if p.Chart != "" && results["everyday"] != nil {
		return drawChart(p.Chart, results["everyday"])
	}
	return nil
}

// A table is a group with the rivals that take part.
type table struct {
	Group
	Rivals []string
}

func (g table) race(all []cases.Case, matchers map[string]Matcher) (rows []row, err error) {
	if g.rival == nil {
		g.rival = (*job).counting
	}
	for _, c := range all {
		j, err := newJob(c, matchers)
		if err != nil {
			return nil, err
		}
		rivals := make([]measure.Rival, len(g.Rivals))
		for i, name := range g.Rivals {
			if rivals[i], err = g.rival(j, name); err != nil {
				return nil, err
			}
			rivals[i].Name = name
			tier, variant, _ := strings.Cut(name, ", ")
			if (slices.Contains(Tiers, tier) || tier == RunTime && !g.Bare) && variant != "lowered" && (!g.Methods ||
				variant != "") && rivals[i].Run != nil && testing.AllocsPerRun(3, func() { rivals[i].Run() }) > 0 {
				return nil, fmt.Errorf("%s in %s: %s allocates", c.Label, c.Haystack, name)
			}
		}
		speeds, err := measure.Race(j.size, rivals)
		if err != nil {
			return nil, fmt.Errorf("%s in %s: %w", c.Label, c.Haystack, err)
		}
		rows = append(rows, row{c.Haystack, "`" + c.Label + "`", speeds})
	}
	return rows, nil
}

// raceShort gives a row to each size of slice, over all patterns that fit in it.
func (g table) raceShort(all []cases.Case, matchers map[string]Matcher) (rows []row, err error) {
	for _, size := range []int{16, 64, 256} {
		for _, label := range []string{"no match", "a match"} {
			var each []row
			for _, c := range all {
				if len(c.Patterns[0].Bytes) > size {
					continue
				}
				speeds, err := measure.Race((&job{Case: c, matchers: matchers}).shortRivals(size, label == "a match"))
				if err != nil {
					return nil, fmt.Errorf("%s in %d bytes: %w", c.Label, size, err)
				}
				each = append(each, row{Speeds: speeds})
			}
			rows = append(rows, row{fmt.Sprint(size, " bytes"), label, g.mean(each)})
		}
	}
	return rows, nil
}

func (g table) mean(rows []row) measure.Speeds {
	mean := measure.Speeds{}
	for _, name := range g.Rivals {
		mean[name] = measure.Mean(each(rows, func(s measure.Speeds) float64 { return s[name] }))
	}
	return mean
}

func each(rows []row, f func(measure.Speeds) float64) (values []float64) {
	for _, r := range rows {
		values = append(values, f(r.Speeds))
	}
	return values
}

func (g table) print(w io.Writer, rows []row) {
	table := [][]string{append([]string{"haystack", "pattern"}, g.Rivals...)}
	if g.base != "" {
		table[0] = append(table[0], "portable ÷ "+g.base, "simd ÷ "+g.base)
	}
	for _, r := range append(rows, row{"", "geometric mean", g.mean(rows)}) {
		cells := []string{r.haystack, r.label}
		for _, name := range g.Rivals {
			cells = append(cells, measure.Figure(r.Speeds[name]))
		}
		if g.base != "" {
			for _, tier := range Tiers {
				cells = append(cells, measure.Figure(r.Speeds[tier]/r.Speeds[g.base]))
			}
		}
		table = append(table, cells)
	}
	measure.Table(w, g.title+" (GB/s)", table)
}
