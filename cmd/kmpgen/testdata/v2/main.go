// This is a user's program, as written against release e47e838.
package main

import (
	"bufio"
	"bytes"
	"fmt"
	"io"
	"os"
)

//go:generate kmpgen -name Rule -sigs rule.sigs -methods all -header header.txt
//go:generate kmpgen -name kind -sigs kinds.sigs -methods Find,Prefix,Scan
//go:generate kmpgen -name Agent -i -w -phrases agents.data -simd
//go:generate kmpgen -name Tag -list tags.list -pattern "\\r\\n" -hex "41 4B 49 41 [16]" -hex "0D 0A" -methods all -test

// Names that a later release might want, and that are the user's.
type (
	RuleReplacer int
	AgentWhich   int
)

var sort, slices, matcher int

func clear() {}

func (RuleMatcher) Which() string             { return "mine" }
func (RuleMatcher) ReplaceFunc()              {}
func (TagMatcher) WhichString()               {}
func (TagMatcher) ReplaceStringFunc()         {}
func (TagMatcher) NewReplacerFunc()           {}
func (AgentMatcher) Which()                   {}
func (AgentMatcher) Name()                    {}
func (kindMatcher) Len()                      {}
func (*RuleWriter) Flush()                    {}
func (*TagWriter) Close() (mine bool)         { return }
func (TagPattern) Signature() (mine struct{}) { return }

func main() {
	b, _ := os.ReadFile("input.bin")
	s := string(b)
	fmt.Println(Rule.Which(), Rule.Patterns(), Rule.MaxLen(), Rule.LastIndex(b), RuleTool, RuleCall, int(RulePair))
	for p := range RulePattern(Rule.Patterns()) {
		fmt.Println(int(p), p, p.Len(), int(p.Signature()))
	}
	for at, p := range Rule.Overlapping(b) {
		fmt.Println("overlapping", at, int(p))
	}
	fmt.Printf("%q\n", Rule.ReplaceString(s, func(p RulePattern) string { return "<" + p.String() + ">" }))
	fmt.Printf("%q\n", Rule.Redact(nil, b, "*"))

	at, p := kind.Find(b)
	fmt.Println(at, int(p), p.Signature() == kindGIF, kindXor, kindBase64)
	fmt.Println(kind.Prefix(b[:4]))
	fmt.Println(kind.Scan(bytes.NewReader(b), func(at int64, p kindPattern) bool { fmt.Println("scan", at, p); return true }))

	w := Agent.NewWriter(func(at int64, p AgentPattern) { fmt.Printf("write %d %q\n", at, p) })
	w.Write(b[:200])
	w.Write(b[200:])
	fmt.Println(w.Close(), Agent.Count(b))

	before, after, found := Tag.CutString(s)
	fmt.Println(len(before), len(after), found)
	lines := bufio.NewScanner(bytes.NewReader(b))
	for lines.Split(Tag.Split); lines.Scan(); {
		fmt.Println("token", len(lines.Bytes()))
	}
	var out bytes.Buffer
	for _, w := range []io.WriteCloser{Tag.NewRedactor(&out, "*"), Tag.NewReplacer(&out, TagPattern.String)} {
		io.WriteString(w, s[190:])
		w.Close()
	}
	fmt.Printf("%q\n", &out)
}
