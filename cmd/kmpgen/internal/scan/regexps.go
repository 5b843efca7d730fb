package scan

import "github.com/kmpgen/kmpgen/internal/regex/set"

// Expressions search files for regular expressions. A match may have any length, so each file is searched whole.
type Expressions struct {
	Machine *set.Machine
	Names   []string
}

// Run is like the function of that name, for the matches of each expression by itself.
func (x *Expressions) Run(paths []string, opts Options) (matched bool, err error) {
	s, err := newScanner(opts)
	if err != nil {
		return false, err
	}
	s.describe(len(x.Names), func(p int) string { return x.Names[p] })
	return s.runOnWholeFiles(paths, x.search)
}

// search deals with the matches in all the bytes of a file.
func (x *Expressions) search(w *worker, p *piece, b []byte, intact func() bool) error {
	if w.Mode == Paths || w.Mode == Quiet {
		if x.Machine.Contains(b) && intact() && !w.skipOutput(p) {
			p.count = 1
		}
		return nil
	}
	path := w.quote(p.path)
	w.at = position{line: 1, column: 1}
	for m := range x.Machine.Each(b) {
		if w.stopped || p.count == 0 && (!intact() || w.skipOutput(p)) {
			return nil
		}
		p.count++
		if w.Mode == Matches {
			w.printMatch(path, window{b: b}, m.Start, m.End-m.Start, m.Pattern)
		}
	}
	return nil
}
