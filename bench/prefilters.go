package main

import (
	"bytes"
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/kmpgen/kmpgen/automaton"
	"github.com/kmpgen/kmpgen/bench/internal/cases"
	"github.com/kmpgen/kmpgen/bench/internal/measure"
	"github.com/kmpgen/kmpgen/internal/search"
	"github.com/kmpgen/kmpgen/internal/search/plan"
)

// prefilterGroups are the groups whose cases the prefilters are judged on.
var prefilterGroups = []string{
	"everyday", "other", "lines", "hostile", "small sets", "shared byte", "real sets", "huge sets",
}

// prefilterGains takes each prefilter out of the run-time search in turn, and prints what it gains where it is chosen.
func prefilterGains(rounds int) error {
	all, err := cases.All()
	if err != nil {
		return err
	}
	measure.Rounds = rounds
	for _, c := range all {
		if c.Group == "huge sets" { // Real sets of this size have a few very short patterns too.
			c.Patterns = append(slices.Clip(c.Patterns), automaton.Literals("qz", "zqx")...)
			all = append(all, c)
		}
	}
	gains := map[string][]float64{}
	for _, c := range all {
		for _, simd := range []bool{false, true} {
			if !slices.Contains(prefilterGroups, c.Group) {
				continue
			}
			if err := addGains(gains, c, simd); err != nil {
				return err
			}
		}
	}
	table := [][]string{{"prefilter", "cases", "mean gain", "best gain"}}
	for _, kind := range plan.Kinds {
		if own := gains[kind.Name]; own != nil {
			row := []string{kind.Name, fmt.Sprint(len(own)), measure.Figure(measure.Mean(own))}
			table = append(table, append(row, measure.Figure(slices.Max(own))))
			delete(gains, kind.Name)
		}
	}
	measure.Table(os.Stdout, "Speed with a prefilter ÷ speed without it", table)
	return nil
}

// addGains races the search for a case against the same search without each of its prefilters.
func addGains(gains map[string][]float64, c cases.Case, simd bool) error {
	pieces := [][]byte{c.Text}
	if strings.HasSuffix(c.Group, "lines") {
		pieces = slices.Collect(bytes.Lines(c.Text))
	}
	var rivals []measure.Rival
	for names := []string{""}; len(rivals) < len(names); {
		without := names[len(rivals)]
		p, err := plan.New(c.Patterns, plan.Options{FoldCase: c.FoldCase, SIMD: simd, Without: without})
		if err != nil {
			return err
		}
		for _, f := range append(slices.Clip(p.Prefilters), p.ShortVector, p.ShortPlain) {
			if without == "" && f.Kind != nil && !slices.Contains(names, f.Kind.Name) {
				names = append(names, f.Kind.Name)
			}
		}
		m := search.New(p)
		run := func() (sum int) {
			if len(pieces) == 1 {
				return m.Count(c.Text)
			}
			for _, line := range pieces {
				sum += m.Index(line)
			}
			return sum
		}
		rivals = append(rivals, measure.Rival{Name: without, Run: run})
	}
	want := rivals[0].Run()
	for i := range rivals {
		rivals[i].Want = want
	}
	speeds, err := measure.Race(len(c.Text), rivals)
	for _, r := range rivals[1:] {
		gains[r.Name] = append(gains[r.Name], speeds[""]/speeds[r.Name])
	}
	return err
}
