package scan

import (
	"slices"
	"strings"

	"github.com/kmpgen/kmpgen/internal/spelling"
)

// byteOrderMark may start a file of UTF-8.
const byteOrderMark = "\uFEFF"

// byLine returns an expression in which ^ and $ match at the start and the end of each line, which may end in CRLF.
// It also reports whether the expression has those. If marksAreSearched, ^ takes in a byte-order mark.
func byLine(source string, marksAreSearched bool) (_ string, hasAnchors bool) {
	var b strings.Builder
	for _, t := range spelling.Tokens(source) {
		isAnchor := !t.InClass && (t.Text == "^" || t.Text == "$")
		hasAnchors = hasAnchors || isAnchor
		if isAnchor && t.Text == "$" {
			t.Text = `(?:\r?$)`
		} else if isAnchor && marksAreSearched {
			t.Text = `(?:^|\A\x{FEFF})`
		}
		b.WriteString(t.Text)
	}
	if !hasAnchors {
		return source, false
	}
	return "(?m)" + b.String(), true
}

// spellsByteOrderMark reports whether an expression looks for that character, which must then not be skipped.
func spellsByteOrderMark(source string) bool {
	return slices.ContainsFunc(spelling.Tokens(source), func(t spelling.Token) bool {
		return !t.InClass && string(t.Character()) == byteOrderMark
	})
}
