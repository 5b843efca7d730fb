package patterns

import (
	"errors"
	"io"
	"regexp"
	"strconv"
	"strings"
	"unicode/utf8"
)

// AddTokens adds the token on each line of in, with a literal text as the expression that matches it. Messages call in
// by the name given.
func (list *Expressions) AddTokens(name string, in io.Reader) error {
	return list.read(name, in, "tokens", list.addToken)
}

// addToken adds the token on a line, unless the line is blank or a comment.
func (list *Expressions) addToken(line, origin string) error {
	isComment := func(text string) bool {
		text = strings.TrimLeftFunc(text, isBlank)
		return text == "" || text[0] == '#'
	}
	if isComment(line) {
		return nil
	}
	name, value, hasValue := strings.Cut(line, "=")
	name, value = strings.TrimFunc(name, isBlank), strings.TrimLeftFunc(value, isBlank)
	if !hasValue || !isPlainName(name) {
		return errors.New("a token is Name = `expression` or Name = \"text\", with letters, digits and _ in the name")
	}
	quoted, err := strconv.QuotedPrefix(value)
	if err != nil || quoted[0] == '\'' {
		return errors.New("after = comes an expression in backquotes, or a text as a Go string in double quotes")
	}
	if !isComment(value[len(quoted):]) {
		return errors.New("only a # comment may follow the token: give each text a line of its own, " +
			`and write \x60 for a backquote in an expression`)
	}
	source, _ := strconv.Unquote(quoted)
	if quoted[0] == '`' {
		list.warnOfMistakes(source, origin, inNamed)
	} else if source = regexp.QuoteMeta(source); !utf8.ValidString(source) {
		return errors.New("the text of a token must be UTF-8")
	}
	list.All = append(list.All, Expression{Source: source, Name: name, Origin: origin})
	return nil
}
