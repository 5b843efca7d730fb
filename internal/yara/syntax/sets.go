package syntax

import "github.com/kmpgen/kmpgen/internal/patterns"

// quantifier parses all, any, none or a number.
func (p *parser) quantifier() *Node {
	switch n := (&Node{Op: IntLit, Type: Int, At: p.at}); {
	case p.accept("all"):
		n.Op = All
		return n
	case p.accept("any"):
		n.Int = 1
		return n
	case p.accept("none"):
		return n
	}
	return p.value()
}

// of parses from that word on.
func (p *parser) of(quantifier *Node) *Node {
	n := &Node{Op: OfStrings, At: p.at, Args: []*Node{quantifier}}
	p.expect("of")
	if n.Names = p.set(); p.err == nil && n.Names[0][0] != '$' {
		n.Op = OfRules
	} else if quantifier.Op != Percent && p.accept("at") {
		n.Args = append(n.Args, p.value())
	} else if quantifier.Op != Percent && p.accept("in") {
		n.Args = append(n.Args, p.bounds()...)
	}
	return n
}

// set parses "them", or the names of strings or of rules in parentheses. Each may end in *.
func (p *parser) set() (names []string) {
	if p.accept("them") {
		return []string{"$*"}
	}
	p.expect("(")
	for more, ofStrings := true, p.kind == sigil; more; more = p.accept(",") {
		name := p.text
		if !ofStrings {
			if p.identifier(); p.accept("*") {
				name += "*"
			}
		} else if p.kind == sigil && name[0] == '$' {
			p.advance()
		} else {
			p.expected("a string such as $a")
		}
		names = append(names, name)
	}
	p.expect(")")
	return names
}

// loop parses from after "for".
func (p *parser) loop(at patterns.Place) *Node {
	n := &Node{Op: ForStrings, At: at, Args: []*Node{p.quantifier(), nil}}
	if p.accept("of") {
		if n.Names = p.set(); p.err == nil && n.Names[0][0] != '$' {
			p.fail(at, "a loop cannot go over rules")
		}
	} else {
		for more := true; more; more = p.accept(",") {
			n.Names = append(n.Names, p.identifier())
		}
		p.expect("in")
		p.iterable(n)
	}
	p.expect(":")
	p.expect("(")
	n.Args[1] = p.expression()
	p.expect(")")
	return n
}

// iterable parses what the variables of a loop go through.
func (p *parser) iterable(n *Node) {
	if !p.accept("(") {
		n.Op, n.Args = ForModule, append(n.Args, p.reference())
		return
	}
	if n.Op, n.Args = ForList, append(n.Args, p.value()); p.accept("..") {
		n.Op, n.Args = ForRange, append(n.Args, p.value())
	}
	for n.Op == ForList && p.accept(",") {
		n.Args = append(n.Args, p.value())
	}
	p.expect(")")
}
