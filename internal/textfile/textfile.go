// Package textfile turns a file of patterns, expressions or rules into text, before any parser sees it.
package textfile

import (
	"encoding/binary"
	"errors"
	"io"
	"strings"
	"unicode/utf16"
)

// MaxBytes bounds a file, so that endless input is refused. It leaves room for 16 MiB of patterns written as "0x89, ".
const MaxBytes = 128 << 20

// Advice says how to save a file that is refused for its encoding.
const Advice = "save the file as UTF-8, or as UTF-16 with a byte-order mark"

const byteOrderMark = "\uFEFF"

// ErrCompiledRules is the error for the output of a compiler of YARA rules.
var ErrCompiledRules = errors.New("these are compiled YARA rules, as yarac writes them: give their source instead")

// Read returns the text of a file whose size is about sizeHint, without its byte-order mark. A file that is not UTF-16
// keeps its bytes, which need not be valid UTF-8. With an error, Read returns the text before the fault.
func Read(r io.Reader, sizeHint int64) (string, error) {
	var all strings.Builder
	all.Grow(int(min(sizeHint, MaxBytes)))
	_, err := io.CopyBuffer(&all, io.LimitReader(r, MaxBytes+1), make([]byte, 4<<10))
	data := all.String()
	if len(data) > MaxBytes {
		data, err = data[:MaxBytes], errors.New("the file is longer than the limit of 128 MiB")
	}
	start := data[:min(len(data), 16)]
	switch {
	case strings.HasPrefix(start, "YARA") && strings.Contains(start, "\x00"):
		return "", ErrCompiledRules
	case strings.HasPrefix(start, "\xff\xfe\x00\x00"), strings.HasPrefix(start, "\x00\x00\xfe\xff"):
		return "", errors.New("the file is UTF-32: " + Advice)
	case strings.HasPrefix(start, "\xff\xfe"):
		return fromUTF16(data, binary.LittleEndian, err)
	case strings.HasPrefix(start, "\xfe\xff"):
		return fromUTF16(data, binary.BigEndian, err)
	case len(start) >= 4 && (start[0] == 0) != (start[1] == 0) && (start[0]|start[2] == 0 || start[1]|start[3] == 0):
		return "", errors.New("the file seems to be UTF-16 with no byte-order mark: " + Advice)
	}
	return strings.TrimPrefix(data, byteOrderMark), err
}

// fromUTF16 returns some data as UTF-8 with line feeds. The error is readErr, unless the data is not valid.
func fromUTF16(data string, order binary.ByteOrder, readErr error) (string, error) {
	units := make([]uint16, len(data)/2)
	binary.Decode([]byte(data), order, units)
	runes := utf16.Decode(units)
	valid := 0 // A lone surrogate is the only unit that does not survive being decoded and encoded again.
	for _, unit := range utf16.Encode(runes) {
		if unit != units[valid] {
			runes = utf16.Decode(units[:valid])
			break
		}
		valid++
	}
	var text strings.Builder
	for line := range strings.Lines(strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(string(runes))) {
		text.WriteString(strings.TrimLeft(line, byteOrderMark)) // A mark also stands where two files were joined.
	}
	if 2*valid < len(data) && readErr == nil {
		return text.String(), errors.New("not valid UTF-16 text: " + Advice)
	}
	return text.String(), readErr
}
