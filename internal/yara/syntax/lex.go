package syntax

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/kmpgen/kmpgen/internal/textfile"
)

// A kind is that of a token.
type kind uint8

const (
	endOfFile kind = iota
	word           // This is an identifier or a keyword.
	sigil          // This is one of $ # @ ! and a name, which may be empty or end in *.
	symbol
	integer
	float
	quoted
	regexpToken
	illegal
)

// A token is one word, literal or piece of punctuation.
type token struct {
	kind    kind
	at      Pos
	text    string // This is the token as it was written.
	value   string // This is the content of a text in quotes, or what is wrong with an illegal token.
	integer int64
}

// A lexer cuts a file into tokens.
type lexer struct {
	file *File
	next int // The text goes on at this offset after the token.
	end  int // The token before ended at this offset.
	token
}

// A bailout is the panic with which the lexer and the parser report an error.
type bailout struct{ err error }

func (l *lexer) fail(at Pos, format string, args ...any) {
	panic(bailout{l.file.Errorf(at, format, args...)})
}

// try calls parse, and returns the error with which that bails out.
func try(parse func()) (err error) {
	defer func() {
		cause := recover()
		if b, ok := cause.(bailout); ok {
			err = b.err
		} else if cause != nil {
			panic(cause)
		}
	}()
	parse()
	return nil
}

func isSpace(c byte) bool    { return c == ' ' || '\t' <= c && c <= '\r' }
func isDigit(c byte) bool    { return '0' <= c && c <= '9' }
func isHexDigit(c byte) bool { return isDigit(c) || 'a' <= c|0x20 && c|0x20 <= 'f' }
func isWordByte(c byte) bool { return isDigit(c) || c == '_' || 'a' <= c|0x20 && c|0x20 <= 'z' }

// span returns the offset of the first byte of s, from offset i on, that belongs refuses.
func span(s string, i int, belongs func(byte) bool) int {
	for i < len(s) && belongs(s[i]) {
		i++
	}
	return i
}

// rest returns the text after the token.
func (l *lexer) rest() string { return l.file.text[l.next:] }

// skipSpace moves past spaces and comments.
func (l *lexer) skipSpace() {
	for {
		l.next = span(l.file.text, l.next, isSpace)
		rest := l.rest()
		switch {
		case strings.HasPrefix(rest, "//"):
			line, _, _ := strings.Cut(rest, "\n")
			if l.file.Warning == nil && strings.Contains(strings.TrimSpace(line), "\r") {
				l.file.Warning = l.file.Errorf(Pos(l.next), "warning: this comment runs on over a carriage return, as "+
					"it does in YARA, so what follows is not read: end the file's lines with line feeds")
			}
			l.next += len(line)
		case strings.HasPrefix(rest, "/*"):
			length := strings.Index(rest[2:], "*/")
			if length < 0 {
				l.fail(Pos(l.next), "this comment is not closed")
			}
			l.next += length + len("/**/")
		default:
			return
		}
	}
}

// advance reads the next token.
func (l *lexer) advance() {
	l.end = l.next
	l.skipSpace()
	l.token = token{at: Pos(l.next)}
	rest := l.rest()
	if rest == "" {
		return
	}
	switch c := rest[0]; {
	case isDigit(c):
		l.number(rest)
	case isWordByte(c):
		l.take(word, span(rest, 0, isWordByte))
	case c == '"':
		l.take(quoted, l.delimited("string"))
		l.unquote()
	case c == '/':
		after := strings.TrimPrefix(strings.TrimPrefix(rest[l.delimited("regular expression"):], "i"), "s")
		l.take(regexpToken, len(rest)-len(after))
	case isPair(rest):
		l.take(symbol, 2)
	case strings.IndexByte("$#@!", c) >= 0:
		length := span(rest, 1, isWordByte)
		if c == '$' && strings.HasPrefix(rest[length:], "*") {
			length++
		}
		l.take(sigil, length)
	case ' ' < c && c <= '~':
		l.take(symbol, 1)
	default:
		r, size := utf8.DecodeRuneInString(rest)
		l.take(illegal, size)
		l.value = strangeCharacter(r)
	}
}

