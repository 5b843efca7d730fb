package patterns

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/kmpgen/kmpgen/internal/quote"
	"github.com/kmpgen/kmpgen/internal/textfile"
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
	return list.read(name, in, "expressions", func(line, origin string) error {
		list.addLine(line, origin)
		return nil
	})
}

// read calls add with each line of a file and its place. The noun says what the file should have.
func (list *Expressions) read(name string, in io.Reader, noun string, add func(line, origin string) error) error {
	var errs []error
	t := new(Options).newText(quote.Line(name), in)
	t.notText = textfile.Advice
	before := len(list.All)
	for ; t.ch != eof && len(list.All) < maxExpressionLines && len(errs) < maxErrors; t.next() {
		at := t.pos
		var line []byte
		for ; !t.atLineEnd(); t.next() {
			if line = utf8.AppendRune(line, t.ch); len(line) > maxExpressionLine {
				t.stop(errors.New("the expression is longer than the limit of 64 KiB"))
			}
		}
		if err := add(string(line), t.place(at)); err != nil && t.fatal == nil {
			errs = append(errs, fmt.Errorf("%s: %w", t.place(at), err))
		}
	}
	if t.fatal == nil && errs == nil && len(list.All) == before && before < maxExpressionLines {
		return t.errorf(pos{1, 1}, "the file has no %s", noun)
	}
	return errors.Join(append(errs, t.fatal)...)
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
	opens := strings.HasPrefix(value, "`")
	if isPlainName(name) && opens && strings.HasSuffix(value[1:], "`") {
		x.Name = name
		x.Source = value[1 : len(value)-1]
		list.warnOfMistakes(line, origin, inLine)
		list.warnOfMistakes(x.Source, origin, inNamed)
	} else {
		list.warnOfMistakes(line, origin, inBare)
	}
	list.All = append(list.All, x)
}

// isPlainName reports whether a text has only letters, digits and _, and is not empty.
func isPlainName(text string) bool {
	isOther := func(r rune) bool { return r != '_' && !unicode.IsLetter(r) && !unicode.IsDigit(r) }
	return text != "" && !strings.ContainsFunc(text, isOther)
}
