// This is a user's program, as written against release 99cbee0.
package main

import (
	"bytes"
	"fmt"
	"io"
	"os"
	"strings"

	"github.com/kmpgen/kmpgen/matcher"
)

//go:generate kmpgen -name Rules -yara rules -skip-unsupported -methods Which,WhichString,Overlapping
//go:generate kmpgen -name coded -sigs coded.sigs -methods all
//go:generate kmpgen -name Greeting -fold -w -list greetings.list -simd
//go:generate kmpgen -name Word -first -pattern in -pattern interface -pattern int -methods all -test

// Names that a later release might want, and that are the user's.
type (
	RulesRule    int
	WordRedactor int
)

var batch, vector, ladder, sieve, dfa, verify, fold int

func (RulesMatcher) Match()           {}
func (codedMatcher) RedactFunc()      {}
func (WordMatcher) NewRedactorFunc()  {}
func (GreetingMatcher) RedactFunc()   {}
func (RulesPattern) Tags() (mine int) { return }

func main() {
	b, _ := os.ReadFile("input.bin")
	s := string(b)
	fmt.Println(Rules.Which(nil, b), Rules.WhichString(nil, s[:10]))
	for at, p := range Rules.Overlapping(b) {
		fmt.Println("rules", at, int(p), p.Len(), int(p.Signature()))
	}
	for at, p := range coded.All(b) {
		fmt.Println("coded", at, int(p), p, p.Signature() == codedCat)
	}
	for at, p := range Greeting.AllString(s) {
		fmt.Println("greeting", at, p)
	}
	fmt.Println(Word.ReplaceStringFunc("interface int in", func(match string, p WordPattern) string { return fmt.Sprint("<", match, int(p), ">") }))

	f, _ := os.Open("rules/tools.yar")
	warnings := 0
	rules, err := matcher.Read(f, matcher.YARA, matcher.Options{Warn: func(error) { warnings++ }})
	fmt.Println(err, warnings > 0, rules.Patterns(), rules.MaxLen())
	for _, p := range rules.Which(nil, b) {
		fmt.Println("read", p, rules.Name(p), rules.Len(p))
	}
	for format, text := range []string{matcher.List: "#a\nMZ", matcher.Phrases: "#a\n MZ ", matcher.Signatures: `A = "MZ" at 0`} {
		m, err := matcher.Read(strings.NewReader(text), matcher.Format(format), matcher.Options{})
		fmt.Println(err, m.Patterns(), m.Count(b))
	}

	m, _ := matcher.New([]string{"мир", "in", "int"}, matcher.Options{FoldUnicode: true, WholeWords: true, First: true})
	fmt.Println(m.Find(b))
	var w *matcher.Writer = m.NewWriter(func(at int64, p int) { fmt.Println("write", at, p) })
	w.Write(b)
	w.Close()
	var out bytes.Buffer
	newRedactor := m.NewRedactor
	var r io.WriteCloser = newRedactor(&out, "*")
	io.WriteString(r, s[len(s)-70:])
	fmt.Printf("%v %q\n", r.Close(), &out)
}

// NewRedactor must go on giving exactly this type.
var _ func(*matcher.Matcher, io.Writer, string) io.WriteCloser = (*matcher.Matcher).NewRedactor
