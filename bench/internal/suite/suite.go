// Package suite races generated matchers against their peers, in one process.
package suite

import (
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"

	"github.com/kmpgen/kmpgen/bench/internal/cases"
	"github.com/kmpgen/kmpgen/bench/internal/measure"
)

// A Matcher is compiled code for one case. Those of other generators only count.
type Matcher struct {
	Count     func([]byte) int
	IndexEach func([][]byte) int // the sum of Index over the slices
	Stream    func([]byte) int   // the matches reported in writes of 32 KiB
}

// Tiers are the two kinds of matcher that kmpgen writes.
var Tiers = []string{"portable", "simd"}

// A Group is one table of results.
type Group struct {
	Name   string
	title  string
	Rivals []string
	base   string // the rival that the table gives ratios to, if any
}

// Groups are all the tables, in order.
var Groups = []Group{
	{"everyday", "Everyday patterns", []string{"portable", "simd", "bytes.Count", "Hyperscan", "regexp", "re2go", "Ragel"}, "bytes.Count"},
	{"other", "Other patterns and texts", []string{"portable", "simd", "bytes.Count", "Hyperscan"}, "bytes.Count"},
	{"fold", "Either case (-i)", []string{"portable", "simd", "regexp", "simd, exact case"}, "regexp"},
	{"short", "Short slices", []string{"portable", "simd", "bytes.Index"}, "bytes.Index"},
	{"hostile", "Hostile input", []string{"portable", "simd", "bytes.Count", "table DFA"}, "bytes.Count"},
	{"streams", "Streams, in writes of 32 KiB", []string{"portable", "portable, stream", "simd", "simd, stream"}, ""},
	{"small sets", "Small sets", []string{"portable", "simd", "BobuSumisu", "petar", "Hyperscan", "regexp", "re2go", "Ragel"}, ""},
	{"word sets", "Sets of words of 7 letters or more", []string{"portable", "simd", "BobuSumisu", "petar", "Hyperscan"}, ""},
	{"short words", "Sets of words of 3 letters or more", []string{"portable", "simd", "BobuSumisu", "petar", "Hyperscan"}, ""},
	{"sample", "With and without -sample", []string{"portable, no sample", "portable", "simd, no sample", "simd"}, ""},
}

// A row is the result of one case.
type row struct {
	haystack, label string
	measure.Speeds
}

// Run races the groups named, and writes their tables and then the targets to w.
// Matchers are found by a case's key and the rival's name. If chart is not empty,
// the everyday group is drawn there.
func Run(w io.Writer, groups []string, matchers map[string]Matcher, chart string) error {
	all, err := cases.All()
	if err != nil {
		return err
	}
	results := map[string][]row{}
	for _, g := range Groups {
		if !slices.Contains(groups, g.Name) {
			continue
		}
		mine := slices.DeleteFunc(slices.Clone(all), func(c cases.Case) bool { return c.Group != g.Name })
		race := g.race
		if g.Name == "short" {
			race = g.raceShort
		}
		if results[g.Name], err = race(mine, matchers); err != nil {
			return err
		}
		g.print(w, results[g.Name])
	}
	printTargets(w, results)
	if chart != "" && results["everyday"] != nil {
		return drawChart(chart, results["everyday"])
	}
	return nil
}

func (g Group) race(all []cases.Case, matchers map[string]Matcher) (rows []row, err error) {
	for _, c := range all {
		j := newJob(c, matchers)
		rivals := make([]measure.Rival, len(g.Rivals))
		for i, name := range g.Rivals {
			if rivals[i], err = j.rival(name); err != nil {
				return nil, err
			}
			tier, _, _ := strings.Cut(name, ",")
			if slices.Contains(Tiers, tier) && testing.AllocsPerRun(3, func() { rivals[i].Run() }) > 0 {
				return nil, fmt.Errorf("%s in %s: %s allocates", c.Label, c.Haystack, name)
			}
		}
		speeds, err := measure.Race(len(c.Text), rivals)
		if err != nil {
			return nil, fmt.Errorf("%s in %s: %w", c.Label, c.Haystack, err)
		}
		rows = append(rows, row{c.Haystack, "`" + c.Label + "`", speeds})
	}
	return rows, nil
}

// raceShort gives a row to each size of slice, over all patterns that fit in it.
func (g Group) raceShort(all []cases.Case, matchers map[string]Matcher) (rows []row, err error) {
	for _, size := range []int{16, 64, 256} {
		for _, label := range []string{"no match", "a match"} {
			var each []row
			for _, c := range all {
				if len(c.Patterns[0]) > size {
					continue
				}
				speeds, err := measure.Race(job{Case: c, matchers: matchers}.shortRivals(size, label == "a match"))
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

func (g Group) mean(rows []row) measure.Speeds {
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

func (g Group) print(w io.Writer, rows []row) {
	if len(rows) == 0 {
		fmt.Fprintf(w, "\n### %s\n\nMissing: %s\n", g.title, cases.Dictionary)
		return
	}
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
