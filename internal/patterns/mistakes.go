package patterns

import (
	"fmt"
	"strings"
	"unicode"

	"github.com/kmpgen/kmpgen/internal/spelling"
)

// A setting is a set of the places in which an expression can be written.
type setting int

const (
	inFlag    setting = 1 << iota
	inBare            // The expression is a whole line of a file.
	inNamed           // The expression has a name in a file.
	inLine            // This stands for the whole line of a named expression.
	inPicture         // The expression is drawn.

	anywhere = inFlag | inBare | inNamed
)

// A mistake is a valid spelling that probably does not mean what its author thinks.
type mistake struct {
	where  setting
	sign   *lazyRegexp // This matches the skeleton of the expression.
	advice string
}

func sign(source string) *lazyRegexp { return &lazyRegexp{source: source} }

var mistakes = []mistake{
	{inFlag, sign(`\x08`), `the expression holds a backspace, since Go's quotes turn \b into one: write \\b`},
	{inFlag, sign("^`[^`]+`$|^'[^']+'$"),
		"the quotes are part of the expression, since go generate knows only double quotes: write those"},
	{inBare | inNamed, sign(`^/[^/]+/(?:g?i|ig|g|[gi]{0,2}m[gi]?)$`),
		"the slashes and the letters after them are part of the expression: write (?i)RE in place of /RE/i"},
	{inBare, sign(`^\s*\w+\s+=\s+["'].*["']\s*$`),
		"all of this line is taken as an expression: to name one, put it in backquotes, as in Name = `RE`"},
	{inBare, sign(" = `"), "all of this line is taken as an expression: " +
		"to name one, write Name = `RE`, with letters, digits and _ in the name and nothing after the last `"},
	{inBare, sign(`\S\s+#\s+\pL`), "the comment is part of the expression: give it a line of its own"},
	{inBare, sign(`^#`), "this line is an expression: write a blank after # for a comment, or [#] for the character"},
	{inBare, sign(`[\s\p{Zs}]$`),
		"this line ends in a blank, which is taken as part of the expression: remove it, or write [ ]"},
	{inLine, sign("^\\w+=`"), "the text before = is taken as a name: write blanks around = for a name, " +
		"or [=] for one expression"},
	{anywhere, sign(`\\<[\w(\[\\]|[\w)\]+*]\\>`),
		`\< and \> match the characters < and >: write \b for the edge of a word`},
	{anywhere, sign(`\{,\d+\}`), "a count with no first number is taken as text: write {0,3} in place of {,3}"},
	{anywhere, sign(`\[\^?:[a-z]{4,6}:\]`), "this is a class of the letters between the colons: write [[:digit:]] " +
		"in place of [:digit:]"},
	{anywhere, sign(`\\x[89a-fA-F][[:xdigit:]]`), `\x80 to \xFF are characters of two bytes in UTF-8: ` +
		`search for bytes with -hex, or write \x{89} for the character`},
	{anywhere, sign(`\\[bB](?:\(\?\w*:|[(\[])*[^\0-\x7F]|[^\0-\x7F][)\]+*?]*\\[bB]`),
		`\b knows only the letters of ASCII: write (?:^|\PL) before a word and (?:\PL|$) after it`},
	{inPicture, sign(`(?:^|[(|])[ελ](?:$|[)|])`),
		"ε and λ are letters here: write (?:) for the empty text, or a? for a|ε"},
}

// warnOfMistakes adds a warning for each mistake that a text shows in some setting.
func (list *Expressions) warnOfMistakes(text, origin string, where setting) {
	if list.ForPicture && where != inLine {
		where |= inPicture
	}
	bones := skeleton(text)
	for _, m := range mistakes {
		if m.where&where != 0 && len(list.Warnings) < maxErrors && m.sign.get().MatchString(bones) {
			const format = "%s: warning: %s; if it is meant as it is, add -verbatim"
			list.Warnings = append(list.Warnings, fmt.Errorf(format, origin, m.advice))
		}
	}
}

// skeleton returns an expression with _ in place of each token that only looks like the sign of a mistake, since it is
// escaped or stands in a class.
func skeleton(source string) string {
	var b strings.Builder
	for _, t := range spelling.Tokens(source) {
		isEscaped := strings.HasPrefix(t.Text, `\Q`) || len(t.Text) == 2 && strings.ContainsAny(t.Text[1:], `\{[ /`)
		isTelling := strings.HasPrefix(t.Text, `\x`) || unicode.IsLetter(t.Character()) ||
			strings.Contains(":^\b'`", t.Text)
		if isEscaped && t.Text[0] == '\\' || t.InClass && !isTelling {
			t.Text = "_"
		}
		b.WriteString(t.Text)
	}
	return b.String()
}