// isPair reports whether s starts with a symbol of two characters.
func isPair(s string) bool {
	switch s[:min(len(s), 2)] {
	case "==", "!=", "<=", ">=", "<<", ">>", "..":
		return true
	}
	return false
}

// strangeCharacter says what is wrong with a character that cannot start a token.
func strangeCharacter(r rune) string {
	switch {
	case r == 0:
		return "a NUL character, so this is not text: " + textfile.Advice
	case r == '\uFEFF':
		return "a byte-order mark (U+FEFF), as is left where two files were joined: delete it"
	case r == '\u00A0':
		return "a no-break space (U+00A0), as web pages have them: replace it with a plain space"
	case strings.ContainsRune("“”„‘’«»", r):
		return fmt.Sprintf(`a curly quote (%U), as word processors write them: use straight "double quotes"`, r)
	case unicode.IsSpace(r):
		return fmt.Sprintf("a special space (%U): replace it with a plain space", r)
	}
	return fmt.Sprintf("the character %U: outside strings and comments, YARA takes only printable ASCII", r)
}

// take makes a token of the given length.
func (l *lexer) take(k kind, length int) {
	l.kind = k
	l.text = l.rest()[:length]
	l.next += length
}

// delimited returns the length of the text or the regular expression that comes next.
func (l *lexer) delimited(what string) int {
	rest := l.rest()
	for i := 1; i < len(rest) && rest[i] != '\n'; i++ {
		if rest[i] == rest[0] {
			return i + 1
		}
		if rest[i] == '\\' && !strings.HasPrefix(rest[i+1:], "\n") {
			i++
		}
	}
	l.fail(l.at, "this %s is not closed on its line", what)
	return 0
}

// unquote sets the value of a text in quotes.
func (l *lexer) unquote() {
	rest := l.text[1 : len(l.text)-1]
	var decoded []byte
	for i := strings.IndexByte(rest, '\\'); i >= 0; i = strings.IndexByte(rest, '\\') {
		c, _, after, err := strconv.UnquoteChar(rest[i:], '"')
		if err != nil || !strings.Contains(`tnrx"\`, rest[i+1:i+2]) {
			l.kind = illegal
			l.at += Pos(len(l.text) - 1 - len(rest) + i)
			l.value = fmt.Sprintf(`%#q is not an escape of YARA, which has \t, \n, \r, \", \\ and \x41`, rest[i:i+2])
			return
		}
		decoded = append(decoded, rest[:i]...)
		decoded = append(decoded, byte(c))
		rest = after
	}
	l.value = string(decoded) + rest
}

// number reads the number that s starts with. Unlike in Go, 010 is ten.
func (l *lexer) number(s string) {
	from, base, end := 0, 10, span(s, 0, isDigit)
	switch {
	case strings.HasPrefix(s, "0x") && span(s, 2, isHexDigit) > 2:
		from, base, end = 2, 16, span(s, 2, isHexDigit)
	case strings.HasPrefix(s, "0o") && span(s, 2, isDigit) > 2:
		from, base, end = 2, 8, span(s, 2, isDigit)
	case strings.HasPrefix(s[end:], ".") && span(s, end+1, isDigit) > end+1:
		l.take(float, span(s, end+1, isDigit))
		return
	}
	value, err := strconv.ParseInt(s[from:end], base, 64)
	shift := 0
	if base == 10 && strings.HasPrefix(s[end:], "KB") {
		shift, end = 10, end+2
	} else if base == 10 && strings.HasPrefix(s[end:], "MB") {
		shift, end = 20, end+2
	}
	l.take(integer, end)
	l.integer = value << shift
	if err != nil || value > math.MaxInt64>>shift {
		l.kind = illegal
		l.value = fmt.Sprintf("%.40s is no integer of 64 bits", l.text)
	} else if strings.HasPrefix(s[end:], "_") && span(s, end+1, isHexDigit) > end+1 {
		l.kind = illegal
		l.value = "an underscore within a number is the syntax of Go and YARA-X, and not of YARA: drop it"
	}
}
