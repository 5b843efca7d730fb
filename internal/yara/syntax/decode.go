package syntax

import (
	"errors"
	"io"
	"strings"
	"unicode/utf16"
	"unicode/utf8"
)

// maxFileBytes bounds a rule file, so that endless input is refused.
const maxFileBytes = 128 << 20

const (
	byteOrderMark = "\uFEFF"
	saveAdvice    = "save the file as UTF-8, or as UTF-16 with a byte-order mark"
)

// decode returns the text of a rule file. That need not be valid UTF-8, since YARA takes any byte within strings and
// comments. With an error, decode returns the text before the fault.
func decode(r io.Reader, size int64) (string, error) {
	var all strings.Builder
	all.Grow(int(min(size, maxFileBytes)))
	_, err := io.CopyBuffer(&all, io.LimitReader(r, maxFileBytes+1), make([]byte, 4<<10))
	text := all.String()
	start := text[:min(len(text), 16)]
	switch {
	case err != nil:
		return "", err
	case len(text) > maxFileBytes:
		return "", errors.New("the file is longer than the limit of 128 MiB")
	case strings.HasPrefix(start, "YARA-X"), strings.HasPrefix(start, "YARA") && strings.Contains(start, "\x00"):
		return "", errors.New("these are compiled YARA rules, as yarac writes them: give their source instead")
	case strings.HasPrefix(start, "\xff\xfe\x00\x00"), strings.HasPrefix(start, "\x00\x00\xfe\xff"):
		return "", errors.New("the file is UTF-32: " + saveAdvice)
	case strings.HasPrefix(start, "\xff\xfe"):
		return decodeUTF16(text, 0)
	case strings.HasPrefix(start, "\xfe\xff"):
		return decodeUTF16(text, 1)
	case len(start) >= 4 && (start[0] == 0) != (start[1] == 0) && (start[0]|start[2] == 0 || start[1]|start[3] == 0):
		return "", errors.New("the file seems to be UTF-16 with no byte-order mark: " + saveAdvice)
	}
	return strings.TrimPrefix(text, byteOrderMark), nil
}

// decodeUTF16 returns text as UTF-8 with line feeds. The low byte of each unit has the index low.
func decodeUTF16(text string, low int) (string, error) {
	unit := func(i int) rune { return rune(text[i+low]) | rune(text[i+1-low])<<8 }
	var out []byte
	last := '\n'
	for i := 0; i < len(text); i += 2 {
		isValid := i+2 <= len(text)
		var r rune
		if isValid {
			r = unit(i)
		}
		if utf16.IsSurrogate(r) {
			i += 2
			isValid = i+2 <= len(text) && utf16.DecodeRune(r, unit(i)) != utf8.RuneError
			if isValid {
				r = utf16.DecodeRune(r, unit(i))
			}
		}
		switch {
		case !isValid:
			return string(out), errors.New("not valid UTF-16 text: " + saveAdvice)
		case r == '\r':
			out = append(out, '\n')
		case r == '\n' && last == '\r':
		case r == '\uFEFF' && (last == '\n' || last == '\r'): // A mark also stands where two files were joined.
		default:
			out = utf8.AppendRune(out, r)
		}
		last = r
	}
	return string(out), nil
}
