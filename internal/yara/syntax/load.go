package syntax

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
)

// maxIncludes is how deep rule files may include each other, as in YARA.
const maxIncludes = 16

// A Consumer is given what a loader reads, in order. An error that it returns makes the file a broken one.
type Consumer interface {
	Import(f *File, module *Import, scope *Scope) error
	Rule(r *Rule, scope *Scope) error

	// Mark returns a function that takes back all that the consumer is given from now on.
	Mark() (undo func())
}

// A Scope is a file that was named or found in a folder, together with all that it has included so far.
type Scope struct {
	Namespace string
	Files     map[*File]bool
}

// add enters a file, and what that includes.
func (s *Scope) add(f *File) {
	if !s.Files[f] {
		s.Files[f] = true
		for _, included := range f.includes {
			s.add(included)
		}
	}
}

// Options say how a loader reads.
type Options struct {
	FS         fs.FS // If this is not nil, paths lead into it.
	SkipBroken bool  // A file that has errors is left out, with a warning.

	// Isolate gives each file that is named or found in a folder a namespace, which has the name of that file.
	Isolate bool

	// SkipIncludes makes it a warning, and not an error, if a text that is no file has an include.
	SkipIncludes bool

	// StringsOnly says that conditions do not matter. A folder is then read strictly in order of name, which numbers
	// the strings, and its hidden files are read too.
	StringsOnly bool

	// The messages offer this advice for strings outside any rule, and for an include that cannot be followed.
	StringsAdvice, IncludeAdvice string
}

// A Loader hands the rules of files, folders and their includes to a consumer. It reads no file twice.
type Loader struct {
	Options
	Files    []fs.FileInfo // These have been opened.
	Warnings []error

	// Namespace is the namespace of the rules that are read next.
	Namespace string

	isolated []*File // These wait for Finish.
	consumer Consumer
	parsed   fileMap[*File]
	state    map[*File]fileState
	history  []*File          // These have been handed over, in this order.
	waiting  map[string]*File // Each name is declared by a file that waits for another to include it.
}

// A fileState says what has become of a file that has been parsed.
type fileState uint8

const (
	unread fileState = iota
	handedOver
	leftOut
)

// NewLoader returns a loader that has read nothing.
func NewLoader(consumer Consumer, opts Options) *Loader {
	return &Loader{Options: opts, consumer: consumer, parsed: fileMap[*File]{}, state: map[*File]fileState{}}
}

// A brokenError is the first error of a rule file.
type brokenError struct{ error }

func (e brokenError) Unwrap() error { return e.error }

// IsBroken reports whether [Options.SkipBroken] would have left out a file, and not given err.
func IsBroken(err error) bool { return errors.As(err, new(brokenError)) }

// Load reads a rule file, or every .yar and .yara file below a folder.
func (l *Loader) Load(path string) error {
	info, err := l.stat(path)
	if err != nil {
		return err
	}
	if info.IsDir() {
		return l.loadFolder(path, info)
	}
	return l.loadRoot(l.parsePath(path, info))
}

// LoadReader reads the rules in r. Messages call r by the name given. If r is an open file, its includes are followed.
func (l *Loader) LoadReader(name string, r io.Reader) error {
	if file, ok := r.(*os.File); ok {
		path := ""
		if file != os.Stdin {
			path = file.Name()
		}
		if info, err := file.Stat(); err == nil {
			return l.loadRoot(l.parse(name, path, info, r))
		}
	}
	return l.loadRoot(Parse(name, r, 0, l.StringsAdvice))
}

// LoadText reads the rules in a text, which has a name for messages and perhaps a path, but cannot include files.
func (l *Loader) LoadText(name, path, text string) error {
	f := Parse(name, strings.NewReader(text), int64(len(text)), l.StringsAdvice)
	f.Path = path
	return l.loadRoot(f)
}

// parse returns the tree of a file, which it reads from r unless it has done so before.
func (l *Loader) parse(name, path string, info fs.FileInfo, r io.Reader) *File {
	f := l.parsed.get(info)
	if f == nil {
		f = Parse(name, r, info.Size(), l.StringsAdvice)
		f.Path = path
		f.hasFolder = true
		l.parsed.add(info, f)
		l.Files = append(l.Files, info)
	}
	return f
}

