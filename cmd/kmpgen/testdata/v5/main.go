// This is a user's program, as written against release 89db89a.
package main

import (
	"context"
	"fmt"
	"os"
	"strings"

	"github.com/kmpgen/kmpgen/regexset"
	"github.com/kmpgen/kmpgen/rules"
)

//go:generate kmpgen -name Token -regexps tokens.txt -methods all -test
//go:generate kmpgen -name near -regexps wide.txt -methods Each,Groups,RedactString
//go:generate kmpgen -name Number -i -regexp v?[0-9]+${DOLLAR}
//go:generate kmpgen -name Threat -rules rules -isolate

// Names that a later release might want, and that are the user's.
type (
	TokenKind     int
	TokenToken    int
	TokenGroups   int
	TokenRedactor int
)

var utf8, unicode, syntax int

func (TokenMatcher) RedactFunc() {}
func (TokenMatcher) Scan()       {}
func (NumberMatcher) Groups()    {}
func (NumberMatcher) Parse()     {}

func main() {
	b, _ := os.ReadFile("input.bin")
	generated(b, string(b))
	atRunTime(b, string(b))
	namespaces(b)
}

func generated(b []byte, s string) {
	fmt.Println(Token.Contains(b), Token.CountString(s), Token.Which(nil, b), TokenAWS, TokenTick, TokenИмя)
	fmt.Println(Token.Find(b))
	fmt.Println(Token.FirstString(s))
	for m := range Token.Each(b) {
		fmt.Println(m.Start, m.End, int(m.Pattern), Token.Groups(nil, b, m))
	}
	fmt.Printf("%q\n", Token.RedactString(s, "*"))
	fmt.Printf("%q\n", Token.ReplaceStringFunc(s, func(_ string, p TokenPattern) string { return fmt.Sprint(int(p)) }))
	for m := range near.Each(b) {
		fmt.Println(m.Pattern == nearNear, m.Pattern, near.Groups(nil, b, m))
	}
	fmt.Printf("%q\n", near.RedactString(s, "*"))
	var m NumberMatch
	m, ok := Number.FindString("see V12")
	fmt.Println(m, ok, Number.Contains(b), Number.Count([]byte("1")), NumberPattern(1))
}

func atRunTime(b []byte, s string) {
	set := regexset.MustCompile([]string{`akia\w+`, `(\w+)=(\w+)`, `\d*`}, regexset.Options{FoldCase: true})
	fmt.Println(set.Contains(b), set.Count(b), set.WhichString(nil, s))
	fmt.Println(set.FindString(s))
	first, ok := set.First([]byte("a=b"))
	fmt.Println(first, ok, set.GroupsString(nil, "a=b", regexset.Match{Start: 0, End: 3, Pattern: 1}))
	for m := range set.AllString("x=1 23") {
		fmt.Println(m.Start, m.End, m.Pattern)
	}
	fmt.Printf("%q\n", set.Redact(nil, b[:50], "#"))
	fmt.Printf("%q\n", set.ReplaceFunc(nil, []byte("a=b 7"), func(dst, match []byte, p int) []byte {
		return append(dst, strings.ToUpper(string(match))...)
	}))
	_, err := regexset.Compile([]string{"("}, regexset.Options{})
	fmt.Println(err != nil)
}

func namespaces(b []byte) {
	fmt.Println(Threat.Match(nil, b))
	set, err := rules.Load("rules", rules.Options{Isolate: true})
	fmt.Println(err)
	show(set.ScanFile(context.Background(), "input.bin"))
	set, err = rules.CompileAll([]rules.Source{
		{Namespace: "one", Name: "first", Text: `global rule No { condition: false } rule Yes { condition: true }`},
		{Namespace: "two", Name: "second", Text: `rule Yes { condition: true }`},
	}, rules.Options{})
	fmt.Println(err)
	show(set.ScanContext(context.Background(), b))
}

func show(result rules.Result, err error) {
	for _, m := range result.Matches {
		fmt.Println(m.Rule.Namespace, m.Rule.Name, m.Rule.File, len(m.Strings), err)
	}
}
