package syntax

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/kmpgen/kmpgen/internal/patterns"
)

// A kind is that of a token.
type kind int

const (
	end     kind = iota
	word         // an identifier or a keyword
	sigil        // one of $ # @ ! and a name, which may be empty or end in *
	symbol       // punctuation
	literal      // a number, a text or a regular expression
)

// A lexer cuts an excerpt into tokens. After an error it gives only the end.
type lexer struct {
	rest string
	next patterns.Place // of rest
	err  error

	kind    kind
	text    string
	at      patterns.Place
	literal Node
}

func (l *lexer) fail(at patterns.Place, format string, args ...any) {
	if l.err == nil {
		l.err = at.Errorf(format, args...)
	}
	l.kind, l.text, l.rest = end, "", ""
}

// skip moves on by n bytes, and returns them.
func (l *lexer) skip(n int) string {
	taken := l.rest[:n]
	for _, c := range []byte(taken) {
		if c == '\n' {
			l.next.Line, l.next.Col = l.next.Line+1, 1
		} else if utf8.RuneStart(c) {
			l.next.Col++
		}
	}
	l.rest = l.rest[n:]
	return taken
}

// until returns the length of the rest up to and including some text, which is looked for from an offset on.
func (l *lexer) until(from int, text string) int {
	if n := strings.Index(l.rest[from:], text); n >= 0 {
		return from + n + len(text)
	}
	return len(l.rest)
}

// span returns the offset of the first byte from some offset on that ok refuses.
func (l *lexer) span(n int, ok func(byte) bool) int {
	for n < len(l.rest) && ok(l.rest[n]) {
		n++
	}
	return n
}

func isSpace(c byte) bool { return c == ' ' || '\t' <= c && c <= '\r' }
func isDigit(c byte) bool { return '0' <= c && c <= '9' }
func isHex(c byte) bool   { return isDigit(c) || 'a' <= c|0x20 && c|0x20 <= 'f' }
func inWord(c byte) bool  { return isDigit(c) || c == '_' || 'a' <= c|0x20 && c|0x20 <= 'z' }

// advance reads the next token.
func (l *lexer) advance() {
	for l.skip(l.span(0, isSpace)); strings.HasPrefix(l.rest, "//") || strings.HasPrefix(l.rest, "/*"); l.skip(l.span(0, isSpace)) {
		if l.rest[1] == '/' {
			l.skip(l.until(2, "\n"))
		} else {
			l.skip(l.until(2, "*/"))
		}
	}
	if l.at, l.kind, l.text = l.next, end, ""; l.rest == "" {
		return
	}
	switch c, two := l.rest[0], l.rest[:min(2, len(l.rest))]; {
	case isDigit(c):
		l.number()
	case c == '"':
		l.quoted()
	case c == '/':
		n := l.delimited()
		for _, flag := range []string{"i", "s"} {
			if strings.HasPrefix(l.rest[n:], flag) {
				n++
			}
		}
		l.take(n, Node{Op: RegexpLit, Type: Regexp, Text: l.rest[:n]})
	case inWord(c):
		l.kind, l.text = word, l.skip(l.span(0, inWord))
	case slices.Contains([]string{"==", "!=", "<=", ">=", "<<", ">>", ".."}, two):
		l.kind, l.text = symbol, l.skip(2)
	case strings.IndexByte("$#@!", c) >= 0:
		n := l.span(1, inWord)
		if c == '$' && strings.HasPrefix(l.rest[n:], "*") {
			n++
		}
		l.kind, l.text = sigil, l.skip(n)
	case c > ' ' && c < 0x7F:
		l.kind, l.text = symbol, l.skip(1)
	default:
		l.fail(l.at, "outside strings and comments, YARA takes only printable ASCII")
	}
}

// take makes a literal of the next n bytes.
func (l *lexer) take(n int, value Node) {
	l.kind, l.text, l.literal = literal, l.skip(n), value
	l.literal.At = l.at
}

// delimited returns the length of the text or the expression that comes next.
func (l *lexer) delimited() int {
	for n := 1; n < len(l.rest); n++ {
		if l.rest[n] == '\\' {
			n++
		} else if l.rest[n] == l.rest[0] {
			return n + 1
		}
	}
	return len(l.rest)
}

func (l *lexer) quoted() {
	n := l.delimited()
	var text []byte
	for rest := l.rest[1:max(n-1, 1)]; rest != ""; {
		if rest[0] != '\\' {
			text, rest = append(text, rest[0]), rest[1:]
			continue
		}
		c, _, after, err := strconv.UnquoteChar(rest, '"')
		if err != nil || !strings.Contains(`tnrx"\`, rest[1:2]) {
			l.fail(l.at, `this text has an escape that YARA lacks, which has \t, \n, \r, \", \\ and \x41`)
			return
		}
		text, rest = append(text, byte(c)), after
	}
	l.take(n, Node{Op: TextLit, Type: Text, Text: string(text)})
}

// number reads one. Unlike in Go, 010 is ten.
func (l *lexer) number() {
	from, base, n := 0, 10, l.span(0, isDigit)
	if strings.HasPrefix(l.rest, "0x") && l.span(2, isHex) > 2 {
		from, base, n = 2, 16, l.span(2, isHex)
	} else if strings.HasPrefix(l.rest, "0o") && l.span(2, isDigit) > 2 {
		from, base, n = 2, 8, l.span(2, isDigit)
	} else if strings.HasPrefix(l.rest[n:], ".") && l.span(n+1, isDigit) > n+1 {
		n = l.span(n+1, isDigit)
		value, _ := strconv.ParseFloat(l.rest[:n], 64) // one that is too large is infinite, as in YARA
		l.take(n, Node{Op: FloatLit, Type: Float, Float: value})
		return
	}
	value, err := strconv.ParseInt(l.rest[from:n], base, 64)
	shift := 0
	if unit := l.rest[n:min(n+2, len(l.rest))]; base == 10 && unit == "KB" {
		shift, n = 10, n+2
	} else if base == 10 && unit == "MB" {
		shift, n = 20, n+2
	}
	if err != nil || value > math.MaxInt64>>shift {
		l.fail(l.at, "%.40s is no integer of 64 bits", l.rest[:n])
		return
	}
	l.take(n, Node{Op: IntLit, Type: Int, Int: value << shift})
}
