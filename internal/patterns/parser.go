package patterns

import (
	"errors"
	"unicode"
	"unicode/utf8"
)

// A parser reads patterns from a text for a set.
type parser struct {
	*text
	set    *Set
	inFile bool   // a pattern ends with its line, and may hold strings and modifiers
	found  bool   // the text has a pattern
	doubts doubts // about a list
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

// skipSpace skips spaces and comments, and with lines, also the ends of lines.
func (r *parser) skipSpace(lines bool) {
	for {
		switch {
		case unicode.IsSpace(r.ch) && (r.ch != '\n' || lines || !r.inFile):
			r.next()
		case r.ch == '#' && r.inFile:
			r.skipLine()
		case r.ch == '/' && r.startsWith("//"):
			r.skipLine()
		case r.ch == '/' && r.startsWith("/*") && !r.atUnclosedName():
			r.skipComment()
		default:
			return
		}
	}
}

// atUnclosedName reports whether the "/*" at hand can only be the start of a name, as in the line /*star = "*".
func (r *parser) atUnclosedName() bool {
	return r.first && r.inFile && startsSignature("_"+r.ahead()[1:]) && !r.hasCommentEnd()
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
