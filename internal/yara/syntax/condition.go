package syntax

import (
	"strconv"
	"strings"
)

// maxDepth is how deep the expressions of a condition may be nested.
const maxDepth = 500

// The lowest precedence of a binary operator, and the lowest of one that gives a number.
const (
	equality   = 1
	arithmetic = 3
)

// binaryOperators has the spelling and the precedence of each, in the order of their constants.
var binaryOperators = [...]struct {
	text       string
	precedence int
}{
	{"==", equality}, {"!=", equality}, {"<", 2}, {"<=", 2}, {">", 2}, {">=", 2},
	{"contains", equality}, {"icontains", equality}, {"startswith", equality}, {"istartswith", equality},
	{"endswith", equality}, {"iendswith", equality}, {"iequals", equality}, {"matches", equality},
	{"|", arithmetic}, {"^", 4}, {"&", 5}, {"<<", 6}, {">>", 6}, {"+", 7}, {"-", 7}, {"*", 8}, {`\`, 8}, {"%", 8},
}

// condition parses the condition of a rule.
func (p *parser) condition() {
	p.rule.Condition = p.expression()
	if !p.is("}") {
		p.expected("an operator, or the end of the condition")
	}
}

// node numbers an expression that starts with the token.
func (p *parser) node() Node {
	p.rule.Nodes++
	return Node{At: p.at, ID: int32(p.rule.Nodes - 1)}
}

// takeNode is like node, and moves past the token.
func (p *parser) takeNode() Node {
	n := p.node()
	p.advance()
	return n
}

// peek returns the token at some distance after the current token.
func (p *parser) peek(distance int) token {
	ahead := p.lexer
	for range distance {
		ahead.advance()
	}
	return ahead.token
}

// deeper notes one more level of nesting. Its caller is to restore the depth.
func (p *parser) deeper() {
	p.depth++
	if p.depth > maxDepth {
		p.fail(p.at, "the condition is nested deeper than the limit of %d", maxDepth)
	}
}

func (p *parser) restore(depth int) { p.depth = depth }

func (p *parser) expression() Expr {
	return p.logical("or", func() Expr { return p.logical("and", p.test) })
}

// logical parses operands with a word between them.
func (p *parser) logical(word string, operand func() Expr) Expr {
	first := operand()
	if !p.is(word) {
		return first
	}
	e := &Logical{Node: p.node(), IsOr: word == "or", Operands: []Expr{first}}
	for p.accept(word) {
		e.Operands = append(e.Operands, operand())
	}
	return e
}

// test parses an operand of "and".
func (p *parser) test() Expr {
	defer p.restore(p.depth)
	p.deeper()
	switch p.text {
	case "not":
		return &Unary{p.takeNode(), Not, p.test()}
	case "defined":
		return &Unary{p.takeNode(), Defined, p.test()}
	case "for":
		return p.loop()
	case "all", "any", "none":
		return p.of(p.quantifier())
	case "with":
		if p.peek(1).kind == word && p.peek(2).text == "=" {
			p.fail(p.at, `"with" is the syntax of YARA-X, and not of YARA: write the value where its name is used`)
		}
	}
	e := p.binary(equality)
	if isPercent := p.accept("%"); isPercent || p.is("of") {
		return p.of(Quantifier{e, isPercent})
	}
	return e
}

// binary parses the operators of at least some precedence, from left to right.
func (p *parser) binary(least int) Expr {
	defer p.restore(p.depth)
	e := p.unary()
	for {
		op := Equal
		for op <= Remainder && binaryOperators[op].text != p.text {
			op++
		}
		if op > Remainder || binaryOperators[op].precedence < least || op == Remainder && p.peek(1).text == "of" {
			return e
		}
		n := p.takeNode()
		p.deeper()
		e = &Binary{n, op, e, p.binary(binaryOperators[op].precedence + 1)}
	}
}

// operand parses what gives a number or a text.
func (p *parser) operand() Expr { return p.binary(arithmetic) }

func (p *parser) unary() Expr {
	defer p.restore(p.depth)
	p.deeper()
	switch t := p.token; {
	case t.kind == integer:
		return &IntLit{p.takeNode(), t.integer}
	case t.kind == float:
		value, _ := strconv.ParseFloat(t.text, 64) // One that is too large is infinite, as in YARA.
		return &FloatLit{p.takeNode(), value}
	case t.kind == quoted:
		return &TextLit{p.takeNode(), t.value}
	case t.kind == regexpToken:
		return &RegexpLit{p.takeNode(), t.text}
	case t.kind == sigil:
		return p.question()
	case p.accept("("):
		e := p.expression()
		p.expect(")")
		return e
	case p.is("-"):
		return &Unary{p.takeNode(), Negate, p.unary()}
	case p.is("~"):
		return &Unary{p.takeNode(), Complement, p.unary()}
	case p.is("true"), p.is("false"):
		return &BoolLit{p.takeNode(), t.text == "true"}
	case p.is("filesize"):
		return &Filesize{p.takeNode()}
	case p.is("entrypoint"):
		return &Entrypoint{p.takeNode()}
	case readSize(t.text) > 0:
		e := &Read{p.takeNode(), readSize(t.text), t.text[0] == 'i', strings.HasSuffix(t.text, "be"), nil}
		p.expect("(")
		e.Offset = p.operand()
		p.expect(")")
		return e
	case !IsIdentifier(t.text):
		p.expected("an expression")
	}
	return p.reference()
}

// readSize returns the bytes that a function from int8 to uint32be reads, or 0 for any other name.
func readSize(name string) int64 {
	switch strings.TrimSuffix(strings.TrimPrefix(name, "u"), "be") {
	case "int8":
		return 1
	case "int16":
		return 2
	case "int32":
		return 4
	}
	return 0
}

// reference parses a name, with the fields, indexes and calls that follow it.
func (p *parser) reference() Expr {
	defer p.restore(p.depth)
	var e Expr = &Ident{p.node(), p.identifier()}
	for p.is(".") || p.is("[") || p.is("(") {
		p.deeper()
		n := Node{At: e.Base().At, ID: p.node().ID}
		switch {
		case p.accept("."):
			e = &Selector{n, e, p.identifier()}
		case p.accept("["):
			e = &Index{n, e, p.operand()}
			p.expect("]")
		case p.accept("("):
			call := &Call{Node: n, Func: e}
			for more := !p.is(")"); more; more = p.accept(",") {
				call.Args = append(call.Args, p.expression())
			}
			p.expect(")")
			e = call
		}
	}
	return e
}

// question parses what starts with $, #, @ or !.
func (p *parser) question() Expr {
	if strings.HasSuffix(p.text, "*") {
		p.fail(p.at, "%.40s can stand only in a set, as in: any of (%[1]s)", p.text)
	}
	mark, name := p.text[0], "$"+p.text[1:]
	n := p.takeNode()
	switch {
	case mark == '$':
		return &Found{n, name, p.where()}
	case mark == '#' && p.is("in"):
		return &Count{n, name, p.where()}
	case mark == '#':
		return &Count{Node: n, Name: name}
	}
	e := &Match{Node: n, Name: name, IsLength: mark == '!'}
	if p.accept("[") {
		e.Index = p.operand()
		p.expect("]")
	} else {
		e.Index = &IntLit{p.node(), 1}
	}
	return e
}

// where parses "at" and an offset, or "in" and a range, if one of those comes next.
func (p *parser) where() (w Where) {
	if p.accept("at") {
		w.Low = p.operand()
	} else if p.accept("in") {
		p.expect("(")
		w.Low = p.operand()
		p.expect("..")
		w.High = p.operand()
		p.expect(")")
	}
	return w
}
