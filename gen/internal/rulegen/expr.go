package rulegen

import (
	"fmt"
	"go/token"
	"slices"
	"strings"
)

// An expr is a Go expression. It may be run, and has a defined value, only if all its guards are true.
type expr struct {
	text       string
	precedence int
	guards     []string // Each binds at least as tightly as &&.
	operands   []string // A row of && or of || has these.

	isUnsettled bool // It may run into a limit, and the test that uses it has to see to that.
	assumes     bool // It has a test that sees to that, by giving the answer that is assumed.
}

// atom returns an expression that needs no parentheses. Its arguments are those of [fmt.Sprintf].
func atom(format string, args ...any) expr {
	return expr{text: fmt.Sprintf(format, args...), precedence: token.HighestPrec}
}

// madeOf returns an expression with some text and precedence, which inherits all else from its parts.
func madeOf(text string, precedence int, parts ...expr) expr {
	x := expr{text: text, precedence: precedence}
	for _, part := range parts {
		x.guards = append(x.guards, part.guards...)
		x.isUnsettled = x.isUnsettled || part.isUnsettled
		x.assumes = x.assumes || part.assumes
	}
	x.guards = distinct(x.guards)
	return x
}

func callOf(function string, args ...expr) expr {
	texts := make([]string, len(args))
	for i, arg := range args {
		texts[i] = arg.text
	}
	return madeOf(function+"("+strings.Join(texts, ", ")+")", token.HighestPrec, args...)
}

// distinct returns the first of each of some texts.
func distinct(texts []string) (kept []string) {
	seen := map[string]bool{}
	for _, text := range texts {
		if !seen[text] {
			seen[text] = true
			kept = append(kept, text)
		}
	}
	return kept
}

func (x expr) unsettled() expr {
	x.isUnsettled = true
	return x
}

func (x expr) settled() expr {
	x.isUnsettled, x.assumes = false, true
	return x
}

// within returns x as an operand of an operator with some precedence.
func (x expr) within(precedence int) string {
	if x.precedence < precedence {
		return "(" + x.text + ")"
	}
	return x.text
}

func (x expr) infix(op token.Token, y expr) expr {
	return madeOf(x.within(op.Precedence())+" "+op.String()+" "+y.within(op.Precedence()+1), op.Precedence(), x, y)
}

func (x expr) prefixed(op string) expr {
	return madeOf(op+x.within(token.HighestPrec), token.UnaryPrec, x)
}

// returned returns a function with some parameters that returns the boolean x. The guards stay outside it.
func (x expr) returned(parameters string) expr {
	return madeOf("func("+parameters+") bool { return "+x.text+" }", token.HighestPrec, x)
}

// onlyIf returns x with one more guard.
func (x expr) onlyIf(guard expr) expr {
	x.guards = distinct(slices.Concat(x.guards, guard.guards, []string{guard.text}))
	return x
}

// orFalse returns the condition that x is defined and true.
func (x expr) orFalse() expr {
	if x.guards == nil {
		return x
	}
	result := row(token.LAND, slices.Concat(x.guards, x.operandsOf(token.LAND)))
	result.isUnsettled, result.assumes = x.isUnsettled, x.assumes
	return result
}

// operandsOf returns what x adds to a row of && or of ||.
func (x expr) operandsOf(op token.Token) []string {
	if x.operands != nil && x.precedence == op.Precedence() {
		return x.operands
	}
	return []string{x.within(op.Precedence())}
}

// join returns a row of some expressions that have no guards.
func join(op token.Token, parts []expr) expr {
	var operands []string
	for _, part := range parts {
		operands = append(operands, part.operandsOf(op)...)
	}
	x, all := row(op, operands), madeOf("", 0, parts...)
	x.isUnsettled, x.assumes = all.isUnsettled, all.assumes
	return x
}

// row joins some operands with && or with ||, and breaks the line after each if that would be long. Go's tools take
// quadratic time for a very long row, so that is cut into groups in parentheses.
func row(op token.Token, operands []string) expr {
	const lineLength, groupSize = 80, 100
	neutral, decisive := fmt.Sprint(op == token.LAND), fmt.Sprint(op == token.LOR)
	operands = slices.DeleteFunc(distinct(operands), func(operand string) bool { return operand == neutral })
	switch {
	case len(operands) == 0:
		return atom("%s", neutral)
	case slices.Contains(operands, decisive):
		return atom("%s", decisive)
	case len(operands) > groupSize:
		var groups []string
		for group := range slices.Chunk(operands, groupSize) {
			groups = append(groups, "("+row(op, group).text+")")
		}
		return row(op, groups)
	}
	text := strings.Join(operands, " "+op.String()+" ")
	if len(text) > lineLength {
		text = strings.Join(operands, " "+op.String()+"\n")
	}
	return expr{text: text, precedence: op.Precedence(), operands: operands}
}
