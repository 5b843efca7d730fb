// Package generated races the code that kmpgen has written for expressions. A program that has that code calls it.
package generated

import (
	"fmt"
	"math"
	"os"
	"regexp"
	"slices"

	"github.com/kmpgen/kmpgen/bench/internal/cases"
	"github.com/kmpgen/kmpgen/bench/internal/measure"
	"github.com/kmpgen/kmpgen/regexset"
)

// A Job does some work on each of some inputs, and returns a sum that depends on its answers.
type Job func(inputs []string) int

// A Short has the jobs of the code for one expression with short inputs. A job is nil if there is no such code.
type Short struct {
	cases.Short
	Contains, Groups, Re2go Job

	// These are the jobs of the variable that kmpgen compile writes.
	MatchString, Submatch, Replace, Parse Job
	Variable                              Variable
}

// A Variable has some methods that *regexp.Regexp has too.
type Variable interface {
	MatchString(string) bool
	FindStringSubmatch(string) []string
	FindAllStringIndex(string, int) [][]int
	ReplaceAllString(string, string) string
}

// A column is a ratio of the speeds of two rivals.
type column struct{ heading, ours, theirs string }

var columns = []column{
	{"Contains", "contains", "MatchString"}, {"Groups", "groups", "FindSubmatchIndex"},
	{"regexset: Contains", "set contains", "MatchString"}, {"regexset: Groups", "set groups", "FindSubmatchIndex"},
	{"Contains ÷ re2go", "contains", "re2go"},
	{"compile: MatchString", "compiled match", "MatchString"}, {"FindStringSubmatch", "submatch", "FindStringSubmatch"},
	{"ReplaceAllString", "replace", "ReplaceAllString"}, {"Parse", "parse", "FindStringSubmatch"},
}

// Count returns 1 for true and 0 for false.
func Count(b bool) int {
	if b {
		return 1
	}
	return 0
}

// Sum adds up some offsets.
func Sum(offsets []int) (sum int) {
	for _, offset := range offsets {
		sum += offset
	}
	return sum
}

// each returns the job of adding up a function over the inputs.
func each(f func(string) int) Job {
	return func(inputs []string) (sum int) {
		for _, s := range inputs {
			sum += f(s)
		}
		return sum
	}
}

// race returns the speed of each rival on one expression.
func (c Short) race() (measure.Speeds, error) {
	const repeats = 20 // A job must take far longer than a look at the clock.
	inputs := slices.Repeat(c.Inputs, repeats)
	re, set := regexp.MustCompile(c.Expr), regexset.MustCompile([]string{c.Expr}, regexset.Options{})
	var rivals []measure.Rival
	add := func(standard string, job Job, others map[string]Job) {
		want := job(inputs)
		others[standard] = job
		for name, job := range others {
			rival := measure.Rival{Name: name, Want: want}
			if job != nil {
				rival.Run = func() int { return job(inputs) }
			}
			rivals = append(rivals, rival)
		}
	}
	add("MatchString", each(func(s string) int { return Count(re.MatchString(s)) }), map[string]Job{
		"contains": c.Contains, "re2go": c.Re2go, "compiled match": c.MatchString,
		"set contains": each(func(s string) int { return Count(set.ContainsString(s)) }),
	})
	room := make([]int, 0, 100)
	add("FindSubmatchIndex", each(func(s string) int { return Sum(re.FindStringSubmatchIndex(s)) }), map[string]Job{
		"groups": c.Groups,
		"set groups": each(func(s string) int {
			if match, ok := set.FindString(s); ok {
				return Sum(set.GroupsString(room, s, match))
			}
			return 0
		}),
	})
	add("FindStringSubmatch", each(func(s string) int { return Count(re.FindStringSubmatch(s) != nil) }),
		map[string]Job{"submatch": c.Submatch, "parse": c.Parse})
	add("ReplaceAllString", each(func(s string) int { return len(re.ReplaceAllString(s, "<$1>")) }),
		map[string]Job{"replace": c.Replace})
	return measure.Race(len(inputs), rivals)
}

