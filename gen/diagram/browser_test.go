//go:build long

package diagram

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/kmpgen/kmpgen/automaton"
	"github.com/kmpgen/kmpgen/internal/explain"
	"github.com/kmpgen/kmpgen/internal/testkit/oracle"
	"github.com/kmpgen/kmpgen/internal/testkit/testenv"
)

// TestInBrowser has testdata/browser/check.mjs drive these files in Chromium.
func TestInBrowser(t *testing.T) {
	t.Parallel()
	node, chromium := testenv.Tool(t, "node"), testenv.Tool(t, "chromium")
	script, _ := filepath.Abs("testdata/browser/check.mjs")
	if _, err := os.Stat("testdata/browser/node_modules"); err != nil {
		testenv.Missing(t, "the result of npm install in testdata/browser")
	}

	hostile := literals(false, "</script><img src=x onerror=alert(1)><!--")
	wild := oracle.Case{Fold: true, Patterns: []automaton.Pattern{
		{Name: "</title><b>`*x*`$$y$$#35;\"", Bytes: []byte("a.cd@"), Mask: []byte("\xff\x00\xff\xff\xf0")}, {Bytes: []byte("d\n")},
	}}.Automaton()
	dir := testenv.NewDir(t)
	dir.Write("dfa.html", string(render(t, slides[0], Options{Format: HTML, Text: []byte("abababac")})))
	dir.Write("fail.html", string(render(t, slides[0], Options{Format: HTML, View: Fail, Text: []byte("ababab")})))
	dir.Write("both.html", string(render(t, slides[0], Options{Format: HTML, View: Both, Text: []byte("ababab")})))
	dir.Write("set.html", string(render(t, slides[8], Options{Format: HTML})))
	for _, c := range []oracle.Case{
		{Name: "words", Words: true, Patterns: automaton.Literals("cat", "at"), Texts: [][]byte{[]byte("cat cats écat cat\u0301 «at» \xffat at_ at")}},
		{Name: "emoji", Words: true, Patterns: []automaton.Pattern{{Bytes: []byte("at")}, {Name: "Wide", Bytes: []byte("b\x00"), Wide: true}},
			Texts: [][]byte{[]byte("⚠️at at\u20e3 \x00x\x00b\x00 \x00b\x00 \x00b\x00\x3a\x04")}},
		{Name: "conditions", Patterns: []automaton.Pattern{
			{Name: "Exact", Bytes: []byte("Ab")}, {Name: "Word", Bytes: []byte("ab"), FoldCase: true, FullWord: true},
			{Name: "At", Bytes: []byte("b"), Anchored: true, Offset: 4}, {Name: "Wide", Bytes: []byte("a\x00"), Wide: true, FoldCase: true, FullWord: true},
		}, Texts: [][]byte{[]byte("Ab ab xAb_AB aB1 xA\x00x x\x00a\x00 a\x00y\x00")}},
	} {
		var want []string
		for _, m := range c.Overlapping(c.Texts[0]) {
			want = append(want, fmt.Sprint(c.Patterns[m.Pattern], " at ", m.Start))
		}
		dir.Write(c.Name+".want", strings.Join(want, ", "))
		dir.Write(c.Name+".html", string(render(t, c.Automaton(), Options{Format: HTML, Text: c.Texts[0]})))
	}
	dir.Write("chars.html", string(render(t, literals(false, "колокол"), Options{Format: HTML, View: Both, Chars: true, Text: []byte("\xd0колоколокол")})))
	for i, pattern := range []string{"ab", "abcdefgh", "GCAGAGAG", "\x89PNG\r\n\x1a\n", "\x00\x01\x02\x03\x04\x05\x06\x07", "коло"} {
		opts := Options{Format: HTML, View: []View{DFA, Both}[i%2], Alphabet: []byte([]string{"", "", "ACGT"}[i%3])}
		dir.Write(fmt.Sprint("fit", i, ".html"), string(render(t, literals(i == 1, pattern), opts)))
	}
	const genome = "GCAGAGAGCAGAGTTACAGCAGAT"
	for n := 1; n <= len(genome); n++ {
		dir.Write(fmt.Sprintf("length%02d.html", n), string(render(t, literals(false, genome[:n]), Options{Format: HTML})))
	}
	dir.Write("parac.html", string(render(t, literals(false, "participate in parac"), Options{Format: HTML})))
	dir.Write("folded.html", string(render(t, literals(true, "Ab"), Options{Format: HTML, View: Both})))
	for _, name := range []string{"both", "chars", "folded"} {
		dir.Write(name+".json", seededTables(t, name == "folded", name == "chars"))
	}
	dir.Write("long.html", string(render(t, slides[0], Options{Format: HTML, Text: bytes.Repeat([]byte("abababacab"), 7)})))
	dir.Write("hostile.html", string(render(t, hostile, Options{Format: HTML})))
	dir.Write("wild.html", string(render(t, wild, Options{Format: HTML, Text: []byte("A\xffcDa d\n")})))
	dir.Write("bytes.mmd", string(render(t, slides[6], Options{Format: Mermaid, Text: []byte("\"x")})))
	dir.Write("wild.mmd", string(render(t, wild, Options{Format: Mermaid, View: Fail})))
	dir.Write("keywords.mmd", string(render(t, literals(false, "flex direction LR", "a direction\u00a0TB ¶ß"), Options{Format: Mermaid})))
	dir.Run(node, script, chromium)
}

// seededTables returns some patterns as they are typed, each with what "kmpgen table" prints for it, with and without
// -json -derive, and with the ids in its picture.
func seededTables(t *testing.T, fold, chars bool) string {
	type entry struct {
		Typed, Text string
		Table       json.RawMessage
		IDs         []string
	}
	var entries []entry
	rng := rand.New(rand.NewPCG(1, 0))
	for range 150 {
		alphabet := []rune([]string{"ab", "aAb", "ACGT", "a \\\n<", "кол", "a日😀", "abcdefghij"}[rng.IntN(7)])
		var pattern []rune
		for range 1 + rng.IntN(24) {
			pattern = append(pattern, alphabet[rng.IntN(len(alphabet))])
		}
		a := literals(fold, string(pattern))
		u, _ := explain.New(a, chars)
		var table, text bytes.Buffer
		if err := errors.Join(u.TableJSON(&table, true), u.Table(&text, explain.Text)); err != nil {
			t.Fatal(err)
		}
		picture := string(render(t, a, Options{View: Both, Chars: chars}))
		entries = append(entries, entry{asTyped([]byte(string(pattern))), text.String(), table.Bytes(), numbersIn(picture, `\bid="([-\w]+)"`)})
	}
	data, _ := json.Marshal(entries)
	return string(data)
}
