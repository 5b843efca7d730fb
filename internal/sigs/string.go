package sigs

import (
	"regexp"
	"strconv"
	"unicode/utf8"
)

// snortHex matches bytes as Snort and Suricata write them within text.
var snortHex = regexp.MustCompile(`\| *([[:xdigit:]]{2} *)+\|`)

// stringLiteral reads a Go string literal, interpreted or raw. YARA's escapes are among Go's.
func (r *parser) stringLiteral() (text []byte, err error) {
	open, mark := r.pos, r.ch
	for r.next(); r.ch != mark; {
		if r.atLineEnd() {
			return nil, r.errorf(open, "this string is not closed on its line")
		}
		ch, encode := r.ch, true
		if ch != '\\' || mark == '`' {
			r.next()
		} else {
			at := r.pos
			escape := r.escape()
			if ch, encode, _, err = strconv.UnquoteChar(escape, '"'); err != nil {
				return nil, r.errorf(at, `%#q is not an escape of Go (a backslash is \\)`, escape)
			}
		}
		if encode {
			r.set.noteCase(ch)
			text = utf8.AppendRune(text, ch)
		} else {
			text = append(text, byte(ch))
		}
		if !r.set.hasRoom(len(text)) {
			r.stop(errTooLong)
		}
	}
	r.next()
	if hex := snortHex.Find(text); hex != nil {
		r.warnf(open, `%.20s is read as text, and not as Snort's hex: for bytes, close the quotes, as in "GET" 20 "/"`, hex)
	}
	return text, nil
}

// escape reads a backslash and as many characters as the next one calls for.
func (r *parser) escape() string {
	r.next()
	length := 1
	switch r.ch {
	case 'x', '0', '1', '2', '3', '4', '5', '6', '7':
		length = 3
	case 'u':
		length = 5
	case 'U':
		length = 9
	}
	return `\` + r.take(length, func(ch rune) bool { return length == 1 || ch != '"' })
}
