// Package sigs reads patterns in the forms that people write them: text, hex,
// lists of literals or phrases, and signature files.
package sigs

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/kmpgen/kmpgen/automaton"
	"github.com/kmpgen/kmpgen/internal/quote"
)

// maxErrors is how many errors of one file are reported.
const maxErrors = 20

var (
	errTooMany = errors.New("more patterns than the limit of 1,000,000")
	errTooLong = errors.New("the patterns are longer than the limit of 16 MiB in all")
	errEmpty   = errors.New(`the pattern is empty (go generate expands $name even inside quotes: write ${DOLLAR} for a dollar sign, or use -hex)`)
)

// A Set gathers patterns in order, and refuses them as soon as they pass a limit.
// The zero Set is empty.
type Set struct {
	Patterns []automaton.Pattern

	// Cased lists, once each, the letters outside ASCII in text patterns that
	// have another case, which case folding will not match.
	Cased []rune

	// Warnings are about input that is accepted, but may not mean what its author thinks.
	Warnings []error

	size  int
	cased map[rune]bool
	named map[string][]int // the patterns of each name
}

// AddText adds the bytes of s as they are.
func (set *Set) AddText(s string) error {
	if s == "" {
		return fmt.Errorf("-pattern: %w", errEmpty)
	}
	for _, r := range s {
		set.noteCase(r)
	}
	return set.add(automaton.Pattern{Bytes: []byte(s)})
}

// AddHex adds one pattern written in hex.
func (set *Set) AddHex(s string) error {
	if strings.TrimSpace(s) == "" {
		return fmt.Errorf("-hex: %w", errEmpty)
	}
	r := parser{text: newText("-hex "+quote.Short(s, 24), strings.NewReader(s)), set: set}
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
	r := parser{text: newText(quote.Line(name), in), set: set, inFile: true}
	if err := r.lines(line); err != nil || r.found {
		return err
	}
	return r.errorf(pos{1, 1}, "the file has no patterns")
}

// addSignature adds the forms of a signature, which may have no name, or one that is
// already known. It leaves out the forms that the signature has.
func (set *Set) addSignature(name string, forms []automaton.Pattern) error {
	known := set.named[name]
	for _, p := range forms {
		if slices.ContainsFunc(known, func(i int) bool { return sameForm(set.Patterns[i], p) }) {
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

func sameForm(p, q automaton.Pattern) bool {
	return bytes.Equal(p.Bytes, q.Bytes) && bytes.Equal(p.Mask, q.Mask) && p.FoldCase == q.FoldCase && p.FullWord == q.FullWord &&
		p.Anchored == q.Anchored && p.Offset == q.Offset && (p.Wide == q.Wide || !p.FoldCase && !p.FullWord)
}

func (set *Set) add(p automaton.Pattern) error {
	if len(set.Patterns) == automaton.MaxPatterns {
		return errTooMany
	}
	if !set.hasRoom(len(p.Bytes)) {
		return errTooLong
	}
	if len(set.Patterns) == 1<<17 {
		// Growing step by step would touch four times the memory of this one step.
		set.Patterns = slices.Grow(set.Patterns, automaton.MaxPatterns-len(set.Patterns))
	}
	set.Patterns = append(set.Patterns, p)
	set.size += len(p.Bytes)
	return nil
}

func (set *Set) hasRoom(n int) bool { return n <= automaton.MaxBytes-set.size }

func (set *Set) noteCase(r rune) {
	if r < utf8.RuneSelf || unicode.SimpleFold(r) == r || set.cased[r] {
		return
	}
	if set.cased == nil {
		set.cased = map[rune]bool{}
	}
	set.cased[r] = true
	set.Cased = append(set.Cased, r)
}
