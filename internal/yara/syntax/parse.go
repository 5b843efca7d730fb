package syntax

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/kmpgen/kmpgen/internal/patterns"
)

// MaxDepth is how deep the expressions of a condition may be nested.
const MaxDepth = 500

var keywords = [...]string{
	"all", "and", "any", "ascii", "at", "base64", "base64wide", "condition", "contains", "defined", "endswith", "entrypoint", "false", "filesize",
	"for", "fullword", "global", "icontains", "iendswith", "iequals", "import", "in", "include", "istartswith", "matches", "meta", "nocase",
	"none", "not", "of", "or", "private", "rule", "startswith", "strings", "them", "true", "wide", "xor",
}

// IsIdentifier reports whether a word can name a rule, a tag or a variable.
func IsIdentifier(name string) bool {
	l := lexer{rest: name}
	_, isKeyword := slices.BinarySearch(keywords[:], name)
	return name != "" && !isDigit(name[0]) && l.span(0, inWord) == len(name) && !isKeyword && !isRead(name)
}

// isRead reports whether name is one from int8 to uint32be.
func isRead(name string) bool {
	name = strings.TrimSuffix(strings.TrimPrefix(name, "u"), "be")
	return name == "int8" || name == "int16" || name == "int32"
}

type parser struct {
	lexer
	depth int
}

func newParser(source patterns.Excerpt) *parser {
	p := &parser{lexer: lexer{rest: source.Text, next: source.At}}
	p.advance()
	return p
}

// Condition parses one.
func Condition(source patterns.Excerpt) (*Node, error) {
	p := newParser(source)
	n := p.expression()
	if p.kind != end {
		p.expected("an operator, or the end of the condition")
	}
	return n, p.err
}

// A Meta is a key of a rule's metadata, with its value as text.
type Meta struct{ Key, Value string }

// Metadata parses that of a rule.
func Metadata(source patterns.Excerpt) (all []Meta, err error) {
	p := newParser(source)
	for p.kind != end {
		m := Meta{Key: p.identifier()}
		p.expect("=")
		switch negative := p.accept("-"); {
		case p.kind == literal && p.literal.Op == IntLit && negative:
			m.Value = fmt.Sprint(-p.literal.Int)
		case p.kind == literal && p.literal.Op == IntLit:
			m.Value = fmt.Sprint(p.literal.Int)
		case p.kind == literal && p.literal.Op == TextLit && !negative:
			m.Value = p.literal.Text
		case (p.is("true") || p.is("false")) && !negative:
			m.Value = p.text
		default:
			p.expected("a text, an integer, true or false")
		}
		p.advance()
		all = append(all, m)
	}
	return all, p.err
}

func (p *parser) is(text string) bool { return p.text == text && p.kind != literal }

func (p *parser) accept(text string) bool {
	if !p.is(text) {
		return false
	}
	p.advance()
	return true
}

func (p *parser) expect(text string) {
	if !p.accept(text) {
		p.expected(strconv.Quote(text))
	}
}

func (p *parser) expected(what string) {
	if p.kind == end {
		p.fail(p.at, "expected %s here", what)
	} else {
		p.fail(p.at, "expected %s, and not %+.40q", what, p.text)
	}
}

func (p *parser) identifier() string {
	name := p.text
	if p.kind != word || !IsIdentifier(name) {
		p.expected("a name")
	}
	p.advance()
	return name
}

// peek returns the text of the token after this one.
func (p *parser) peek() string {
	ahead := p.lexer
	ahead.advance()
	return ahead.text
}

// deeper notes one more level of nesting. Its caller is to restore the depth.
func (p *parser) deeper() {
	if p.depth++; p.depth > MaxDepth {
		p.fail(p.at, "the condition is nested deeper than the limit of %d", MaxDepth)
	}
}

func (p *parser) restore(depth int) { p.depth = depth }

func (p *parser) expression() *Node {
	return p.joined(Or, "or", func() *Node { return p.joined(And, "and", p.negation) })
}

// joined parses operands with a word between them.
func (p *parser) joined(op Op, word string, operand func() *Node) *Node {
	first := operand()
	if !p.is(word) {
		return first
	}
	n := &Node{Op: op, At: p.at, Args: []*Node{first}}
	for p.accept(word) {
		n.Args = append(n.Args, operand())
	}
	return n
}

