package rulegen

import (
	"go/token"
	"strconv"
	"strings"
	"unicode/utf8"
)

// maxLine is the length past which a line of a rule is broken. It leaves room within 200 columns for the indentation,
// and for the comments that gofmt aligns after the longest line.
const maxLine = 110

// wrapCode breaks the long lines of some Go text after commas and operators, and within long string literals.
func wrapCode(text string) string {
	var out strings.Builder
	for line := range strings.Lines(text) {
		if len(line) > maxLine {
			line = breakLine(splitLiterals(line))
		}
		out.WriteString(line)
	}
	return out.String()
}

// splitLiterals makes each long string literal of a line into a sum of shorter ones.
func splitLiterals(line string) string {
	var out strings.Builder
	copied := 0
	eachToken(line, func(kind token.Token, literal string, offset int) {
		if kind == token.STRING {
			out.WriteString(line[copied:offset] + strings.Join(piecesOf(literal), " + "))
			copied = offset + len(literal)
		}
	})
	return out.String() + line[copied:]
}

// piecesOf cuts a string literal between its characters, and gives each piece the same quotes.
func piecesOf(literal string) (pieces []string) {
	const maxPiece = maxLine - 20
	mark, body := literal[:1], literal[1:len(literal)-1]
	for n := 0; n < len(body); {
		_, size := utf8.DecodeRuneInString(body[n:])
		if _, _, tail, err := strconv.UnquoteChar(body[n:], '"'); mark == `"` && err == nil {
			size = len(body) - n - len(tail)
		}
		if n+size > maxPiece {
			pieces = append(pieces, mark+body[:n]+mark)
			body, n = body[n:], 0
		}
		n += size
	}
	return append(pieces, mark+body+mark)
}

// breakLine puts as much of a line on each new line as fits.
func breakLine(line string) string {
	var breaks []int // The line may be broken at these offsets.
	end := 0
	eachToken(line, func(kind token.Token, literal string, offset int) {
		if kind == token.COMMA || kind.Precedence() > 0 && kind != token.MUL && kind != token.AND {
			breaks = append(breaks, offset+len(kind.String()))
		}
		if kind != token.SEMICOLON {
			end = offset + max(len(literal), 1)
		}
	})
	breaks = append(breaks, end)
	var out strings.Builder
	start := 0
	for i, at := range breaks[:len(breaks)-1] {
		if next := breaks[i+1]; next-start > maxLine && at < end {
			out.WriteString(line[start:at] + "\n")
			start = at
		}
	}
	return out.String() + line[start:]
}

// wrapComment returns the lines of an indented comment for a line of a rule.
func wrapComment(line string) string {
	var out strings.Builder
	for indent := "//\t"; line != ""; indent = "//\t\t" {
		n := len(line)
		if n > maxLine {
			n = strings.LastIndexByte(line[:maxLine], ' ') + 1
		}
		if n < len(line) && n < maxLine/2 {
			for n = maxLine; !utf8.RuneStart(line[n]); n-- {
			}
		}
		out.WriteString(indent + line[:n] + "\n")
		line = line[n:]
	}
	return out.String()
}
