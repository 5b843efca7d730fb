package explain

import (
	"bufio"
	"fmt"
	"slices"
	"strings"
)

// maxDrawn is how much of a text the shifts are drawn for, since the drawing
// grows with its square.
const maxDrawn = 60

// A shift is one place where a search tries the pattern. The numbers are offsets in the pattern.
type shift struct {
	at          int  // The pattern starts at this offset of the text.
	first, last int  // The search compares the symbols from first to last.
	isEqual     bool // The last comparison succeeds.
}

// writeShifts draws the pattern under the text at each place where a search tries it. It marks the mismatch, and the
// symbols that are skipped.
func (t *trace) writeShifts(w *bufio.Writer, search Search) {
	width := min(len(t.text), maxDrawn)
	var shifts []shift
	t.compare(search, width, func(i, j int, equal bool) {
		if len(shifts) == 0 || shifts[len(shifts)-1].at != i-j {
			shifts = append(shifts, shift{at: i - j, first: j})
		}
		current := &shifts[len(shifts)-1]
		current.last, current.isEqual = j, equal
	})

	rows := [][]string{t.drawRow("text", t.text, shift{isEqual: true}, width)}
	for _, s := range shifts {
		outcome := " " + t.outcome(s)
		if search == Naive {
			outcome += fmt.Sprintf(", %d compared", s.last+1)
		}
		rows = append(rows, append(t.drawRow(fmt.Sprint("shift ", s.at), t.literal, s, width), outcome))
	}
	writeColumns(w, strings.Repeat("l", width+2), "", rows)
	if search == Naive {
		fmt.Fprintln(w, "[x] is a mismatch")
	} else {
		fmt.Fprintln(w, "[x] is a mismatch, and (x) is skipped because it is known to match")
	}
	if width < len(t.text) {
		fmt.Fprintf(w, "(only the first %d %ss are drawn)\n", maxDrawn, t.subject.Unit())
	}
}

// drawRow returns a heading and width cells, in which some symbols stand as a shift says.
func (t *trace) drawRow(heading string, symbols []Symbol, s shift, width int) []string {
	row := make([]string, 1+width)
	row[0] = heading + " "
	for j, c := range symbols[:min(len(symbols), width-s.at)] {
		format := " %s "
		if j < s.first {
			format = "(%s)"
		} else if j == s.last && !s.isEqual {
			format = "[%s]"
		}
		row[1+s.at+j] = fmt.Sprintf(format, t.subject.Spell(c))
	}
	return row
}

// outcome says how a shift ends.
func (t *trace) outcome(s shift) string {
	switch {
	case !s.isEqual:
		return fmt.Sprint("mismatch at ", s.at+s.last)
	case s.last < len(t.literal)-1:
		return "out of text"
	case slices.Contains(t.Matches, s.at):
		return "match"
	}
	return "equal, but a condition fails"
}
