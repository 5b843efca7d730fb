package syntax

import (
	"fmt"
	"unicode/utf8"

	"github.com/kmpgen/kmpgen/internal/quote"
)

// A Pos is the offset of a byte in the text of a file.
type Pos int32

// Position returns the line and the column of a place, counted from 1. It counts on from the place that it was last
// asked about, and so it is not safe for concurrent use.
func (f *File) Position(at Pos) (line, column int) {
	if at < f.last || f.line == 0 {
		f.last, f.line, f.column = 0, 1, 1
	}
	for ; f.last < at; f.last++ {
		if c := f.text[f.last]; c == '\n' {
			f.line++
			f.column = 1
		} else if utf8.RuneStart(c) {
			f.column++
		}
	}
	return f.line, f.column
}

// Place returns a place as messages show it.
func (f *File) Place(at Pos) string {
	line, column := f.Position(at)
	return fmt.Sprintf("%s:%d:%d", quote.Line(f.Name), line, column)
}

// An Error is an error or a warning about a place in a file.
type Error struct {
	File         string
	Line, Column int
	Message      string
}

func (e *Error) Error() string {
	return fmt.Sprintf("%s:%d:%d: %s", quote.Line(e.File), e.Line, e.Column, e.Message)
}

// Errorf returns an [*Error] about a place.
func (f *File) Errorf(at Pos, format string, args ...any) error {
	line, column := f.Position(at)
	return &Error{f.Name, line, column, fmt.Sprintf(format, args...)}
}

// Errorf returns an [*Error] about the rule as a whole.
func (r *Rule) Errorf(format string, args ...any) error { return r.File.Errorf(r.At, format, args...) }
