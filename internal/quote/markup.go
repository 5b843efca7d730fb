package quote

import (
	"fmt"
	"slices"
	"strings"
)

// Markdown spells a line so that Markdown shows it as it is, in a table too.
func Markdown(s string) string {
	var b strings.Builder
	for i, r := range s {
		endsClause := strings.ContainsRune(".:", r) && (i+1 == len(s) || s[i+1] == ' ')
		if strings.ContainsRune("\\`*_[]<>|&~$#!@^{}.:", r) && !endsClause {
			b.WriteByte('\\')
		}
		b.WriteRune(r)
	}
	return b.String()
}

// A LaTeX spells texts for one piece of LaTeX.
type LaTeX struct {
	foreign []rune // These characters outside ASCII have been used.
}

// latexSign spells a sign that a picture or a table adds to the user's text. For any other character it returns "".
func latexSign(r rune) string {
	switch r {
	case 'ε':
		return `$\varepsilon$`
	case 'δ':
		return `$\delta$`
	case '␣':
		return `\textvisiblespace{}`
	case '…':
		return `\dots{}`
	case '–':
		return `\textrm{--}`
	}
	return ""
}

// Label spells s for a node of TikZ, so that LaTeX sets it as it is, on a line of constant height.
func (l *LaTeX) Label(s string) string { return `\strut{}` + l.spell(s, `()+-*/@`) }

// Text spells s for a paragraph or a cell of a table, where more punctuation is safe.
func (l *LaTeX) Text(s string) string {
	spelled := strings.NewReplacer("[", "{[}", "]", "{]}").Replace(l.spell(s, `()+-*/@.,:;'=[]`))
	if strings.HasPrefix(spelled, "*") {
		return "{}" + spelled // The end of the row before would take the star for its own.
	}
	return spelled
}

// spell leaves letters, digits and some punctuation as they are. Only the typewriter font has all of ASCII in its
// place.
func (l *LaTeX) spell(s, plain string) string {
	var b []byte
	var previous rune
	for _, r := range s {
		switch {
		case latexSign(r) != "":
			b = append(b, latexSign(r)...)
		case r > '~':
			b = append(b, string(r)...)
			l.foreign = append(l.foreign, r)
		case '0' <= r && r <= '9' || 'a' <= r|0x20 && r|0x20 <= 'z' || r == ' ' && previous != ' ':
			b = append(b, byte(r))
		case strings.ContainsRune(" "+plain, r) && r == previous:
			b = append(b, '{', '}', byte(r)) // two could become one
		case strings.ContainsRune(plain, r):
			b = append(b, byte(r))
		case strings.ContainsRune(`.,:;'!?=`, r):
			b = fmt.Appendf(b, `{\symbol{%d}}`, r) // some language of babel makes it a command
		default:
			b = fmt.Appendf(b, `\texttt{\symbol{%d}}`, r)
		}
		previous = r
	}
	return string(b)
}

// Fallbacks returns the lines that must stand before the texts, in the same group.
func (l *LaTeX) Fallbacks() string {
	if l.foreign == nil {
		return ""
	}
	lines := latexAdvice
	for _, r := range slices.Compact(slices.Sorted(slices.Values(l.foreign))) {
		lines += latexFallback(r)
	}
	return lines
}

const latexAdvice = `  % pdflatex shows the number of a character that the preamble has not set up, as
  % \usepackage[T2A]{fontenc} does for Cyrillic.
`

// notInOT1 are the characters that LaTeX knows unasked, but that its default fonts lack.
const notInOT1 = "«»ÐÞðþĄąĐđĘęĮįŊŋŲųǪǫ˛‚„‹›"

// latexFallback returns a line that lets pdflatex show r as its number, where it would stop with an error.
func latexFallback(r rune) string {
	unless := fmt.Sprintf(`\ifcsname u8:\detokenize{%c}\endcsname\else`, r)
	if strings.ContainsRune(notInOT1, r) {
		unless = `\ifnum\pdfstrcmp{\encodingdefault}{OT1}=0 `
	}
	number := fmt.Sprintf("%04X", r)
	const format = `  \ifdefined\Umathcode\else%s\expandafter\def\csname u8:\detokenize{%c}\endcsname` +
		`{{\tiny\shortstack{%s\\%s}}}\fi\fi` + "\n"
	return fmt.Sprintf(format, unless, r, number[:len(number)/2], number[len(number)/2:])
}
