package syntax

// quantifier parses all, any, none or a number.
func (p *parser) quantifier() Quantifier {
	switch {
	case p.accept("all"):
		return Quantifier{}
	case p.is("any"):
		return Quantifier{Number: &IntLit{p.takeNode(), 1}}
	case p.is("none"):
		return Quantifier{Number: &IntLit{p.takeNode(), 0}}
	}
	return Quantifier{Number: p.operand()}
}

// of parses from that word on.
func (p *parser) of(q Quantifier) Expr {
	n := p.node()
	p.expect("of")
	names := p.set()
	switch {
	case names[0][0] != '$':
		return &OfRules{n, q, names}
	case q.IsPercent:
		return &OfStrings{n, q, names, Where{}}
	}
	return &OfStrings{n, q, names, p.where()}
}

// set parses "them", or the names of strings or of rules in parentheses.
func (p *parser) set() (names []string) {
	if p.accept("them") {
		return []string{"$*"}
	}
	p.expect("(")
	isOfStrings := p.kind == sigil
	for more := true; more; more = p.accept(",") {
		name := p.text
		switch {
		case !isOfStrings:
			p.identifier()
			if p.accept("*") {
				name += "*"
			}
		case p.kind == sigil && name[0] == '$':
			p.advance()
		default:
			p.expected("a string such as $a")
		}
		names = append(names, name)
	}
	p.expect(")")
	return names
}

// loop parses from "for" on.
func (p *parser) loop() Expr {
	loop := Loop{Node: p.takeNode(), Quantifier: p.quantifier()}
	if p.accept("of") {
		names := p.set()
		if names[0][0] != '$' {
			p.fail(loop.At, "a loop cannot go over rules")
		}
		return &ForStrings{p.withBody(loop), names}
	}
	for more := true; more; more = p.accept(",") {
		loop.Variables = append(loop.Variables, p.identifier())
	}
	p.expect("in")
	if !p.accept("(") {
		collection := p.reference()
		return &ForCollection{p.withBody(loop), collection}
	}
	items := []Expr{p.operand()}
	if p.accept("..") {
		high := p.operand()
		p.expect(")")
		return &ForRange{p.withBody(loop), items[0], high}
	}
	for p.accept(",") {
		items = append(items, p.operand())
	}
	p.expect(")")
	return &ForList{p.withBody(loop), items}
}

// withBody parses the body of a loop, from its colon on.
func (p *parser) withBody(loop Loop) Loop {
	p.expect(":")
	p.expect("(")
	loop.Body = p.expression()
	p.expect(")")
	return loop
}
