package sigs

import (
	"bytes"
	"unicode/utf8"

	"github.com/kmpgen/kmpgen/automaton"
)

// listLine reads a line of a list, and warns if the file seems to be something else.
func (r *parser) listLine() error {
	at := r.pos
	line := r.restOfLine()
	doubt := ""
	switch {
	case r.warned || r.fatal != nil:
	case line[0] == '#':
		doubt = "looks like a comment, but -list takes it as a pattern: -phrases skips comments"
	case isBlank(rune(line[len(line)-1])):
		doubt = "ends in a blank, which -list takes as part of the pattern: -phrases drops those"
	case bytes.IndexByte(bytes.TrimLeftFunc(line, isBlank), '\t') >= 0:
		doubt = "seems to have columns, but -list takes all of it as one pattern: to name patterns, use -sigs"
	}
	if doubt != "" {
		r.warned = true
		r.warnf(at, "this line %s", doubt)
	}
	r.addLiteral(at, line)
	return nil
}

// phraseLine reads a line of a phrase list, as ModSecurity and Coraza do.
func (r *parser) phraseLine() error {
	for isBlank(r.ch) {
		r.next()
	}
	if at := r.pos; r.ch == '#' || r.atLineEnd() {
		r.skipLine()
	} else {
		r.addLiteral(at, bytes.TrimRightFunc(r.restOfLine(), isBlank))
	}
	return nil
}

func isBlank(ch rune) bool { return ch == ' ' || ch == '\t' }

func (r *parser) restOfLine() (line []byte) {
	for ; !r.atLineEnd(); r.next() {
		r.set.noteCase(r.ch)
		if line = utf8.AppendRune(line, r.ch); !r.set.hasRoom(len(line)) {
			r.stop(errTooLong)
		}
	}
	return line
}

func (r *parser) addLiteral(at pos, line []byte) {
	if r.found = true; r.fatal == nil {
		if err := r.set.add(automaton.Pattern{Bytes: line}); err != nil {
			r.stopAt(at, err)
		}
	}
}
