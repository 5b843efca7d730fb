//go:build long

package diagram

import (
	"errors"
	"fmt"
	"regexp"
	"strings"
	"testing"

	"github.com/kmpgen/kmpgen/automaton"
	"github.com/kmpgen/kmpgen/internal/explain"
	"github.com/kmpgen/kmpgen/internal/testkit/oracle"
	"github.com/kmpgen/kmpgen/internal/testkit/testenv"
)

// TestTikZCompiles has pdflatex set pictures in a plain article, and reads their text back.
func TestTikZCompiles(t *testing.T) {
	t.Parallel()
	pdflatex, pdftotext := testenv.Tool(t, "pdflatex"), testenv.Tool(t, "pdftotext")
	named := func(names ...string) *automaton.Automaton {
		var c oracle.Case
		for i, name := range names {
			c.Patterns = append(c.Patterns, automaton.Pattern{Name: name, Bytes: []byte{'a', 'a' + byte(i)}})
		}
		return c.Automaton()
	}
	hostile := []string{`\input{nowhere}\end{document}`, `}%#1$x^^5c_&~`, `"<<|>>--,,;[1pt]`}
	pictures := []struct {
		a    *automaton.Automaton
		opts Options
		want []string
	}{
		{slides[0], Options{Alphabet: []byte("abc")}, []string{"ababac", "b,c", "Anyotherbyte"}},
		{slides[0], Options{View: Both, Text: []byte("ab{ab%")}, []string{"Dashed:", "textab{ab%"}},
		{slides[3], Options{View: Fail}, []string{`\x89PNG\r\n\x1a\n`}},
		{slides[8], Options{View: Fail}, []string{"hers", "also[he]"}},
		{literals(true, strings.Repeat("ab c", 49)), Options{}, []string{"196"}},
		{named(hostile...), Options{}, hostile},
		{literals(false, "a%{"), Options{Text: []byte(`\a%`), Frame: &Frame{3}}, []string{"text", "pattern", "justread"}},
		{slides[1], Options{View: Fail, Knuth: true, Direction: Down}, []string{"Knuth", "next-1"}},
		{literals(false, "колокол"), Options{Chars: true, Alphabet: []byte("кол")}, []string{"3A"}},
		{literals(false, "é«ß語🙂e\u0301\u202e"), Options{Chars: true, Bare: true}, []string{"ß", "AB", "8A"}},
	}
	dir, document := testenv.NewDir(t), "\\documentclass{article}\\usepackage{tikz}\\pagestyle{empty}\\begin{document}\n"
	for i, p := range pictures {
		p.opts.Format = TikZ
		dir.Write(fmt.Sprint(i, ".tex"), string(render(t, p.a, p.opts)))
		document += fmt.Sprintf("\\setbox0\\hbox{\\input{%d}}\\ifdim\\wd0>360pt\\errmessage{too wide}\\fi\n", i) +
			"\\pdfpageheight\\dimexpr\\ht0+2in\\relax\\shipout\\box0\n"
	}
	dir.Write("all.tex", document+"\\end{document}\n")
	if log := dir.Run(pdflatex, "-halt-on-error", "-interaction=nonstopmode", "-no-shell-escape", "all.tex"); strings.Contains(log, "Font Warning") {
		t.Error(log)
	}
	for i, page := range strings.Split(dir.Run(pdftotext, "-raw", "all.pdf", "-"), "\f")[:len(pictures)] {
		for _, want := range pictures[i].want {
			if !strings.Contains(strings.Join(strings.Fields(page), ""), want) {
				t.Errorf("picture %d lacks %s:\n%s", i, want, page)
			}
		}
	}
}

// TestTablesCompile has pdflatex set the tables of patterns that are full of its commands, and reads their text back.
func TestTablesCompile(t *testing.T) {
	t.Parallel()
	pdflatex, pdftotext := testenv.Tool(t, "pdflatex"), testenv.Tool(t, "pdftotext")
	const name = `\input{nowhere}%#1$&~^^5c`
	set := oracle.Case{Patterns: []automaton.Pattern{{Name: name, Bytes: []byte("*[")}, {Bytes: []byte("[_é")}}}
	var document strings.Builder
	document.WriteString(`\documentclass{article}\pdfpagewidth=40in\begin{document}` + "\n")
	for _, a := range []*automaton.Automaton{slides[0], slides[3], literals(false, "[&}]"), set.Automaton()} {
		for _, chars := range []bool{false, a != slides[3]} {
			u, err := explain.New(a, chars)
			if err == nil {
				err = errors.Join(u.Table(&document, explain.LaTeX), u.Derivation(&document, explain.LaTeX))
			}
			if err != nil {
				t.Fatal(err)
			}
		}
	}
	dir := testenv.NewDir(t)
	dir.Write("all.tex", document.String()+"\\end{document}\n")
	dir.Run(pdflatex, "-halt-on-error", "-interaction=nonstopmode", "-no-shell-escape", "all.tex")
	text := strings.Join(strings.Fields(dir.Run(pdftotext, "-raw", "all.pdf", "-")), "")
	for _, want := range []string{"ababac", `\x89PNG`, "[&}]", name} {
		if !strings.Contains(text, want) {
			t.Errorf("the tables lack %s", want)
		}
	}
}

// TestTikZFitsAnyDocument sets pictures in narrow lines, and in languages that make commands of punctuation.
func TestTikZFitsAnyDocument(t *testing.T) {
	t.Parallel()
	pdflatex, dir := testenv.Tool(t, "pdflatex"), testenv.NewDir(t)
	var inputs []string
	for i, a := range []*automaton.Automaton{slides[0], slides[3], slides[8], literals(false, `<a.b>"c:;!?'=~`), literals(false, strings.Repeat("ab c", 12))} {
		for _, view := range []View{DFA, Both} {
			name := fmt.Sprint(i, view)
			dir.Write(name+".tex", string(render(t, a, Options{Format: TikZ, View: view})))
			inputs = append(inputs, `\input{`+name+"}\n\n")
		}
	}
	pages, frames := strings.Join(inputs, ""), `\begin{frame}`+strings.Join(inputs, `\end{frame}\begin{frame}`)+`\end{frame}`
	for preamble, body := range map[string]string{
		`{article}\usepackage[spanish]{babel}`: pages, `[twocolumn]{article}`: pages, `{beamer}`: frames,
	} {
		dir.Write("all.tex", `\documentclass`+preamble+`\usepackage{tikz}\begin{document}`+"\n"+body+`\end{document}`)
		log := dir.Run(pdflatex, "-halt-on-error", "-interaction=nonstopmode", "-no-shell-escape", "-jobname", fmt.Sprint("job", len(preamble)), "all.tex")
		if wide := regexp.MustCompile(`Overfull .hbox.*`).FindAllString(log, -1); wide != nil {
			t.Errorf("%s: %q", preamble, wide)
		}
	}
}