// parsePath is like parse for a file that is not open.
func (l *Loader) parsePath(path string, info fs.FileInfo) *File {
	if f := l.parsed.get(info); f != nil {
		return f
	}
	r, err := l.open(path)
	if err != nil {
		return &File{Name: path, Err: err}
	}
	defer r.Close()
	return l.parse(path, path, info, r)
}

// loadRoot hands over a file that no other file has asked for.
func (l *Loader) loadRoot(f *File) error {
	if l.Isolate {
		l.isolated = append(l.isolated, f)
		return nil
	}
	return l.load(f, l.newScope(f), 0)
}

func (l *Loader) newScope(root *File) *Scope {
	return &Scope{Namespace: l.Namespace, Files: map[*File]bool{root: true}}
}

// load hands over a file at some depth of includes, unless it has been read. With SkipBroken it leaves out a file that
// has errors.
func (l *Loader) load(f *File, scope *Scope, depth int) error {
	if l.state[f] != unread {
		delete(scope.Files, f)
		scope.add(f)
		return nil
	}
	scope.Files[f] = true
	if !l.SkipBroken {
		return l.handOver(f, scope, depth)
	}
	if err := l.attempt(f, scope, depth); err != nil {
		l.Warnings = append(l.Warnings, fmt.Errorf("warning: left out a broken file: %w", err))
	}
	return nil
}

// attempt hands over a file. If that has an error, attempt takes back the file and what the file has included.
func (l *Loader) attempt(f *File, scope *Scope, depth int) error {
	undo, before := l.consumer.Mark(), len(l.history)
	var first brokenError
	if !errors.As(l.handOver(f, scope, depth), &first) {
		return nil
	}
	undo()
	for _, included := range l.history[before:] {
		if l.state[included] == handedOver {
			l.state[included] = unread // Another file may include it too.
		}
	}
	l.history = l.history[:before]
	l.state[f] = leftOut
	return first.error
}

// handOver gives the items of a file to the consumer, up to the first error.
func (l *Loader) handOver(f *File, scope *Scope, depth int) (err error) {
	l.state[f] = handedOver
	l.history = append(l.history, f)
	for i := 0; i < len(f.Items) && err == nil; i++ {
		switch item := f.Items[i].(type) {
		case *Import:
			err = l.consumer.Import(f, item, scope)
		case *Include:
			err = l.include(f, item, scope, depth)
		case *Rule:
			if err = l.loadMentioned(item); err == nil {
				err = l.consumer.Rule(item, scope)
			}
		}
	}
	if err == nil {
		err = f.Err
	}
	if err != nil && !IsBroken(err) {
		err = brokenError{err}
	}
	if err != nil {
		return errors.Join(err, f.Warning)
	}
	if f.Warning != nil {
		l.Warnings = append(l.Warnings, f.Warning)
	}
	return nil
}

// include reads the file that a directive of f names.
func (l *Loader) include(f *File, directive *Include, scope *Scope, depth int) error {
	if !f.hasFolder {
		advice := l.IncludeAdvice + ", or put the included text in its place"
		if !l.SkipIncludes {
			return f.Errorf(directive.At, "include is followed only from a file, so %q cannot be read: %s",
				directive.Path, advice)
		}
		l.Warnings = append(l.Warnings, f.Errorf(directive.At,
			"warning: include is followed only from a file, so the rules of %q are missing: %s",
			directive.Path, advice))
		return nil
	}
	included, err := l.resolve(f, directive)
	if err != nil {
		return err
	}
	if depth == maxIncludes {
		return f.Errorf(directive.At, "includes are nested deeper than the limit of %d", maxIncludes)
	}
	f.includes = append(f.includes, included)
	return l.load(included, scope, depth+1)
}

// resolve returns the tree of the file that a directive of f names.
func (l *Loader) resolve(f *File, directive *Include) (*File, error) {
	folder, _ := filepath.Split(f.Path)
	path := l.join(folder, directive.Path)
	info, err := l.stat(path)
	if err != nil {
		return nil, f.Errorf(directive.At, "cannot include this file: %v", err)
	}
	if !info.Mode().IsRegular() {
		return nil, f.Errorf(directive.At, "cannot include %s, which is not a regular file", path)
	}
	return l.parsePath(path, info), nil
}
