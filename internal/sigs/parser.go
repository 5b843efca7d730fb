package sigs

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/kmpgen/kmpgen/automaton"
)

// maxName is the longest name of a signature, in bytes.
const maxName = 255

// A parser reads patterns from a text for a set.
type parser struct {
	*text
	set    *Set
	inFile bool // a pattern ends with its line, and may hold strings
}

// literalLine reads a line of a list.
func (r *parser) literalLine() (p automaton.Pattern, err error) {
	for ; !r.atLineEnd(); r.next() {
		r.set.noteCase(r.ch)
		if p.Bytes = utf8.AppendRune(p.Bytes, r.ch); !r.set.hasRoom(len(p.Bytes)) {
			r.stop(errTooLong)
		}
	}
	return p, r.fatal
}

// signatureLine reads a line of a signature file. The pattern is empty if the
// line is blank or a comment.
func (r *parser) signatureLine() (p automaton.Pattern, err error) {
	if r.skipSpace(); r.atLineEnd() || r.ch == '#' {
		return p, nil
	}
	at := r.pos
	name := r.take(maxName+1, func(ch rune) bool {
		return unicode.IsGraphic(ch) && !unicode.IsSpace(ch) && !strings.ContainsRune("=#\"`", ch)
	})
	r.skipSpace()
	switch first, defined := r.set.named[name]; {
	case len(name) > maxName:
		return p, r.errorf(at, "a name may have at most %d bytes; write NAME = BYTES", maxName)
	case !strings.ContainsFunc(name, func(ch rune) bool { return unicode.IsLetter(ch) || unicode.IsDigit(ch) }):
		return p, r.errorf(at, `expected a name with a letter or digit in it, as in PDF = "%%PDF-"`)
	case r.ch != '=':
		return p, r.errorf(r.pos, `expected "=" after the name %q (a name has no spaces; for plain lines of text use -list)`, name)
	case defined:
		return p, r.errorf(at, "the name %q is already defined at %s", name, first)
	}
	if r.set.named == nil {
		r.set.named = map[string]string{}
	}
	origin := r.place(at)
	r.set.named[name] = origin
	r.next()
	p, err = r.value()
	p.Name, p.Origin, p.Hex = name, origin, ""
	return p, err
}

func (r *parser) warnf(at pos, format string, args ...any) {
	if len(r.set.Warnings) < maxErrors {
		r.set.Warnings = append(r.set.Warnings, r.errorf(at, "warning: "+format, args...))
	}
}

func (r *parser) skipSpace() {
	for unicode.IsSpace(r.ch) && (r.ch != '\n' || !r.inFile) {
		r.next()
	}
}

// take reads the characters that ok accepts, until it has limit bytes.
func (r *parser) take(limit int, ok func(rune) bool) string {
	s := make([]byte, 0, 32)
	for ; len(s) < limit && !r.atLineEnd() && ok(r.ch); r.next() {
		s = utf8.AppendRune(s, r.ch)
	}
	return string(s)
}
