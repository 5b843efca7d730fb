package main

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"os"
	"regexp"
	"strings"

	"github.com/kmpgen/kmpgen/bench/internal/cases"
	"github.com/kmpgen/kmpgen/bench/internal/generated"
	"github.com/kmpgen/kmpgen/bench/internal/measure"
	"github.com/kmpgen/kmpgen/bench/internal/pcre"
	"github.com/kmpgen/kmpgen/matcher"
	"github.com/kmpgen/kmpgen/regexset"
)

// A kind is a search of a kind that DFAs tend to be slow at. It counts matches, or finds the groups in each line.
type kind struct {
	label     string
	exprs     []string
	text      []byte
	hasGroups bool
	isLiteral bool // The expression is some literals between bars.
}

// kinds returns the everyday expressions, and those kinds.
func kinds() ([]kind, error) {
	texts, err := cases.Haystacks()
	if err != nil {
		return nil, err
	}
	var all []kind
	for _, c := range cases.Everyday {
		all = append(all, kind{label: c.Label, exprs: []string{c.Expr}, text: texts[c.Haystack]})
	}
	rng := rand.New(rand.NewPCG(1, 0))
	var records []byte
	for len(records) < 1<<19 {
		for range 14 {
			records = append(append(records, strings.Repeat("F0", rng.IntN(3)*rng.IntN(4))...), ';')
		}
		records = append(records, "N\n"...)
	}
	tokens := strings.Fields(`\s+ //.* [A-Za-z_]\w* \d+ "(?:[^"\\\n]|\\.)*"`)
	for _, text := range strings.Fields("func var if else for return range := == != <= >= && || ++ ( ) { } [ ] , " +
		". = + - * /") {
		tokens = append(tokens, regexp.QuoteMeta(text))
	}
	var secrets []string
	for n := range 96 {
		secrets = append(secrets, fmt.Sprintf(`%c%ck%d[_-][0-9A-Za-z]{%d}`, 'a'+n%26, 'a'+n*7%26, n%10, 20+n%20))
	}
	one := strings.Fields
	_, russian := cases.Russian()
	return append(all,
		kind{label: "15 fields", exprs: []string{"^" + strings.Repeat("([^;]*);", 14) + "([YN])$"}, text: records,
			hasGroups: true},
		kind{label: "a declaration", exprs: []string{`func (?:\((\w+) \*?(\w+)\) )?(\w+)\(`}, text: texts["code"],
			hasGroups: true},
		kind{label: "three words", exprs: []string{`^ *(\w+) +(\w+) +(\w+)`}, text: texts["prose"], hasGroups: true},
		kind{label: "tokens", exprs: append(tokens, `(?s).`), text: texts["code"]},
		kind{label: "a long line", exprs: one(`.*.*=.*`),
			text: append([]byte("x="), bytes.Repeat([]byte("x"), 10_000)...)},
		kind{label: "Russian words", exprs: one(`\p{L}{8,13}`), text: russian},
		kind{label: "one literal", exprs: one(`Refraction`), text: texts["prose"], isLiteral: true},
		kind{label: "five literals", exprs: one(`Prism|Glass|Water|Lens|Paper`), text: texts["prose"], isLiteral: true},
		kind{label: "96 secrets in one", exprs: []string{strings.Join(secrets, "|")}, text: texts["code"]}), nil
}

// raceKinds times package regexset against PCRE2, and on literals against package matcher.
func raceKinds() error {
	all, err := kinds()
	if err != nil {
		return err
	}
	table := [][]string{{"search", "MB/s", "÷ PCRE2", "÷ matcher"}}
	var ratios, withGroups []float64
	for _, k := range all {
		rivals, err := k.rivals()
		if err != nil {
			return err
		}
		speeds, err := measure.Race(len(k.text), rivals)
		if err != nil {
			return fmt.Errorf("%s: %w", k.label, err)
		}
		ours := speeds["regexset"]
		table = append(table, row(k.label, 1000*ours, ours/speeds["PCRE2"], ours/speeds["matcher"]))
		ratios = append(ratios, ours/speeds["PCRE2"])
		if k.hasGroups {
			withGroups = append(withGroups, ours/speeds["PCRE2"])
		}
	}
	measure.Table(os.Stdout, "Package regexset against PCRE2", append(table,
		[]string{"geometric mean", "", measure.Figure(measure.Mean(ratios)), ""},
		[]string{"that of those with groups", "", measure.Figure(measure.Mean(withGroups)), ""}))
	return nil
}

// rivals returns the jobs of a kind. Package regexp gives the right answer.
func (k kind) rivals() ([]measure.Rival, error) {
	source := strings.Join(k.exprs, "|")
	set, re := regexset.MustCompile(k.exprs, regexset.Options{}), regexp.MustCompile(source)
	theirs, err := pcre.Compile(source, strings.Contains(source, `\p`) || len(k.exprs) > 1)
	rivals := []measure.Rival{{Name: "regexset"}, {Name: "PCRE2"}, {Name: "matcher"}}
	var want int
	if k.hasGroups {
		t, room := newText(k.text), make([]int, 0, 100)
		joined, sizes := t.joined()
		want = t.eachLine(func(line []byte) int { return generated.Sum(re.FindSubmatchIndex(line)) })()
		rivals[0].Run = t.eachLine(func(line []byte) int {
			if match, ok := set.Find(line); ok {
				return generated.Sum(set.Groups(room, line, match))
			}
			return 0
		})
		if theirs.SumGroups != nil {
			rivals[1].Run = func() int { return theirs.SumGroups(joined, sizes) }
		}
	} else {
		want = len(re.FindAllIndex(k.text, -1))
		rivals[0].Run = func() int { return set.Count(k.text) }
		if theirs.Count != nil {
			rivals[1].Run = func() int { return theirs.Count(k.text) }
		}
	}
	if k.isLiteral {
		literals := matcher.MustNew(strings.Split(source, "|"), matcher.Options{})
		rivals[2].Run = func() int { return literals.Count(k.text) }
	}
	for n := range rivals {
		rivals[n].Want = want
	}
	return rivals, err
}
