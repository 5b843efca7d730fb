package patterns

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/kmpgen/kmpgen/internal/quote"
)

// maxFileBytes bounds a pattern file, so that endless comments or empty lines are
// refused too. It leaves room for 16 MiB of patterns written as "0x89, ".
const maxFileBytes = 128 << 20

// eof is the character after the last one, and after a fatal error.
const eof = -1

// A text reads characters one at a time, whatever the encoding and line ends.
// It holds no line in memory, since a line may have no end.
type text struct {
	name    string // for messages
	notText string // the advice for a file that is not text
	in      *bufio.Reader
	wide    binary.ByteOrder // nil for UTF-8
	size    int              // bytes read

	ch      rune // the current character; any line end is '\n'
	afterCR bool
	first   bool // only spaces come before it on its line
	pos

	lastCommentEnd int // The last "*/" stands at this offset, once that is known.

	fatal error // why reading stopped early
}

// A pos is the line and column of a character, counted from 1.
type pos struct{ line, col int }

// newText starts to read r. Messages call r by the name given.
func (o *Options) newText(name string, r io.Reader) *text {
	t := &text{name: name, in: bufio.NewReader(r), pos: pos{1, 0}}
	t.notText = "save the file as UTF-8 or as UTF-16 with a byte-order mark, and give other bytes in hex, " + o.terms().Hex
	start, err := t.in.Peek(16)
	switch {
	case err != nil && err != io.EOF:
		t.fatal = err
	case bytes.HasPrefix(start, []byte("YARA")) && bytes.IndexByte(start, 0) >= 0:
		t.fatal = t.errorf(pos{1, 1}, "these are compiled YARA rules, as yarac writes them: give their source instead")
	case bytes.HasPrefix(start, []byte("\xff\xfe\x00\x00")) || bytes.HasPrefix(start, []byte("\x00\x00\xfe\xff")):
		t.fatal = t.errorf(pos{1, 1}, "the file is UTF-32: %s", t.notText)
	case bytes.HasPrefix(start, []byte("\xff\xfe")):
		t.wide = binary.LittleEndian
	case bytes.HasPrefix(start, []byte("\xfe\xff")):
		t.wide = binary.BigEndian
	}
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

// ahead returns the current character and a few hundred more. Only ASCII is reliable.
func (t *text) ahead() string {
	b, _ := t.in.Peek(2 * (maxName + 32))
	if t.wide == nil {
		b = b[:min(len(b), maxName+32)]
	}
	return string(t.ch) + string(t.narrow(b))
}

// narrow returns b with a byte for each unit of UTF-16, and a letter for one outside ASCII.
func (t *text) narrow(b []byte) (narrow []byte) {
	if t.wide == nil {
		return b
	}
	for ; len(b) >= 2; b = b[2:] {
		if unit := t.wide.Uint16(b); unit < utf8.RuneSelf {
			narrow = append(narrow, byte(unit))
		} else {
			narrow = append(narrow, 'z')
		}
	}
	return narrow
}

func (t *text) startsWith(ascii string) bool {
	if t.ch != rune(ascii[0]) {
		return false
	}
	b, _ := t.in.Peek(2 * len(ascii))
	return bytes.HasPrefix(t.narrow(b), []byte(ascii[1:]))
}

// hasCommentEnd reports whether "*/" comes later in the text. The first call reads the rest of the text into memory.
func (t *text) hasCommentEnd() bool {
	if t.lastCommentEnd == 0 {
		rest, err := io.ReadAll(io.LimitReader(t.in, int64(maxFileBytes-t.size)+utf8.UTFMax))
		if err != nil {
			t.stop(err)
		}
		t.in = bufio.NewReader(bytes.NewReader(rest))
		narrow := t.narrow(rest)
		t.lastCommentEnd = t.size + bytes.LastIndex(narrow, []byte("*/"))*len(rest)/max(len(narrow), 1)
	}
	return t.lastCommentEnd > t.size
}

// next moves to the next character.
func (t *text) next() {
	t.first = t.col == 0 || t.ch == '\n' || t.first && unicode.IsSpace(t.ch)
	if t.col++; t.ch == '\n' {
		t.pos = pos{t.line + 1, 1}
	}
	for t.fatal == nil {
		ch, err := t.decode()
		afterCR := t.afterCR
		t.afterCR = ch == '\r'
		switch {
		case err == io.EOF:
			t.ch = eof
			return
		case err != nil:
			t.stop(err)
		case t.size > maxFileBytes:
			t.stop(errors.New("the file is longer than the limit of 128 MiB"))
		case ch == 0:
			t.stop(errors.New("a NUL character, so this is not text: " + t.notText))
		case ch == '\n' && afterCR:
		case ch == '\uFEFF' && t.col == 1: // also where two files were joined
		case ch == '\r':
			t.ch = '\n'
			return
		default:
			t.ch = ch
			return
		}
	}
	t.ch = eof
}

func (t *text) decode() (rune, error) {
	if t.wide != nil {
		return t.decodeWide()
	}
	c, err := t.in.ReadByte()
	if t.size++; err != nil || c < utf8.RuneSelf {
		return rune(c), err
	}
	t.in.UnreadByte()
	ch, size, err := t.in.ReadRune()
	if t.size += size - 1; size == 1 {
		return 0, fmt.Errorf("byte %02X is not valid UTF-8 text: %s", c, t.notText)
	}
	return ch, err
}

func (t *text) decodeWide() (rune, error) {
	b, err := t.in.Peek(4)
	if len(b) == 0 || err != nil && err != io.EOF {
		return 0, err
	}
	ch, size := utf8.RuneError, 0
	if len(b) >= 2 {
		if unit := rune(t.wide.Uint16(b)); !utf16.IsSurrogate(unit) {
			ch, size = unit, 2
		} else if len(b) == 4 {
			if ch = utf16.DecodeRune(unit, rune(t.wide.Uint16(b[2:]))); ch != utf8.RuneError {
				size = 4
			}
		}
	}
	if size == 0 {
		return 0, errors.New("not valid UTF-16 text: " + t.notText)
	}
	t.size += size
	_, err = t.in.Discard(size)
	return ch, err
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