// RaceShort prints how many times as fast as package regexp some code is, with a row for each expression if there are
// few.
func RaceShort(heading string, all []Short) error {
	const maxRows = 20
	table := [][]string{{"expression"}}
	ratios, worst := make([][]float64, len(columns)), make([]string, len(columns))
	for _, c := range all {
		speeds, err := c.race()
		if err != nil {
			return fmt.Errorf("%s: %w", c.Expr, err)
		}
		row := []string{c.Label}
		for n, column := range columns {
			ratio := speeds[column.ours] / speeds[column.theirs]
			row = append(row, measure.Figure(ratio))
			if !math.IsNaN(ratio) {
				ratios[n] = append(ratios[n], ratio)
			}
			if ratios[n] != nil && ratio == slices.Min(ratios[n]) {
				worst[n] = measure.Figure(ratio) + " (" + c.Label + ")"
			}
		}
		if len(all) <= maxRows {
			table = append(table, row)
		}
	}
	means := []string{fmt.Sprint("geometric mean of ", len(all))}
	for n, column := range columns {
		table[0] = append(table[0], column.heading)
		means = append(means, measure.Figure(measure.Mean(ratios[n])))
	}
	measure.Table(os.Stdout, heading, append(table, means, append([]string{"at worst"}, worst...)))
	return nil
}

// RaceLong prints how the variables of kmpgen compile do against package regexp on 1 MB of source code.
func RaceLong(all []Short) error {
	haystacks, err := cases.Haystacks()
	if err != nil {
		return err
	}
	text := string(haystacks["code"])
	table := [][]string{{"method", "geometric mean", "at worst"}}
	for _, method := range []struct {
		name string
		run  func(Variable) int
	}{
		{"MatchString", func(v Variable) int { return Count(v.MatchString(text)) }},
		{"FindStringSubmatch", func(v Variable) int { return len(v.FindStringSubmatch(text)) }},
		{"FindAllStringIndex", func(v Variable) int { return len(v.FindAllStringIndex(text, -1)) }},
		{"ReplaceAllString", func(v Variable) int { return len(v.ReplaceAllString(text, "<$1>")) }},
	} {
		var ratios []float64
		for _, c := range all {
			re := regexp.MustCompile(c.Expr)
			want := method.run(re)
			speeds, err := measure.Race(len(text), []measure.Rival{
				{Name: "ours", Run: func() int { return method.run(c.Variable) }, Want: want},
				{Name: "regexp", Run: func() int { return method.run(re) }, Want: want},
			})
			if err != nil {
				return fmt.Errorf("%s: %w", c.Expr, err)
			}
			ratios = append(ratios, speeds["ours"]/speeds["regexp"])
		}
		worst := slices.Index(ratios, slices.Min(ratios))
		atWorst := measure.Figure(ratios[worst]) + " (" + all[worst].Label + ")"
		table = append(table, []string{method.name, measure.Figure(measure.Mean(ratios)), atWorst})
	}
	measure.Table(os.Stdout, "kmpgen compile on a long text, ÷ regexp", table)
	return nil
}

// A Whole has the methods that count the matches of one of [cases.Everyday]. Other is nil without another build.
type Whole struct{ Count, Other func([]byte) int }

// RaceWhole prints the speed of some code on whole texts.
func RaceWhole(all []Whole) error {
	haystacks, err := cases.Haystacks()
	if err != nil {
		return err
	}
	table := [][]string{{"expression", "MB/s", "÷ regexp", "÷ the other build"}}
	var overRegexp, overOther []float64
	for n, c := range cases.Everyday {
		text, re := haystacks[c.Haystack], regexp.MustCompile(c.Expr)
		standard := func() int { return len(re.FindAllIndex(text, -1)) }
		want := standard()
		rivals := []measure.Rival{
			{Name: "ours", Run: func() int { return all[n].Count(text) }, Want: want},
			{Name: "regexp", Run: standard, Want: want},
			{Name: "other", Want: want},
		}
		if all[n].Other != nil {
			rivals[2].Run = func() int { return all[n].Other(text) }
		}
		speeds, err := measure.Race(len(text), rivals)
		if err != nil {
			return fmt.Errorf("%s: %w", c.Label, err)
		}
		overRegexp = append(overRegexp, speeds["ours"]/speeds["regexp"])
		overOther = append(overOther, speeds["ours"]/speeds["other"])
		table = append(table, []string{
			c.Label, measure.Figure(1000 * speeds["ours"]), measure.Figure(overRegexp[n]), measure.Figure(overOther[n]),
		})
	}
	means := []string{"geometric mean", "", measure.Figure(measure.Mean(overRegexp)),
		measure.Figure(measure.Mean(overOther))}
	measure.Table(os.Stdout, "Generated expressions on whole texts", append(table, means))
	return nil
}
