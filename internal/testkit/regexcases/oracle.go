package regexcases

import (
	"cmp"
	"fmt"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/kmpgen/kmpgen/regexset"
)

// Answers are the results of every method of a set on one input.
type Answers struct {
	Contains           bool
	Count              int
	Find, First        []regexset.Match // Each has at most one.
	All, Each          []regexset.Match
	Which              []int
	Groups             [][]int // These are for the first few matches of Each.
	Replaced, Redacted string
}

const maxGroups = 20

// An Oracle gives the right answers, by package regexp.
type Oracle struct {
	alone       []*regexp.Regexp
	afterOne    []*regexp.Regexp // Each of these matches a character, and then an expression.
	alternation *regexp.Regexp   // Each expression is a group in this one.
}

// NewOracle returns the oracle for some expressions.
func NewOracle(exprs []string) (*Oracle, error) {
	var o Oracle
	var groups []string
	for _, expr := range exprs {
		re, err := regexp.Compile(expr)
		if err != nil {
			return nil, err
		}
		if _, err := regexp.Compile("(" + expr + ")"); err != nil {
			expr += `\E`
		}
		afterOne, err := regexp.Compile(`\A(?s:.)(` + expr + ")")
		if err != nil {
			return nil, err
		}
		o.alone = append(o.alone, re)
		o.afterOne = append(o.afterOne, afterOne)
		groups = append(groups, "("+expr+")")
	}
	var err error
	o.alternation, err = regexp.Compile(strings.Join(groups, "|"))
	return &o, err
}

// Answers returns the right answers for an input.
func (o *Oracle) Answers(input string) (a Answers) {
	groups := map[regexset.Match][]int{}
	for p, re := range o.alone {
		for n, offsets := range re.FindAllStringSubmatchIndex(input, -1) {
			m := regexset.Match{Start: offsets[0], End: offsets[1], Pattern: p}
			groups[m] = offsets
			a.Each = append(a.Each, m)
			if n == 0 {
				a.Which = append(a.Which, p)
			}
		}
	}
	a.First = firstOf(a.Each)
	slices.SortStableFunc(a.Each, func(x, y regexset.Match) int { return cmp.Compare(x.Start, y.Start) })
	for _, m := range a.Each[:min(len(a.Each), maxGroups)] {
		a.Groups = append(a.Groups, groups[m])
	}
	for _, offsets := range o.alternation.FindAllStringSubmatchIndex(input, -1) {
		p := 0
		for group := 1; offsets[2*group] < 0; p++ {
			group += 1 + o.alone[p].NumSubexp()
		}
		a.All = append(a.All, regexset.Match{Start: offsets[0], End: offsets[1], Pattern: p})
	}
	a.Contains, a.Count, a.Find = a.All != nil, len(a.All), firstOf(a.All)
	a.Replaced, a.Redacted = replaced(input, a.All), Redacted(input, o.AtEachOffset(input, ""))
	return a
}

// AtEachOffset returns the match that each expression prefers at each offset, or else its groups with some name
// if any of those took part.
func (o *Oracle) AtEachOffset(input, group string) (all []regexset.Match) {
	previous := 0
	for at := range input {
		for p, re := range o.afterOne {
			if at == 0 {
				re = o.alone[p]
			}
			found, before := re.FindStringSubmatchIndex(input[previous:]), len(all)
			if found == nil || found[0] > 0 {
				continue
			}
			for n, name := range re.SubexpNames() {
				if name == group && name != "" && found[2*n] >= 0 {
					all = append(all, regexset.Match{Start: previous + found[2*n], End: previous + found[2*n+1],
						Pattern: p})
				}
			}
			if len(all) == before {
				all = append(all, regexset.Match{Start: at, End: previous + found[1], Pattern: p})
			}
		}
		previous = at
	}
	return all
}

func firstOf(all []regexset.Match) []regexset.Match {
	return append([]regexset.Match(nil), all[:min(len(all), 1)]...)
}

func replacement(match string, p int) string { return fmt.Sprint("<", p, ":", len(match), ">") }

func replaced(input string, all []regexset.Match) string {
	var out strings.Builder
	done := 0
	for _, m := range all {
		out.WriteString(input[done:m.Start] + replacement(input[m.Start:m.End], m.Pattern))
		done = m.End
	}
	return out.String() + input[done:]
}

// Redacted returns an input with a # in place of each span of some matches that overlap.
func Redacted(input string, each []regexset.Match) string {
	covered, continued := make([]bool, len(input)), make([]bool, len(input))
	for _, m := range each {
		for i := m.Start; i < m.End; i++ {
			covered[i] = true
			continued[i] = continued[i] || i > m.Start
		}
	}
	var out []byte
	for i := range len(input) {
		if !covered[i] {
			out = append(out, input[i])
		} else if !continued[i] {
			out = append(out, '#')
		}
	}
	return string(out)
}

func listed(m regexset.Match, ok bool) []regexset.Match {
	if !ok {
		return nil
	}
	return []regexset.Match{m}
}

// ask returns the answers of a set's methods for bytes, and of those for strings.
func ask(s *regexset.Set, input string) [2]Answers {
	b := []byte(input)
	appendReplacement := func(dst, match []byte, p int) []byte { return append(dst, replacement(string(match), p)...) }
	both := [2]Answers{{
		s.Contains(b), s.Count(b), listed(s.Find(b)), listed(s.First(b)), slices.Collect(s.All(b)),
		slices.Collect(s.Each(b)), s.Which(nil, b), nil,
		string(s.ReplaceFunc(nil, b, appendReplacement)), string(s.Redact(nil, b, "#")),
	}, {
		s.ContainsString(input), s.CountString(input), listed(s.FindString(input)), listed(s.FirstString(input)),
		slices.Collect(s.AllString(input)), slices.Collect(s.EachString(input)), s.WhichString(nil, input), nil,
		s.ReplaceStringFunc(input, replacement), s.RedactString(input, "#"),
	}}
	for _, m := range both[0].Each[:min(len(both[0].Each), maxGroups)] {
		both[0].Groups = append(both[0].Groups, s.Groups(nil, b, m))
		both[1].Groups = append(both[1].Groups, s.GroupsString(nil, input, m))
	}
	return both
}

// Check compares every method of package regexset with the oracle.
func (c Case) Check(t testing.TB) {
	t.Helper()
	oracle, err := NewOracle(c.Exprs)
	if err != nil {
		t.Fatal(err)
	}
	set, err := regexset.Compile(c.Exprs, regexset.Options{})
	if err != nil {
		t.Fatal(err)
	}
	for _, input := range c.Inputs {
		want := reflect.ValueOf(oracle.Answers(input))
		for _, got := range ask(set, input) {
			for i, field := range reflect.VisibleFields(want.Type()) {
				if x, y := reflect.ValueOf(got).Field(i),
					want.Field(i); !reflect.DeepEqual(x.Interface(), y.Interface()) {
					t.Fatalf("%s of %.300q in %.300q is\n%.400s, want\n%.400s",
						field.Name, c.Exprs, input, fmt.Sprint(x), fmt.Sprint(y))
				}
			}
		}
	}
}
