// This is a user's program, as written against release 28d0eac.
package main

import (
	"fmt"
	"io"
	"os"

	"github.com/kmpgen/kmpgen/matcher"
	"github.com/kmpgen/kmpgen/rules"
)

//go:generate kmpgen -name Threat -rules rules -define level=3 -define owner=devops -simd -test
//go:generate kmpgen -name mark -rules shared.inc
//go:generate kmpgen -name Token -pattern ghp_ -pattern AKIA -methods all

// Names that a later release might want, and that are the user's.
type (
	ThreatMatch   int
	ThreatPattern int
	ThreatError   int
	TokenMatch    int
)

var regex, regexset, prefilter, module, fallback int

func (ThreatMatcher) MatchContext()    {}
func (ThreatMatcher) MatchString()     {}
func (ThreatRule) Namespace() (my int) { return }
func (TokenMatcher) Each()             {}
func (TokenMatcher) First()            {}
func (TokenMatcher) Groups()           {}

func main() {
	b, _ := os.ReadFile("input.bin")
	holding, err := Threat.Match(nil, b)
	fmt.Println(holding, err, ThreatDropper.Tags(), ThreatBeacon.String())
	fmt.Println(ThreatDropper.Meta("score"))
	marks, err := mark.Match(nil, b)
	fmt.Println(marks, err, marks[0] == markMarked, Token.Count(b))

	opts := rules.Options{
		Vars:       []rules.Var{rules.Int("level", 0), rules.String("owner", ""), rules.Float("ratio", 0.5), rules.Bool("on", true)},
		SkipBroken: true,
		Warn:       func(error) {},
	}
	set, err := rules.Load("rules", opts)
	fmt.Println(err, len(set.Rules()))
	show(set.Scan(b, rules.Int("level", 4), rules.String("owner", "Ops")))
	set, err = rules.LoadFS(os.DirFS("."), "rules/base.yar", rules.Options{})
	fmt.Println(err)
	show(set.Scan(b))
	set, err = rules.Compile("rule Open { condition: unset > 1 } rule Half { condition: ratio < 1 and on }", opts)
	fmt.Println(err)
	show(set.Scan(nil))

	redact()
}

func show(result rules.Result) {
	for _, m := range result.Matches {
		fmt.Println(m.Rule.Name, m.Rule.File, m.Rule.Line, m.Rule.Tags)
		for _, meta := range m.Rule.Meta {
			fmt.Println(" ", meta.Key, meta.Value)
		}
		for _, s := range m.Strings {
			fmt.Println(" ", s.Name, s.Offset, s.Length, s.XORKey)
		}
	}
	for _, u := range result.Undecided {
		fmt.Println(u.Rule.Name, "needs", u.Needs)
	}
}

// redact learns a second secret while a part of the first is held back.
func redact() {
	first, _ := matcher.New([]string{"hunter2"}, matcher.Options{})
	both, _ := matcher.New([]string{"swordfish", "hunter2"}, matcher.Options{})
	var r *matcher.Redactor = first.NewRedactorFunc(os.Stdout, func(dst, span []byte, patterns []int) []byte {
		return fmt.Appendf(dst, "<%d bytes, %v>", len(span), patterns)
	})
	io.WriteString(r, "swordfish hunter2 hunt")
	r.Use(both)
	io.WriteString(r, "er2 swordfish\n")
	fmt.Println(r.Close())
}