func (p *parser) negation() *Node {
	defer p.restore(p.depth)
	p.deeper()
	switch at := p.at; {
	case p.accept("not"):
		return &Node{Op: Not, At: at, Args: []*Node{p.negation()}}
	case p.accept("defined"):
		return &Node{Op: Defined, At: at, Args: []*Node{p.negation()}}
	case p.accept("for"):
		return p.loop(at)
	case p.is("all") || p.is("any") || p.is("none"):
		return p.of(p.quantifier())
	}
	n := p.binary(equality)
	if at := p.at; p.accept("%") {
		return p.of(&Node{Op: Percent, At: at, Args: []*Node{n}})
	} else if p.is("of") {
		return p.of(n)
	}
	return n
}

// binary parses the operators of at least some precedence, from left to right.
func (p *parser) binary(least int) *Node {
	defer p.restore(p.depth)
	n := p.unary()
	for p.kind == word || p.kind == symbol {
		i := 0
		for i < len(binary) && binary[i].text != p.text {
			i++
		}
		if i == len(binary) || binary[i].precedence < least || p.is("%") && p.peek() == "of" {
			break
		}
		at := p.at
		p.advance()
		p.deeper()
		n = &Node{Op: Equal + Op(i), At: at, Args: []*Node{n, p.binary(binary[i].precedence + 1)}}
	}
	return n
}

// value parses what gives a number or a text.
func (p *parser) value() *Node { return p.binary(arithmetic) }

func (p *parser) unary() *Node {
	defer p.restore(p.depth)
	p.deeper()
	n := &Node{At: p.at, Text: p.text}
	switch {
	case p.kind == literal:
		*n = p.literal
		p.advance()
	case p.kind == sigil:
		p.aboutString(n)
	case p.accept("("):
		n = p.expression()
		p.expect(")")
	case p.accept("-"):
		n.Op, n.Args = Negate, []*Node{p.unary()}
	case p.accept("~"):
		n.Op, n.Args = Complement, []*Node{p.unary()}
	case p.accept("true"):
		n.Int = 1
	case p.accept("false"):
	case p.accept("filesize"):
		n.Op = Filesize
	case p.accept("entrypoint"):
		n.Op = Entrypoint
	case p.kind == word && isRead(p.text):
		p.advance()
		p.expect("(")
		n.Op, n.Args = Read, []*Node{p.value()}
		p.expect(")")
	case p.kind == word && IsIdentifier(p.text):
		return p.reference()
	default:
		p.expected("an expression")
	}
	return n
}

// reference parses a name, with the fields, indexes and calls that follow it.
func (p *parser) reference() *Node {
	defer p.restore(p.depth)
	n := &Node{Op: Ident, At: p.at, Text: p.identifier()}
	for {
		switch p.deeper(); {
		case p.accept("."):
			n = &Node{Op: Field, At: n.At, Args: []*Node{n}, Text: p.identifier()}
		case p.accept("["):
			n = &Node{Op: Index, At: n.At, Args: []*Node{n, p.value()}}
			p.expect("]")
		case p.accept("("):
			n = &Node{Op: Call, At: n.At, Args: []*Node{n}}
			for more := !p.is(")"); more; more = p.accept(",") {
				n.Args = append(n.Args, p.expression())
			}
			p.expect(")")
		default:
			return n
		}
	}
}

// aboutString parses what starts with $, #, @ or !.
func (p *parser) aboutString(n *Node) {
	mark := p.text[0]
	if n.Text = "$" + p.text[1:]; strings.HasSuffix(p.text, "*") {
		p.fail(p.at, "%.40s can stand only in a set, as in: any of (%[1]s)", p.text)
	}
	switch p.advance(); {
	case mark == '$' && p.accept("at"):
		n.Op, n.Args = FoundAt, []*Node{p.value()}
	case mark == '$' && p.accept("in"):
		n.Op, n.Args = FoundIn, p.bounds()
	case mark == '$':
		n.Op = Found
	case mark == '#' && p.accept("in"):
		n.Op, n.Args = CountIn, p.bounds()
	case mark == '#':
		n.Op = Count
	default:
		if n.Op = Offset; mark == '!' {
			n.Op = Length
		}
		if n.Args = []*Node{{Op: IntLit, Type: Int, At: n.At, Int: 1}}; p.accept("[") {
			n.Args[0] = p.value()
			p.expect("]")
		}
	}
}

// bounds parses (a..b).
func (p *parser) bounds() []*Node {
	p.expect("(")
	low := p.value()
	p.expect("..")
	high := p.value()
	p.expect(")")
	return []*Node{low, high}
}
