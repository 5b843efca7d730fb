// Package patterns reads patterns in the forms that people write them: text, hex,
// lists of literals or phrases, and signature files. It also turns the strings of YARA rules into patterns.
package patterns

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"slices"
	"strconv"
	"strings"

	"github.com/kmpgen/kmpgen/automaton"
	"github.com/kmpgen/kmpgen/internal/quote"
)

// maxErrors is how many errors of one file are reported.
const maxErrors = 20

var (
	errTooMany       = errors.New("more patterns than the limit of 1,000,000")
	errTooLong       = errors.New("the patterns are longer than the limit of 16 MiB in all")
	errTooManyErrors = errors.New("too many errors")
	errEmpty         = errors.New(`the pattern is empty (go generate expands $name even inside quotes: ` +
		`write ${DOLLAR} for a dollar sign, or use -hex)`)
)

// Options say how the patterns will be used, and what their author has vouched for.
type Options struct {
	FoldCase, FoldUnicode, WholeWords bool

	Verbatim        bool // a text or a list is meant as it is, whatever it looks like
	SkipUnsupported bool // the strings of rule files that cannot be expressed are left out
	ShowSkipped     bool // and each of those gets a warning
	SkipBroken      bool // a rule file that has errors is left out
	AllowEmpty      bool // a file may have no patterns
	Factored        bool // the forms of a rule file's string may be left to the Steps of the set

	FS fs.FS // if not nil, where the paths of rule files lead

	Terms *Terms // nil stands for Flags
}

// A Set gathers patterns in order, and refuses them as soon as they pass a limit.
// The zero Set is empty.
type Set struct {
	Patterns []automaton.Pattern

	// Steps has an entry for each of the Patterns that is only the first of several forms. Those
	// are all the ways to take one choice from each step, with the last step changing fastest.
	Steps map[int][][]automaton.Pattern

	Options

	// RuleFiles are the rule files that have been read, those included too.
	RuleFiles []fs.FileInfo

	// Warnings are about input that is accepted, but may not mean what its author thinks.
	Warnings     []error
	moreWarnings int // those that are too many to show

	rules    ruleReader
	size     int
	unlisted int                 // the forms that only Steps has
	gaps     []automaton.Pattern // each has as many wildcards as its index
	skipped  []skippedString     // the strings of rule files that are left out
	leftOut  []error             // the warnings of rules that are left out, all of which are given
	named    map[string][]int    // the patterns of each name
}

// AddText adds the bytes of s as they are.
func (set *Set) AddText(s string) error {
	if s == "" {
		return fmt.Errorf("-pattern: %w", errEmpty)
	}
	if escape := textEscape.get().FindString(s); escape != "" && !set.Verbatim {
		if _, err := strconv.Unquote(`"` + strings.ReplaceAll(s, `"`, `'`) + `"`); err == nil || escape[1] == '0' {
			set.Warnings = append(set.Warnings, fmt.Errorf("warning: -pattern decodes no escapes, so %s is %d bytes: "+
				"give other bytes with -hex, or add -verbatim if the backslash is meant", escape, len(escape)))
		}
	}
	if !set.Verbatim && regexpSyntax.get().MatchString(s) {
		set.Warnings = append(set.Warnings, fmt.Errorf("warning: -pattern %s is searched for as it stands: "+
			"give a regular expression with -regexp, or add -verbatim if the text is meant", quote.Short(s, 24)))
	}
	return set.AddLiteral(s)
}

// textEscape matches what someone may take for an escape.
var textEscape = lazyRegexp{source: `\\([nrt0]|x[[:xdigit:]]{2}|u[[:xdigit:]]{4})`}

// AddLiteral adds some bytes, of which there must be at least one.
func (set *Set) AddLiteral(s string) error { return set.add(automaton.Pattern{Bytes: []byte(s)}) }

// AddHex adds one pattern written in hex.
func (set *Set) AddHex(s string) error {
	if strings.TrimSpace(s) == "" {
		return fmt.Errorf("-hex: %w", errEmpty)
	}
	r := parser{text: set.newText("-hex "+quote.Short(s, 24), strings.NewReader(s)), set: set}
	forms, err := r.value()
	if err == nil {
		err = set.addSignature("", forms)
	}
	if r.fatal != nil {
		return r.fatal
	}
	return err
}

// AddList adds each line of r that is not empty as a literal. Messages call r by
// the name given.
func (set *Set) AddList(name string, r io.Reader) error {
	return set.addLines(name, r, (*parser).listLine)
}

// AddPhrases is like AddList, but drops blanks at the ends of lines, and skips comments.
func (set *Set) AddPhrases(name string, r io.Reader) error {
	return set.addLines(name, r, (*parser).phraseLine)
}

// AddSigs adds the signatures in r. Messages call r by the name given.
func (set *Set) AddSigs(name string, r io.Reader) error {
	return set.addLines(name, r, (*parser).signatureLine)
}

// addLines adds what line finds in a file, and returns the errors of all lines.
func (set *Set) addLines(name string, in io.Reader, line func(*parser) error) error {
	r := parser{text: set.newText(quote.Line(name), in), set: set, inFile: true}
	err := r.lines(line)
	if r.reportDoubts(); err != nil || r.found || set.AllowEmpty {
		return err
	}
	return r.errorf(pos{1, 1}, "the file has no patterns")
}

// addSignature adds the forms of a signature, which may have no name, or one that is
// already known. It leaves out the forms that the signature has.
func (set *Set) addSignature(name string, forms []automaton.Pattern) error {
	known, earlier := set.named[name], set.named[name]
	for _, p := range forms {
		if slices.ContainsFunc(earlier, func(i int) bool { return set.sameForm(set.Patterns[i], p) }) {
			continue
		} else if len(known) == maxForms {
			return errTooManyForms
		}
		p.Name, p.Alternative = name, len(known) > 0
		if err := set.add(p); err != nil {
			return err
		}
		known = append(known, len(set.Patterns)-1)
	}
	if set.named == nil {
		set.named = map[string][]int{}
	}
	if name != "" {
		set.named[name] = known
	}
	return nil
}

func (set *Set) add(p automaton.Pattern) error {
	if len(set.Patterns)+set.unlisted == automaton.MaxPatterns {
		return errTooMany
	}
	if !set.hasRoom(len(p.Bytes)) {
		return errTooLong
	}
	if n := len(set.Patterns); n == cap(set.Patterns) {
		// Append would grow it by a quarter at a time, and touch five times the memory in all.
		set.Patterns = append(make([]automaton.Pattern, 0, min(max(2*n, 8), automaton.MaxPatterns)), set.Patterns...)
	}
	set.Patterns = append(set.Patterns, p)
	set.size += len(p.Bytes)
	return nil
}

func (set *Set) hasRoom(n int) bool { return n <= set.room() }

// room returns how many more bytes the patterns may have.
func (set *Set) room() int { return automaton.MaxBytes - set.size }
