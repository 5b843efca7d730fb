package main

import (
	"cmp"
	"fmt"
	"go/token"
	"os"
	"path/filepath"
	"regexp"
	"strings"

	"github.com/kmpgen/kmpgen/bench/internal/measure"
	"github.com/kmpgen/kmpgen/gen"
)

// A tokenLine is one line of a lexer: a literal text, or else an expression as kmpgen, re2go and Ragel spell it.
type tokenLine struct{ name, text, expr, re2go, ragel string }

// goTokens returns the tokens of Go, with names of ASCII. Each keyword and operator is a kind of its own.
func goTokens() []tokenLine {
	var lines []tokenLine
	for t := token.ADD; t <= token.TILDE; t++ {
		if t.IsKeyword() || t.IsOperator() {
			lines = append(lines, tokenLine{name: fmt.Sprint("T", int(t)), text: t.String()})
		}
	}
	const number = `[0-9] [0-9A-Za-z_]* ("." [0-9A-Za-z_]*)?`
	return append(lines,
		tokenLine{"Name", "", `[A-Za-z_]\w*`, `[A-Za-z_][0-9A-Za-z_]*`, `[A-Za-z_][0-9A-Za-z_]*`},
		tokenLine{"Number", "", `\d\w*(\.\w*)?`, number, number},
		tokenLine{"String", "", `"([^"\\\n]|\\.)*"`, `["] ([^"\\\n] | [\\].)* ["]`, `["] ([^"\\\n] | [\\][^\n])* ["]`},
		tokenLine{"Raw", "", `\x60[^\x60]*\x60`, `[\x60] [^\x60]* [\x60]`, `0x60 (any - 0x60)* 0x60`},
		tokenLine{"Rune", "", `'([^'\\\n]|\\.)+'`, `['] ([^'\\\n] | [\\].)+ [']`, `['] ([^'\\\n] | [\\][^\n])+ [']`},
		tokenLine{"_", "", `[ \t\r\n]+`, `[ \t\r\n]+`, `[ \t\r\n]+`},
		tokenLine{"_", "", `//.*`, `"//" .*`, `"//" [^\n]*`},
		tokenLine{"_", "", `(?s)/\*.*?\*/`, `"/*" ([^*] | "*"+ [^*/])* "*"+ "/"`, `"/*" any* :>> "*/"`})
}

func jsonTokens() (lines []tokenLine) {
	for n, text := range strings.Fields("{ } [ ] : , true false null") {
		lines = append(lines, tokenLine{name: fmt.Sprint("T", n), text: text})
	}
	const number = `"-"? ("0" | [1-9][0-9]*) ("." [0-9]+)? ([eE] [+\-]? [0-9]+)?`
	return append(lines,
		tokenLine{"Number", "", `-?(0|[1-9]\d*)(\.\d+)?([eE][+-]?\d+)?`, number, number},
		tokenLine{"String", "", `"([^"\\]|\\.)*"`, `["] ([^"\\] | [\\].)* ["]`, `["] ([^"\\] | [\\][^\n])* ["]`},
		tokenLine{"_", "", `[ \t\r\n]+`, `[ \t\r\n]+`, `[ \t\r\n]+`})
}

// The peers add up the kinds of the tokens, as our program does. re2go gets its input with a zero at the end, which
// lets it test for the end only at that byte.
var (
	re2goLexer = generator{command: []string{"re2go", "--no-debug-info"}, source: `package main

func %s(b []byte) (n int) {
	var cursor, marker int
	limit := len(b) - 1
	for {
	/*!re2c
		re2c:yyfill:enable = 0;
		re2c:eof = 0;
		re2c:define:YYCTYPE = byte;
		re2c:define:YYPEEK = "b[cursor]";
		re2c:define:YYSKIP = "cursor++";
		re2c:define:YYBACKUP = "marker = cursor";
		re2c:define:YYRESTORE = "cursor = marker";
		re2c:define:YYLESSTHAN = "limit <= cursor";
%s
		* { continue }
		$ { return n }
	*/
	}
}
`, rule: func(rule string) string { return rule }}
	ragelLexer = generator{generators["Ragel"].command, generators["Ragel"].source, re2goLexer.rule}
)

const lexerEntry = `{
	Label: %q,
	Ours: func(b []byte) (n int) {
		for token := range %s.All(b) {
			n += int(token.Kind)
		}
		return n
	},
	%s
},
`

// writeLexers generates each lexer with kmpgen and its peers, prints their lines, and returns their entries in the
// program.
func writeLexers(dir string) (entries string, err error) {
	table := [][]string{{"lexer", "kmpgen", "re2go"}}
	for _, lexer := range []struct {
		name  string
		lines []tokenLine
	}{{"Go", goTokens()}, {"JSON", jsonTokens()}} {
		var tokens []gen.Regexp
		var re2go, ragel []string
		for n, line := range lexer.lines {
			kind, quoted := n+1, `"`+line.text+`"`
			if line.name == "_" {
				kind = 0
			}
			tokens = append(tokens, gen.Regexp{Name: line.name, Source: cmp.Or(line.expr, regexp.QuoteMeta(line.text))})
			re2go = append(re2go, fmt.Sprintf("%s { n += %d; continue }", cmp.Or(line.re2go, quoted), kind))
			ragel = append(ragel, fmt.Sprintf("%s => { n += %d };", cmp.Or(line.ragel, quoted), kind))
		}
		files, err := gen.GenerateLexer(tokens, gen.Options{Name: lexer.name, Package: "main"})
		lines, err := writeFirst(dir, files, err)
		hasRe2go, re2goErr := re2goLexer.generate(dir, "re2go"+lexer.name, re2go)
		hasRagel, ragelErr := ragelLexer.generate(dir, "ragel"+lexer.name, ragel)
		if err = cmp.Or(err, re2goErr, ragelErr); err != nil {
			return "", err
		}
		peers, theirLines := "", "missing"
		if text, _ := os.ReadFile(filepath.Join(dir, "re2go"+lexer.name+".go")); hasRe2go {
			peers, theirLines = "Re2go: re2go"+lexer.name+",", fmt.Sprint(strings.Count(string(text), "\n"))
		}
		if hasRagel {
			peers += "Ragel: ragel" + lexer.name + ","
		}
		entries += fmt.Sprintf(lexerEntry, lexer.name, lexer.name, peers)
		table = append(table, []string{lexer.name, fmt.Sprint(lines), theirLines})
	}
	measure.Table(os.Stdout, "Lines of lexers", table)
	return entries, nil
}

const lexersProgram = `package main

import (
	"log"

	"github.com/kmpgen/kmpgen/bench/internal/generated"
	"github.com/kmpgen/kmpgen/bench/internal/measure"
)

func main() {
	measure.Rounds = %d
	if err := generated.RaceLexers([]generated.Lexer{%s}); err != nil {
		log.Fatal(err)
	}
}
`

// raceLexers generates the lexers into a folder, and runs the program that races them.
func raceLexers(work string, rounds int) error {
	dir := filepath.Join(work, "lexers")
	if err := os.Mkdir(dir, 0o777); err != nil {
		return err
	}
	entries, err := writeLexers(dir)
	if err != nil {
		return err
	}
	if err := os.WriteFile(filepath.Join(dir, "main.go"), fmt.Appendf(nil, lexersProgram, rounds, entries),
		0o666); err != nil {
		return err
	}
	return execute(dir, "go", "run", ".")
}
