package rulegen

import (
	"fmt"
	"go/scanner"
	"go/token"
	"slices"
	"strings"

	"github.com/dave/jennifer/jen"
)

// An expr is a Go expression. It may be run, and has a defined value, only if all its guards are true.
type expr struct {
	text       string
	precedence int
	guards     []string // each binds at least as tightly as &&
	operands   []string // if it is a row of && or of ||
}

func callOf(function string, args ...expr) expr {
	var texts, guards []string
	for _, arg := range args {
		texts, guards = append(texts, arg.text), union(guards, arg.guards)
	}
	return expr{text: function + "(" + strings.Join(texts, ", ") + ")", precedence: token.HighestPrec, guards: guards}
}

// atom returns an expression that needs no parentheses. Its arguments are those of [fmt.Sprintf].
func atom(format string, args ...any) expr {
	return expr{text: fmt.Sprintf(format, args...), precedence: token.HighestPrec}
}

func union(first, second []string) []string {
	first = slices.Clip(first)
	for _, text := range second {
		if !slices.Contains(first, text) {
			first = append(first, text)
		}
	}
	return first
}

// within returns x as an operand of an operator with some precedence.
func (x expr) within(precedence int) string {
	if x.precedence < precedence {
		return "(" + x.text + ")"
	}
	return x.text
}

func (x expr) infix(op token.Token, y expr) expr {
	return expr{text: x.within(op.Precedence()) + " " + op.String() + " " + y.within(op.Precedence()+1), precedence: op.Precedence(), guards: union(x.guards, y.guards)}
}

func (x expr) prefixed(op string) expr {
	return expr{text: op + x.within(token.HighestPrec), precedence: token.UnaryPrec, guards: x.guards}
}

// onlyIf returns x with one more guard.
func (x expr) onlyIf(guard expr) expr {
	x.guards = union(union(x.guards, guard.guards), []string{guard.text})
	return x
}

// orFalse returns the condition that x is defined and true.
func (x expr) orFalse() expr {
	if x.guards == nil {
		return x
	}
	return row(token.LAND, union(x.guards, x.operandsOf(token.LAND)))
}

// operandsOf returns what x adds to a row of && or of ||.
func (x expr) operandsOf(op token.Token) []string {
	if x.operands != nil && x.precedence == op.Precedence() {
		return x.operands
	}
	return []string{x.within(op.Precedence())}
}

// row joins some operands with && or with ||, and breaks the line after each if that would be long.
func row(op token.Token, operands []string) expr {
	const lineLength = 80
	text := strings.Join(operands, " "+op.String()+" ")
	if operands == nil {
		return atom("%t", op == token.LAND)
	} else if len(text) > lineLength {
		text = strings.Join(operands, " "+op.String()+"\n")
	}
	return expr{text: text, precedence: op.Precedence(), operands: operands}
}

// eachIdentifier calls visit with each in some Go text, its offset, and whether it follows a dot.
func eachIdentifier(text string, visit func(name string, offset int, selected bool)) {
	var s scanner.Scanner
	file := token.NewFileSet().AddFile("", -1, len(text))
	s.Init(file, []byte(text), nil, 0)
	for last := token.ILLEGAL; last != token.EOF; {
		pos, kind, name := s.Scan()
		if kind == token.IDENT {
			visit(name, file.Offset(pos), last == token.PERIOD)
		}
		last = kind
	}
}

func identifiers(text string) map[string]bool {
	all := map[string]bool{}
	eachIdentifier(text, func(name string, _ int, selected bool) { all[name] = all[name] || !selected })
	return all
}

// code hands some Go text to jennifer with its imports, and notes what it uses.
func (w *ruleWriter) code(text string) jen.Code {
	out, copied, before := jen.Null(), 0, ""
	eachIdentifier(text, func(name string, offset int, selected bool) {
		if helper, ok := strings.CutPrefix(name, w.Private("rule")); ok {
			w.uses["rule"+helper] = true
		}
		if selected && before == "strings" {
			out.Id(text[copied:offset-len("strings.")]).Qual("strings", name)
			copied = offset + len(name)
		} else if selected {
			w.uses["_."+name] = true
		} else {
			w.uses[name] = true
		}
		before = name
	})
	return out.Id(text[copied:])
}
