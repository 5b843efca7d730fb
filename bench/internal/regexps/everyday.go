package main

import (
	"fmt"
	"math/rand/v2"
	"os"
	"regexp"
	"slices"

	"github.com/kmpgen/kmpgen/bench/internal/cases"
	"github.com/kmpgen/kmpgen/bench/internal/measure"
	"github.com/kmpgen/kmpgen/regexset"
)

// raceEveryday times Count on whole texts, and Contains on their lines.
func raceEveryday() error {
	haystacks, err := cases.Haystacks()
	if err != nil {
		return err
	}
	table := [][]string{{"expression", "MB/s", "÷ regexp", "÷ Hyperscan", "by line, MB/s", "÷ regexp", "÷ Hyperscan"}}
	var columns [6][]float64
	for _, c := range cases.Everyday {
		t := newText(haystacks[c.Haystack])
		set, re := regexset.MustCompile([]string{c.Expr}, regexset.Options{}), regexp.MustCompile(c.Expr)
		otherWhole, otherByLine := t.hyperscanJobs([]string{c.Expr})
		count := func() int { return set.Count(t.whole) }
		whole, err := race(len(t.whole), count, func() int { return len(re.FindAllIndex(t.whole, -1)) }, otherWhole)
		if err != nil {
			return fmt.Errorf("%s: %w", c.Label, err)
		}
		byLine, err := race(len(t.whole), t.matchingLines(set.Contains), t.matchingLines(re.Match), otherByLine)
		if err != nil {
			return fmt.Errorf("%s, by line: %w", c.Label, err)
		}
		figures := slices.Concat(whole[:], byLine[:])
		table = append(table, row(c.Label, figures...))
		for i, figure := range figures {
			columns[i] = append(columns[i], figure)
		}
	}
	var means []float64
	for _, column := range columns {
		means = append(means, measure.Mean(column))
	}
	measure.Table(os.Stdout, "Everyday regular expressions", append(table, row("geometric mean", means...)))
	return nil
}

// raceHostile times a search in which nearly every byte leads to a new state.
func raceHostile() error {
	const expr = `[ab]*a[ab]{24}c`
	rng := rand.New(rand.NewPCG(1, 0))
	b := make([]byte, 2<<20)
	for i := range b {
		b[i] = "ab"[rng.IntN(2)]
	}
	b[len(b)-1] = 'c' // Without this literal, the DFA would not run at all.
	set, re := regexset.MustCompile([]string{expr}, regexset.Options{}), regexp.MustCompile(expr)
	ours := func() int { return set.Count(b) }
	theirs := func() int { return len(re.FindAllIndex(b, -1)) }
	figures, err := race(len(b), ours, theirs, nil)
	table := [][]string{{"expression", "MB/s", "÷ regexp"}, row(expr, figures[:2]...)}
	measure.Table(os.Stdout, "Text made to defeat the cache", table)
	return err
}
