package suite

import (
	"regexp"
	"strings"

	"github.com/kmpgen/kmpgen/bench/internal/measure"
	"github.com/kmpgen/kmpgen/matcher"
)

func (j *job) options() matcher.Options {
	return matcher.Options{FoldCase: j.FoldCase, FoldUnicode: j.FoldUnicode, First: j.First}
}

// runTime returns the rival of package matcher, which takes part if the patterns are literals.
func (j *job) runTime() Matcher {
	literals := j.Literals()
	m, err := matcher.New(literals, j.options())
	if err != nil || literals == nil {
		return Matcher{}
	}
	return Matcher{Count: m.Count, ContainsEach: func(lines [][]byte) (n int) {
		for _, line := range lines {
			if m.Contains(line) {
				n++
			}
		}
		return n
	}}
}

// building returns a rival that builds its search. Package regexp takes part for a few patterns.
func (j *job) building(name string) (r measure.Rival, err error) {
	literals := j.Literals()
	switch j.size = 1e6; {
	case literals == nil:
	case name == RunTime:
		r.Want, r.Run = len(literals), func() int {
			m, _ := matcher.New(literals, j.options())
			return m.Patterns()
		}
	case name == "petar":
		r.Run = func() int { return goLibraries[name](literals).count(nil) }
	case len(literals) <= 8:
		for i, text := range literals {
			literals[i] = regexp.QuoteMeta(text)
		}
		expr := strings.Join(literals, "|")
		r.Run = func() int { return regexp.MustCompile(expr).NumSubexp() }
	}
	return r, nil
}
