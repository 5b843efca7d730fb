package patterns

import (
	"strconv"
	"strings"
	"unicode/utf8"
)

// stringLiteral reads a Go string literal, interpreted or raw.
func (r *parser) stringLiteral() (text []byte, err error) {
	open, mark := r.pos, r.ch
	text = make([]byte, 0, 64)
	var spelled []byte // the start of the literal, as it was written
	for r.next(); r.ch != mark; {
		if r.atLineEnd() {
			return nil, r.errorf(open, "this string is not closed on its line")
		}
		ch, encode, spelling := r.ch, true, "-"
		if ch != '\\' || mark == '`' {
			if r.next(); ch < utf8.RuneSelf {
				spelling = string(ch)
			}
		} else {
			at := r.pos
			spelling = r.escape()
			ch, encode, _, err = strconv.UnquoteChar(spelling, '"')
			if err != nil {
				return nil, r.errorf(at, `%#q is not an escape of Go (a backslash is \\)`, spelling)
			}
		}
		if encode {
			text = utf8.AppendRune(text, ch)
		} else {
			text = append(text, byte(ch))
		}
		if len(spelled) < 1<<10 {
			spelled = append(spelled, spelling...)
		}
		if !r.set.hasRoom(len(text)) {
			r.stop(errTooLong)
		}
	}
	r.next()
	if escape := pathEscape(string(spelled)); escape != "" && mark != '`' {
		r.warnf(open, "%s is read as an escape, and not as part of a path: to keep every backslash, put the text in "+
			"`backquotes`", escape)
	}
	if hex := snortHex(string(spelled)); hex != "" {
		r.warnf(open, `%.20s is read as text, and not as Snort's hex: for bytes, close the quotes, as in "GET" 20 "/"`,
			hex)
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

var (
	windowsPath = lazyRegexp{source: `(^|\W)[A-Za-z]:\\|%\w+%\\|` +
		`^(HK(LM|CU|CR|EY_\w+)|\.\.?)\\|^\\\\\w+\\|\w\\.*\.(exe|dll|sys|bat|ini|txt|log)$`}
	anyEscape = lazyRegexp{source: `\\.[A-Za-z0-9]?`}
)

// pathEscape returns an escape in a literal that is more likely a backslash and the start of a name.
func pathEscape(spelled string) string {
	if !strings.Contains(spelled, `\`) || strings.Contains(spelled, `\x`) {
		return ""
	}
	isPath := windowsPath.get().MatchString(spelled)
	for _, escape := range anyEscape.get().FindAllString(spelled, -1) {
		if len(escape) == 3 && (strings.Contains("abfv", escape[1:2]) ||
			isPath && strings.Contains("nrt0123", escape[1:2])) {
			return escape[:2]
		}
	}
	return ""
}

var (
	hexBytes = lazyRegexp{source: `^ *([[:xdigit:]]{2} *)+$`}

	// unprintable matches what one would have to write in hex in the middle of a word of Snort's.
	unprintable = lazyRegexp{source: `(?i)^(00|0[ad]|2[02a-f]|3[a-f]|[57][b-e])+$| `}
)

// snortHex returns some bytes that a text seems to have as Snort and Suricata write them. Every
// second part between bars must be hex, and they must not all read as the items of a list.
func snortHex(text string) string {
	parts := strings.Split(text, "|")
	endsWord := func(s string, i int) bool { return s != "" && isAlphanumeric(rune(s[(i+len(s))%len(s)])) }
	found := ""
	for i := 1; i < len(parts); i += 2 {
		if i+1 == len(parts) || !hexBytes.get().MatchString(parts[i]) {
			return ""
		}
		inList := endsWord(parts[i-1], -1) && endsWord(parts[i+1], 0) &&
			(!unprintable.get().MatchString(parts[i]) || hexBytes.get().MatchString(parts[i-1]))
		if found == "" && !inList {
			found = "|" + parts[i] + "|"
		}
	}
	return found
}
