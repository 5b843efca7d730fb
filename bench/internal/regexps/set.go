package main

import (
	"os"
	"path/filepath"
	"regexp"

	"github.com/kmpgen/kmpgen/bench/internal/measure"
	"github.com/kmpgen/kmpgen/internal/patterns"
	"github.com/kmpgen/kmpgen/regexset"
)

// raceSet times the compiling of a file of expressions, Each on some whole texts, and First on their lines.
func raceSet(path string, texts []string) error {
	f, err := os.Open(path)
	if err != nil {
		return err
	}
	defer f.Close()
	var list patterns.Expressions
	if err := list.AddFile(path, f); err != nil {
		return err
	}
	exprs := list.Sources()
	set, err := regexset.Compile(exprs, regexset.Options{})
	if err != nil {
		return err
	}
	loop := make(regexpLoop, len(exprs))
	compiling, _ := race(1, func() int {
		regexset.MustCompile(exprs, regexset.Options{})
		return 0
	}, func() int {
		for i, expr := range exprs {
			loop[i] = regexp.MustCompile(expr)
		}
		return 0
	}, nil)
	table := [][]string{
		{"work", "MB/s", "÷ regexp", "÷ Hyperscan"},
		{"compiling", "", measure.Figure(compiling[1]), ""},
	}

	for _, name := range texts {
		b, err := os.ReadFile(name)
		if err != nil {
			return err
		}
		t := newText(b)
		otherWhole, _ := t.hyperscanJobs(exprs)
		ours := func() int { return sumOfEnds(set, b) }
		theirs := func() int { return loop.sumOfEnds(b) }
		each, err := race(len(b), ours, theirs, otherWhole)
		if err != nil {
			return err
		}
		first, err := race(len(b), t.eachLine(func(line []byte) int {
			m, _ := set.First(line)
			return m.Pattern + m.End
		}), t.eachLine(loop.first), nil)
		if err != nil {
			return err
		}
		name = filepath.Base(name)
		table = append(table, row("Each on "+name, each[:]...), append(row("First on its lines", first[:2]...), ""))
		if err := raceStreams(set, name, t); err != nil {
			return err
		}
	}
	measure.Table(os.Stdout, "The expressions of "+filepath.Base(path), table)
	return nil
}

func sumOfEnds(set *regexset.Set, b []byte) (sum int) {
	for m := range set.Each(b) {
		sum += m.End
	}
	return sum
}

// A regexpLoop does the work of a set with package regexp.
type regexpLoop []*regexp.Regexp

func (loop regexpLoop) sumOfEnds(b []byte) (sum int) {
	for _, re := range loop {
		for _, offsets := range re.FindAllIndex(b, -1) {
			sum += offsets[1]
		}
	}
	return sum
}

// first returns the number of the first expression that matches plus the end of its match, or else 0.
func (loop regexpLoop) first(line []byte) int {
	for p, re := range loop {
		if offsets := re.FindIndex(line); offsets != nil {
			return p + offsets[1]
		}
	}
	return 0
}
