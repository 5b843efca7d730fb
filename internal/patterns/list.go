package patterns

import (
	"bytes"
	"fmt"
	"unicode"
	"unicode/utf8"

	"github.com/kmpgen/kmpgen/automaton"
)

// doubts are the reasons to think that a list is not what its author meant. One is reported.
type doubts struct {
	at       pos
	first    string
	comments int // the lines that look like one
	lines    int
}

// sourceLine matches a line of a JSON array, or of a list in Go.
var sourceLine = lazyRegexp{source: "^\\s*(\\[\\s*)?[\"`].*[\"`]\\s*,\\s*(//.*)?$|" +
	"^\\s*\\[\\s*\".*\"\\s*\\]\\s*$|^package \\w+$|\\[\\]string\\{"}

const looksLikeComment = "looks like a comment"

// doubt notes what may be wrong with a line, unless something else has been noted.
func (r *parser) doubt(at pos, problem string) {
	if r.doubts.first == "" {
		r.doubts.at, r.doubts.first = at, problem
	}
}

// doubtSource notes a line that seems to be source code. That explains whatever else looks odd.
func (r *parser) doubtSource(at pos, line []byte) {
	const problem = "looks like JSON or Go, but its quotes and commas are taken as part of a pattern: " +
		"give one literal a line, with neither"
	r.doubts.lines++
	if r.doubts.lines <= 64 && r.doubts.first != problem && len(line) < 1<<20 && sourceLine.get().Match(line) {
		r.doubts.at, r.doubts.first = at, problem
	}
}

func (r *parser) reportDoubts() {
	d, terms := r.doubts, r.set.terms()
	if d.first == looksLikeComment {
		d.first += fmt.Sprintf(", but %s takes it as a pattern: %s would drop %d of the %d lines", terms.List,
			terms.Phrases, d.comments, d.lines)
	}
	otherwise := "ignore this warning"
	if terms.Verbatim != "" {
		otherwise = "add " + terms.Verbatim
	}
	if d.first != "" && r.fatal == nil && !r.set.Verbatim {
		r.warnf(d.at, "this line %s; if it is meant as it is, %s", d.first, otherwise)
	}
}

// listLine reads a line of a list, and notes if the file seems to be something else.
func (r *parser) listLine() error {
	at := r.pos
	line, terms := r.restOfLine(), r.set.terms()
	switch trimmed := bytes.TrimLeftFunc(line, isBlank); {
	case r.fatal != nil:
	case bytes.HasPrefix(trimmed, []byte("#")):
		r.doubts.comments++
		r.doubt(at, looksLikeComment)
	case isBlank(rune(line[len(line)-1])):
		r.doubt(at, "ends in a blank, which "+terms.List+" takes as part of the pattern: "+terms.Phrases+" drops those")
	case bytes.IndexByte(trimmed, '\t') >= 0:
		r.doubt(at, "seems to have columns, but "+terms.List+" takes all of it as one pattern: "+
			"to name patterns, use "+terms.Sigs)
	}
	r.addLiteral(at, line)
	return nil
}

// phraseLine reads a line of a phrase list, as web application firewalls have them.
func (r *parser) phraseLine() error {
	for isBlank(r.ch) {
		r.next()
	}
	at := r.pos
	if r.ch == '#' || r.atLineEnd() {
		r.skipLine()
		return nil
	}
	line := bytes.TrimRightFunc(r.restOfLine(), isBlank)
	first, _ := utf8.DecodeRune(line)
	last, _ := utf8.DecodeLastRune(line)
	for _, ch := range [...]rune{last, first} {
		if unicode.IsSpace(ch) {
			r.doubt(at, fmt.Sprintf("has the space %U at one end, which stays part of the phrase, "+
				"though Coraza trims it", ch))
		}
	}
	r.addLiteral(at, line)
	return nil
}

func isBlank(ch rune) bool { return ch == ' ' || ch == '\t' }

func (r *parser) restOfLine() (line []byte) {
	for ; !r.atLineEnd(); r.next() {
		if line = utf8.AppendRune(line, r.ch); !r.set.hasRoom(len(line)) {
			r.stop(errTooLong)
		}
	}
	return line
}

func (r *parser) addLiteral(at pos, line []byte) {
	if r.found = true; r.fatal == nil {
		r.doubtSource(at, line)
		if err := r.set.add(automaton.Pattern{Bytes: line}); err != nil {
			r.stopAt(at, err)
		}
	}
}
