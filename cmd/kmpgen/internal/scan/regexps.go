package scan

import (
	"bytes"
	"cmp"
	"slices"

	"github.com/kmpgen/kmpgen/internal/regex"
	"github.com/kmpgen/kmpgen/internal/regex/set"
)

// Expressions search files for regular expressions. A match may have any length, so each file is searched whole.
type Expressions struct {
	machine    *set.Machine
	names      []string
	hasAnchors []bool // These expressions have ^ or $.
	skipsMark  bool   // A byte-order mark is not searched.
}

// NewExpressions prepares a scan in which ^ and $ are those of a line. An error is as that of [regex.ParseAll].
func NewExpressions(sources, names []string) (*Expressions, error) {
	x := &Expressions{names: names, skipsMark: !slices.ContainsFunc(sources, spellsByteOrderMark)}
	var rewritten []string
	for _, source := range sources {
		source, hasAnchors := byLine(source, !x.skipsMark)
		rewritten = append(rewritten, source)
		x.hasAnchors = append(x.hasAnchors, hasAnchors)
	}
	var err error
	if x.machine, err = set.New(rewritten); err != nil {
		_, asWritten := regex.ParseAll(sources) // This error quotes what the user wrote.
		return nil, cmp.Or(asWritten, err)
	}
	return x, nil
}

// Run is like the function of that name, for the matches of each expression by itself.
func (x *Expressions) Run(paths []string, opts Options) (matched bool, err error) {
	s, err := newScanner(opts)
	if err != nil {
		return false, err
	}
	s.describe(len(x.names), func(p int) string { return x.names[p] })
	return s.runOnWholeFiles(paths, x.search)
}

// search deals with the matches in all the bytes of a file.
func (x *Expressions) search(w *worker, p *piece, b []byte, intact func() bool) error {
	w.Progress.noteEncoding(b)
	v := window{b: b}
	if x.skipsMark && bytes.HasPrefix(b, []byte(byteOrderMark)) {
		v = window{b: b[len(byteOrderMark):], base: int64(len(byteOrderMark))}
	}
	needsOne := w.Mode == Paths || w.Mode == Quiet
	if needsOne && !x.machine.HasEmpty {
		if x.machine.Contains(v.b) && intact() && !w.skipOutput(p) {
			p.count = 1
		}
		return nil
	}
	path := w.quote(p.path)
	w.at = position{offset: v.base, line: 1, column: 1}
	endsLine := len(v.b) == 0 || v.b[len(v.b)-1] == '\n'
	for m := range x.machine.Each(v.b) {
		if m.Start == len(v.b) && endsLine && x.hasAnchors[m.Pattern] {
			continue // No line starts after the last line feed.
		}
		if w.stopped || p.count == 0 && (!intact() || w.skipOutput(p)) {
			return nil
		}
		p.count++
		if needsOne {
			return nil
		}
		if w.Mode == Matches {
			w.printMatch(path, v, m.Start, m.End-m.Start, m.Pattern)
		}
	}
	return nil
}
