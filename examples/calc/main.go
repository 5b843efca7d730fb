// Calc prints the value of the arithmetic on standard input. Its lexer is generated, and its parser is written by hand.
package main

import (
	"fmt"
	"io"
	"log"
	"os"
	"strconv"
	"strings"
	"unicode/utf8"
)

//go:generate go tool kmpgen -name lex -tokens calc.tokens

func main() {
	log.SetFlags(0)
	text, err := io.ReadAll(os.Stdin)
	if err != nil {
		log.Fatal(err)
	}
	value, err := evaluate(string(text))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(value)
}

// A parser reads one token ahead. After its first error, it sees no more tokens.
type parser struct {
	text  string
	token lexToken
	more  bool // The token is there, and the text has not ended.
	err   error
}

// evaluate returns the value of a whole text.
func evaluate(text string) (float64, error) {
	p := &parser{text: text}
	p.token, p.more = lex.NextString(text, 0)
	value := p.sum()
	if p.more {
		p.fail("an operator")
	}
	return value, p.err
}

// accept moves past the token if it is of some kind, and reports whether it was.
func (p *parser) accept(kind lexKind) bool {
	if !p.more || p.token.Kind != kind {
		return false
	}
	p.token, p.more = lex.NextString(p.text, p.token.End)
	return true
}

// fail notes that the token is not what was expected, with its line and its column in characters.
func (p *parser) fail(expected string) {
	before, problem := p.text, "expected "+expected
	if p.more {
		before = p.text[:p.token.Start]
	}
	if p.more && p.token.Kind == lexInvalid {
		problem = fmt.Sprintf("invalid character %q", p.text[p.token.Start:p.token.End])
	}
	line := 1 + strings.Count(before, "\n")
	column := 1 + utf8.RuneCountInString(before[strings.LastIndexByte(before, '\n')+1:])
	if p.err == nil {
		p.err = fmt.Errorf("%d:%d: %s", line, column, problem)
	}
	p.more = false
}

func (p *parser) sum() float64 {
	value := p.product()
	for {
		switch {
		case p.accept(lexPlus):
			value += p.product()
		case p.accept(lexMinus):
			value -= p.product()
		default:
			return value
		}
	}
}

func (p *parser) product() float64 {
	value := p.operand()
	for {
		switch {
		case p.accept(lexTimes):
			value *= p.operand()
		case p.accept(lexDivide):
			value /= p.operand()
		default:
			return value
		}
	}
}

func (p *parser) operand() (value float64) {
	token := p.token
	switch {
	case p.accept(lexNumber):
		value, _ = strconv.ParseFloat(p.text[token.Start:token.End], 64) // A number that is too large is infinite.
	case p.accept(lexMinus):
		value = -p.operand()
	case p.accept(lexOpen):
		value = p.sum()
		if !p.accept(lexClose) {
			p.fail("an operator or )")
		}
	default:
		p.fail("a number")
	}
	return value
}
