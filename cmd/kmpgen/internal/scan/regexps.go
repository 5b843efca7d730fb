package scan

import (
	"bufio"
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/kmpgen/kmpgen/internal/quote"
	"github.com/kmpgen/kmpgen/internal/regex"
	"github.com/kmpgen/kmpgen/internal/regex/set"
)

// Expressions search files for regular expressions. A match may have any length, so a file is not cut into pieces.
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
	searchFile := onWhole(x.search)
	return s.runOnWholeFiles(paths, func(w *worker, p *piece) error {
		if p.size < 0 {
			return x.searchStream(w, p)
		}
		return searchFile(w, p)
	})
}

// search deals with the matches in all the bytes of a file.
func (x *Expressions) search(w *worker, p *piece, b []byte, intact func() bool) error {
	w.Progress.noteEncoding(b)
	v := excerpt{b: b}
	if x.skipsMark && bytes.HasPrefix(b, []byte(byteOrderMark)) {
		v = excerpt{b: b[len(byteOrderMark):], base: int64(len(byteOrderMark))}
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
	for m := range x.machine.Each(v.b) {
		if x.isPastLastLine(v.b, m) {
			continue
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

// isPastLastLine reports whether a match needs a line to start after the last line feed of an input that ends with b.
func (x *Expressions) isPastLastLine(b []byte, m set.Match) bool {
	return m.Start == len(b) && x.hasAnchors[m.Pattern] && (len(b) == 0 || b[len(b)-1] == '\n')
}

// searchStream deals with the matches in a pipe or a device, as they come.
func (x *Expressions) searchStream(w *worker, p *piece) error {
	r := w.Stdin
	if p.path != "-" {
		f, err := openPiece(p, 0)
		if err != nil {
			return err
		}
		defer f.Close()
		r = f
	}
	buffered := bufio.NewReader(r)
	var skipped int64
	if first, _ := buffered.Peek(1); len(first) == 1 && first[0] >= byteOrderMark[0] {
		start, _ := buffered.Peek(len(byteOrderMark))
		w.Progress.noteEncoding(start)
		if x.skipsMark && string(start) == byteOrderMark {
			n, _ := buffered.Discard(len(start))
			skipped = int64(n)
		}
	}
	st, path, counted := x.machine.NewStream(), w.quote(p.path), int64(0)
	w.at = position{offset: skipped, line: 1, column: 1}
	needsOne := w.Mode == Paths || w.Mode == Quiet
	err := st.Read(buffered, func(isLast bool) bool {
		v := excerpt{b: st.Held, base: skipped + st.Base}
		w.Progress.Bytes.Add(v.base + int64(len(v.b)) - counted)
		counted = v.base + int64(len(v.b))
		if needsOne && !isLast && st.HasMatch() {
			p.count = 1
			return false
		}
		for m, ok := st.Next(); ok && !w.stopped; m, ok = st.Next() {
			if isLast && x.isPastLastLine(v.b, m) {
				continue
			}
			p.count++
			if w.Mode == Matches {
				w.printMatch(path, v, m.Start, m.End-m.Start, m.Pattern)
			}
		}
		if w.Lines && !isLast {
			w.at.moveTo(v, st.Settled)
		}
		if len(*w.out) > 0 {
			w.flush(nil) // The next read may take a long time.
		}
		return !w.stopped
	})
	if open := (*set.OpenError)(nil); errors.As(err, &open) {
		return fmt.Errorf("%s: a match of %s from offset %d on is still open after the limit of 64 MiB",
			p.path, quote.Short(x.names[open.Pattern], 60), skipped+open.At)
	}
	return err
}
