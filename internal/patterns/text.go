package patterns

import (
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/kmpgen/kmpgen/internal/quote"
	"github.com/kmpgen/kmpgen/internal/textfile"
)

// eof is the character after the last one, and after a fatal error.
const eof = -1

// A text reads characters one at a time, whatever the line ends.
type text struct {
	name    string // Messages call the text this.
	notText string // This is the advice for a file that is not text.
	rest    string // This comes after the current character.
	cutOff  error  // The text ends early for this reason, if the reason is not nil.

	ch    rune // This is the current character. Any line end is '\n'.
	first bool // Only spaces come before that character on its line.
	pos

	afterComments int // The text from its last "*/" on has this many bytes, or else this is more than the text has.

	fatal error // Reading has stopped early for this reason.
}

// A pos is the line and column of a character, counted from 1.
type pos struct{ line, col int }

// newText starts to read r. Messages call r by the name given.
func (o *Options) newText(name string, r io.Reader) *text {
	t := &text{name: name, pos: pos{1, 0}}
	t.notText = textfile.Advice + ", and give other bytes in hex, " + o.terms().Hex
	t.rest, t.cutOff = textfile.Read(r, 0)
	t.afterComments = len(t.rest) - strings.LastIndex(t.rest, "*/")
	t.next()
	return t
}

func (t *text) errorf(at pos, format string, args ...any) error {
	return fmt.Errorf("%s: %s", t.place(at), fmt.Sprintf(format, args...))
}

func (t *text) place(at pos) string {
	return t.name + ":" + strconv.Itoa(at.line) + ":" + strconv.Itoa(at.col)
}

// stop ends the text with a fatal error at the current character.
func (t *text) stop(cause error) {
	if t.fatal == nil {
		t.fatal = fmt.Errorf("%s: %w", t.place(t.pos), cause)
	}
	t.ch = eof
}

func (t *text) atLineEnd() bool { return t.ch == '\n' || t.ch == eof }

// ahead returns the current character and a few hundred more.
func (t *text) ahead() string { return string(t.ch) + t.rest[:min(len(t.rest), maxName+32)] }

func (t *text) startsWith(ascii string) bool {
	return t.ch == rune(ascii[0]) && strings.HasPrefix(t.rest, ascii[1:])
}

// hasCommentEnd reports whether "*/" comes later in the text, apart from the next character.
func (t *text) hasCommentEnd() bool { return t.afterComments < len(t.rest) }

// next moves to the next character.
func (t *text) next() {
	t.first = t.col == 0 || t.ch == '\n' || t.first && unicode.IsSpace(t.ch)
	t.col++
	if t.ch == '\n' {
		t.pos = pos{t.line + 1, 1}
	}
	if t.col == 1 {
		t.rest = strings.TrimLeft(t.rest, "\uFEFF") // A byte-order mark stands where two files were joined.
	}
	ch, size := utf8.DecodeRuneInString(t.rest)
	switch {
	case t.fatal != nil || size == 0 && t.cutOff == nil:
		t.ch = eof
	case size == 0 || t.cutOff != nil && !utf8.FullRuneInString(t.rest):
		t.stop(t.cutOff)
	case ch == utf8.RuneError && size == 1:
		t.stop(fmt.Errorf("byte %02X is not valid UTF-8 text: %s", t.rest[0], t.notText))
	case ch == 0:
		t.stop(errors.New("a NUL character, so this is not text: " + t.notText))
	case ch == '\r':
		t.ch, t.rest = '\n', strings.TrimPrefix(t.rest[size:], "\n")
	default:
		t.ch, t.rest = ch, t.rest[size:]
	}
}

// ReadText returns the text in r, with the encodings and line ends of a pattern
// file, as UTF-8 with line feeds. Messages call r by the name given.
func ReadText(name string, r io.Reader) (string, error) {
	var all strings.Builder
	t := new(Options).newText(quote.Line(name), r)
	for ; t.ch != eof; t.next() {
		all.WriteRune(t.ch)
	}
	return all.String(), t.fatal
}
