// Package matcher finds many strings in a text at once. It is an Aho-Corasick automaton behind fast
// prefilters, which use the CPU's vector instructions unless the build has the tag purego. It needs no cgo.
//
// Make a [Matcher] with [New], and keep it. It can say whether a text has a match ([Matcher.Contains]),
// list the matches ([Matcher.All]), replace them ([Matcher.Replace]) or mask them ([Matcher.Redact]),
// in memory or in a stream.
//
// Patterns are numbered from 0 in the order given. A match is reported as the offset of its first byte and
// the number of its pattern, and it ends [Matcher.Len] bytes later. Of the matches that start leftmost,
// the longest wins, and between equals the lowest number, unless [Options.First] is set.
//
// If the patterns are fixed, the command kmpgen can write the same search as Go source. That is a little
// faster, takes no time to build, and adds no dependency.
package matcher

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"sync"

	"github.com/kmpgen/kmpgen/internal/patterns"
	"github.com/kmpgen/kmpgen/internal/search"
	"github.com/kmpgen/kmpgen/internal/search/plan"
)

// Options change what patterns match. The zero value compares bytes exactly.
type Options struct {
	// FoldCase makes ASCII letters match in either case.
	FoldCase bool

	// FoldUnicode makes the letters of every script match in either case.
	// Two characters are equal if [unicode.SimpleFold] leads from one to the other and they have the
	// same length in UTF-8. So ı does not match I, nor ß SS, and Warn is told of such letters.
	FoldUnicode bool

	// WholeWords refuses a match that touches a letter, a mark, a digit or an
	// underscore.
	WholeWords bool

	// First lets the lowest number win among the matches that start leftmost, and not
	// the longest.
	First bool

	// Warn, if set, is passed warnings about patterns that may not match as meant, or are slow.
	// It also lets [Read] leave out the YARA strings that cannot be expressed, and the
	// includes that cannot be followed. A warning names each of them.
	Warn func(error)
}

// A Format is a kind of pattern file.
type Format int

// The formats. The page docs/signatures.md of this module describes them.
const (
	List       Format = iota // one literal a line
	Phrases                  // the same with # comments, and without the blanks at the ends of lines
	Signatures               // named signatures, such as: WebP = "RIFF" [4] "WEBP"

	// YARA is the strings of a rule file. A match says that a string occurs, not that a rule holds: see package rules.
	YARA
)

// A Matcher searches for some patterns. It never changes, is safe for concurrent use, and
// allocates nothing to search. Get one from [New] or [Read]. The zero Matcher matches nothing.
type Matcher struct{ m *search.Machine }

func (m *Matcher) machine() *search.Machine {
	if m.m == nil {
		return emptyMachine()
	}
	return m.m
}

// empty has the machine of the zero Matcher, once that is needed.
var empty struct {
	once    sync.Once
	machine *search.Machine
}

func emptyMachine() *search.Machine {
	empty.once.Do(func() {
		p, _ := plan.New(nil, plan.Options{}) // only a pattern can be in error
		empty.machine = search.New(p)
	})
	return empty.machine
}

// New returns a matcher for some literals, none of which may be empty. With no literals at
// all, it matches nothing.
func New(literals []string, opts Options) (*Matcher, error) {
	set := newSet(opts)
	for i, literal := range literals {
		if literal == "" {
			return nil, fmt.Errorf("pattern %d: the pattern is empty", i)
		} else if err := set.AddLiteral(literal); err != nil {
			return nil, fmt.Errorf("pattern %d: %w", i, err)
		}
	}
	return build(set, opts)
}

// MustNew is like [New], but panics where that returns an error. It is for a package's variables.
func MustNew(literals []string, opts Options) *Matcher {
	m, err := New(literals, opts)
	if err != nil {
		panic("matcher: " + err.Error())
	}
	return m
}

