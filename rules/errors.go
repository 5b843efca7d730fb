package rules

import (
	"errors"
	"io/fs"

	"github.com/kmpgen/kmpgen/internal/yara/syntax"
)

// An Error describes an error or a warning about some rules. [errors.As] finds one in every error of loading, and in
// everything that is passed to [Options.Warn]. An error of loading may join several.
type Error struct {
	File         string // File is empty if no one file is at fault.
	Line, Column int    // These count from 1, and are 0 if no one place is at fault.
	Message      string
}

func (e *Error) Error() string {
	if e.Line == 0 {
		return e.Message
	}
	return (*syntax.Error)(e).Error()
}

// A described error has the text and the causes of another, and an [Error] besides.
type described struct {
	error
	description *Error
}

func (d described) Unwrap() error { return d.error }

// As makes [errors.As] find the description.
func (d described) As(target any) bool {
	wanted, ok := target.(**Error)
	if ok {
		*wanted = d.description
	}
	return ok
}

// describe gives an [Error] to err, or to each of the errors that err joins.
func describe(err error) error {
	if joined, ok := err.(interface{ Unwrap() []error }); ok {
		var all []error
		for _, err := range joined.Unwrap() {
			all = append(all, describe(err))
		}
		return errors.Join(all...)
	}
	if located := (*syntax.Error)(nil); errors.As(err, &located) {
		return described{err, (*Error)(located)}
	}
	description := &Error{Message: err.Error()}
	if ofPath := (*fs.PathError)(nil); errors.As(err, &ofPath) {
		description.File = ofPath.Path
	}
	return described{err, description}
}
