package patterns

import (
	"errors"
	"unicode"
	"unicode/utf8"

	"github.com/kmpgen/kmpgen/automaton"
)

// A parser reads patterns from a text for a set.
type parser struct {
	*text
	set    *Set
	inFile bool   // a pattern ends with its line, and may hold strings and modifiers
	found  bool   // the text has a pattern
	yara   bool   // the text is a rule file, with YARA's grammar and meanings
	doubts doubts // about a list

	swallowed error // a warning of the first comment that hides the lines after it

	spare []automaton.Pattern // the forms of the last signature, whose room the next can take

	// In the first version of signature files, "//" and "/*" began names. They still do
	// in a file that has nothing newer in it.
	newer, slashNames bool
}

// lines calls line until the text ends, and returns the errors of all lines. Each call
// must move on. After an error, the rest of its line is skipped.
func (r *parser) lines(line func(*parser) error) error {
	var errs []error
	for r.ch != eof {
		if r.ch == '\n' {
			r.next()
			continue
		}
		err := line(r)
		if err == nil || r.fatal != nil {
			continue
		} else if len(errs) == maxErrors {
			r.stop(errTooManyErrors)
			break
		}
		if errs = append(errs, err); !errors.As(err, new(pastError)) {
			r.skipLine()
		}
	}
	return errors.Join(append(errs, r.fatal)...)
}

// A pastError is about a signature that the parser has read to its end.
type pastError struct{ error }

// stopAt ends the text with a fatal error at an earlier place.
func (r *parser) stopAt(at pos, cause error) {
	r.pos = at
	r.stop(cause)
}

func (r *parser) warnf(at pos, format string, args ...any) {
	r.set.warn(r.errorf(at, "warning: "+format, args...))
}

func (r *parser) skipLine() {
	for !r.atLineEnd() {
		r.next()
	}
}

// skipSpace skips spaces and comments, and with lines, also the ends of lines. It stops at
// a line that starts with a slash while that may be a name.
func (r *parser) skipSpace(lines bool) {
	for {
		switch {
		case r.isSpace() && (r.ch != '\n' || lines || !r.inFile || r.yara):
			r.next()
		case r.ch == '#' && r.inFile && !r.yara:
			r.skipLine()
		case r.ch == '/' && r.first && r.inFile && !r.yara && r.slashIsName():
			return
		case r.ch == '/' && r.startsWith("//"):
			r.newer = true
			r.skipLineComment()
		case r.ch == '/' && r.startsWith("/*"):
			r.newer = true
			r.skipComment()
		default:
			return
		}
	}
}

func (r *parser) isSpace() bool {
	return r.ch == ' ' || unicode.IsSpace(r.ch) && (!r.yara || r.ch < utf8.RuneSelf)
}

// skipLineComment skips from "//" to the end of the line. In a rule file a carriage return alone does not end
// that, which is worth a warning if more follows it.
func (r *parser) skipLineComment() {
	open := r.pos
	for returned := false; !r.atLineEnd(); r.next() {
		if returned = returned || r.ch == '\r'; returned && !r.isSpace() && r.swallowed == nil {
			r.swallowed = r.errorf(open, "warning: this comment runs on over a carriage return, as it does in YARA, "+
				"so what follows is not read: end the file's lines with line feeds")
		}
	}
}

// skipComment skips from "/*" to "*/".
func (r *parser) skipComment() {
	open := r.pos
	r.next()
	r.next()
	for last := rune(0); last != '*' || r.ch != '/'; r.next() {
		if last = r.ch; r.ch == eof {
			r.stopAt(open, errors.New("this comment is not closed"))
			return
		}
	}
	r.next()
}

// take reads the characters that ok accepts, until it has limit bytes.
func (r *parser) take(limit int, ok func(rune) bool) string {
	s := make([]byte, 0, 32)
	for ; len(s) < limit && !r.atLineEnd() && ok(r.ch); r.next() {
		s = utf8.AppendRune(s, r.ch)
	}
	return string(s)
}