// Read returns a matcher for the patterns in r. Its errors give a line and a column, after the
// name of r if that has a method Name. A rule file's includes are followed if r is an [*os.File].
// A file with no patterns gives a matcher that matches nothing.
func Read(r io.Reader, format Format, opts Options) (*Matcher, error) {
	name := "input"
	if file, isFile := r.(*os.File); r == nil || isFile && file == nil {
		return nil, errors.New("there is no reader")
	} else if named, ok := r.(interface{ Name() string }); ok {
		name = named.Name()
	}
	return read(name, r, format, opts)
}

// ReadFS is like [Read] for the file at path in fsys, such as an [embed.FS]. With the format YARA
// it follows includes within fsys, and path may be a folder of .yar and .yara files.
func ReadFS(fsys fs.FS, path string, format Format, opts Options) (*Matcher, error) {
	if fsys == nil {
		return nil, errors.New("there is no file system")
	} else if format == YARA {
		set := newSet(opts)
		set.FS = fsys
		if err := set.AddRulePath(path); err != nil {
			return nil, err
		}
		return build(set, opts)
	}
	f, err := fsys.Open(path)
	if err != nil {
		return nil, err
	}
	defer f.Close()
	return read(path, f, format, opts)
}

func read(name string, r io.Reader, format Format, opts Options) (*Matcher, error) {
	set := newSet(opts)
	readers := [...]func(string, io.Reader) error{List: set.AddList, Phrases: set.AddPhrases, Signatures: set.AddSigs,
		YARA: set.AddRules}
	if format < 0 || int(format) >= len(readers) {
		return nil, fmt.Errorf("unknown format %d: it is List, Phrases, Signatures or YARA", format)
	} else if err := readers[format](name, r); err != nil {
		return nil, err
	}
	return build(set, opts)
}

// terms have messages speak of this package, and not of the command's flags.
var terms = patterns.Terms{
	FoldCase: "Options.FoldCase", FoldUnicode: "Options.FoldUnicode", WholeWords: "Options.WholeWords",
	SkipUnsupported: "setting Options.Warn",
	List:            "matcher.List", Phrases: "matcher.Phrases", Sigs: "matcher.Signatures", Rules: "matcher.YARA",
	Hex:      "with matcher.Signatures",
	Includes: "open the rule file with os.Open and pass the *os.File, or use ReadFS",
}

func newSet(opts Options) *patterns.Set {
	return &patterns.Set{Options: patterns.Options{
		FoldCase: opts.FoldCase, FoldUnicode: opts.FoldUnicode, WholeWords: opts.WholeWords,
		SkipUnsupported: opts.Warn != nil, ShowSkipped: true, AllowEmpty: true, Factored: true, Terms: &terms,
	}}
}

func build(set *patterns.Set, opts Options) (*Matcher, error) {
	p, err := plan.New(set.Patterns, plan.Options{
		FoldCase: opts.FoldCase, FoldUnicode: opts.FoldUnicode, WholeWords: opts.WholeWords, First: opts.First,
		SIMD: true, Waits: true, Steps: set.Steps,
	})
	if err != nil {
		return nil, err
	}
	if opts.Warn != nil {
		for _, warning := range set.Advice() {
			opts.Warn(warning)
		}
		if warning := p.PoorKeys(); warning != "" {
			opts.Warn(errors.New("warning: " + warning))
		}
	}
	return &Matcher{search.New(p)}, nil
}

// Name returns the name of pattern p or, if it has none, its text or hex.
func (m *Matcher) Name(p int) string { return m.machine().NameOf(p) }

// Len returns the number of bytes that pattern p matches, or 0 if there is no such pattern.
func (m *Matcher) Len(p int) int { return m.machine().Len(p) }

// Patterns returns the number of patterns. Each form of a signature is one.
func (m *Matcher) Patterns() int { return m.machine().NumPatterns() }

// MaxLen returns the length of the longest pattern.
func (m *Matcher) MaxLen() int { return m.machine().MaxLen() }
