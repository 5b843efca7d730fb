package patterns

import (
	"cmp"
	"errors"
	"io"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/kmpgen/kmpgen/internal/quote"
)

// An Expression is a regular expression in the syntax of package regexp. Nothing here parses it.
type Expression struct {
	Source string
	Name   string // The name may be empty.
	Origin string // Messages about the expression start with this.
}

// Expressions gather regular expressions in order. The zero value is empty.
type Expressions struct {
	All      []Expression
	Warnings []error

	// ForPicture says that the expressions are to be drawn, which has mistakes of its own.
	ForPicture bool
}

// Reading stops past these sizes, since no set may be so large.
const (
	maxExpressionLines = 10_001
	maxExpressionLine  = 1 << 20
)

// Sources returns the text of each expression.
func (list *Expressions) Sources() (sources []string) {
	for _, x := range list.All {
		sources = append(sources, x.Source)
	}
	return sources
}

// Names returns what each expression is called: its name, or else its text.
func (list *Expressions) Names() (names []string) {
	for _, x := range list.All {
		names = append(names, cmp.Or(x.Name, x.Source))
	}
	return names
}

// regexpSyntax matches what is common in a regular expression and rare in a literal.
var regexpSyntax = lazyRegexp{source: `\[\^?[^\]]*\w-\w[^\]]*\]|\[\^[^\]]+\]|[\])][*+]|[\w\])]\{\d+(,\d*)?\}|` +
	`\w\.[*+]\??\w|\\[dwsDWS]([*+?{]|\\[dws.])|^\\b.*\\b$|\(\?[ims:]|\(\w+(\|\w+)+\)|^\^.+\$$`}

// Add adds an expression that was given with a flag.
func (list *Expressions) Add(source string) error {
	if source == "" {
		return errors.New("-regexp: the expression is empty (go generate expands $name even inside quotes: " +
			"write ${DOLLAR} for a dollar sign); write (?:) to match the empty text")
	}
	origin := "-regexp " + quote.Short(source, 24)
	list.All = append(list.All, Expression{Source: source, Origin: origin})
	list.warnOfMistakes(source, origin, inFlag)
	return nil
}

// AddFile adds the expression on each line of in. Messages call in by the name given.
func (list *Expressions) AddFile(name string, in io.Reader) error {
	t := new(Options).newText(quote.Line(name), in)
	t.notText = "save the file as UTF-8 or as UTF-16 with a byte-order mark"
	before := len(list.All)
	for ; t.ch != eof && len(list.All) < maxExpressionLines; t.next() {
		at := t.pos
		var line []byte
		for ; !t.atLineEnd(); t.next() {
			if line = utf8.AppendRune(line, t.ch); len(line) > maxExpressionLine {
				t.stop(errors.New("the expression is longer than the limit of 64 KiB"))
			}
		}
		list.addLine(string(line), t.place(at))
	}
	if t.fatal == nil && len(list.All) == before && before < maxExpressionLines {
		return t.errorf(pos{1, 1}, "the file has no expressions")
	}
	return t.fatal
}

// addLine adds the expression on a line, unless the line is blank or a comment.
func (list *Expressions) addLine(line, origin string) {
	if strings.TrimFunc(line, isBlank) == "" || line == "#" || strings.HasPrefix(line, "# ") {
		return
	}
	x := Expression{Source: line, Origin: origin}
	name, value, _ := strings.Cut(line, "=")
	name = strings.TrimFunc(name, isBlank)
	value = strings.TrimFunc(value, isBlank)
	isName := name != "" && !strings.ContainsFunc(name, func(r rune) bool {
		return r != '_' && !unicode.IsLetter(r) && !unicode.IsDigit(r)
	})
	opens := strings.HasPrefix(value, "`")
	if isName && opens && strings.HasSuffix(value[1:], "`") {
		x.Name = name
		x.Source = value[1 : len(value)-1]
		list.warnOfMistakes(line, origin, inLine)
		list.warnOfMistakes(x.Source, origin, inNamed)
	} else {
		list.warnOfMistakes(line, origin, inBare)
	}
	list.All = append(list.All, x)
}
