package syntax

import (
	"cmp"
	"strings"
)

// stringDeclaration parses one entry of the section of strings.
func (p *parser) stringDeclaration() String {
	s := String{At: p.at, Name: p.text}
	if strings.HasSuffix(s.Name, "*") {
		p.expected("the name of a string")
	}
	p.advance()
	p.expect("=")
	s.ValueAt = p.at
	switch {
	case p.is(`""`):
		p.fail(p.at, "the pattern is empty")
	case p.kind == quoted:
		s.Text = p.value
	case p.kind == regexpToken:
		s.Regexp = p.text
	case p.is("{"):
		s.Hex = p.hexString()
	default:
		p.expected("a text, a hex string or a regular expression")
	}
	p.advance()
	for IsModifier(p.text) {
		p.modifier(&s)
	}
	s.Source = p.file.text[s.ValueAt:p.end]
	if s.Alphabet != "" && s.WideAlphabet != "" && s.Alphabet != s.WideAlphabet {
		p.problem(s.ValueAt, "base64 and base64wide must have the same alphabet")
	}
	return s
}

// modifier parses a modifier, with its arguments.
func (p *parser) modifier(s *String) {
	word := p.text
	switch {
	case word == "at":
		p.fail(p.at, "in a rule file, at belongs in the condition")
	case word == "wide" && s.Hex != nil:
		p.fail(p.at, "wide applies only to text in quotes: in hex, write the zeros, as in 4D 00 5A 00")
	case word != "private" && s.Hex != nil:
		p.fail(p.at, "%s applies only to text in quotes", word)
	case s.Has(word):
		p.fail(p.at, "%s is given twice", word)
	case s.Clash(word) != "":
		p.fail(p.at, "%s cannot go with %s", word, s.Clash(word))
	case s.Regexp != "" && (word == "xor" || strings.HasPrefix(word, "base64")):
		p.problem(s.At, "xor and base64 apply only to text in quotes")
	}
	p.advance()
	args := arguments{parser: p}
	if err := s.Add(word, &args); err != nil {
		p.fail(args.start, "%v", err)
	}
}

// arguments is the [ArgumentReader] of a rule file.
type arguments struct {
	*parser
	start Pos // The first argument stands here.
}

func (a *arguments) Accept(punctuation string) bool { return a.accept(punctuation) }

func (a *arguments) Key() (byte, bool) {
	key := a.take()
	return byte(key.integer), key.kind == integer && key.integer <= 255
}

func (a *arguments) Text() (string, bool) {
	text := a.take()
	return text.value, text.kind == quoted
}

// take returns the token, and moves past it.
func (a *arguments) take() token {
	taken := a.token
	a.start = cmp.Or(a.start, taken.at)
	a.advance()
	return taken
}
