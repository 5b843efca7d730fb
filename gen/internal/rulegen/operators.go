package rulegen

import (
	"go/token"

	"github.com/kmpgen/kmpgen/internal/yara/syntax"
	"github.com/kmpgen/kmpgen/internal/yara/value"
)

// Each binary operator becomes an operator of Go, a call of a library or of the scan, or a call of a helper.
var (
	operators = map[syntax.Op]token.Token{
		syntax.Equal: token.EQL, syntax.NotEqual: token.NEQ, syntax.Less: token.LSS, syntax.LessEqual: token.LEQ,
		syntax.Greater: token.GTR, syntax.GreaterEqual: token.GEQ,
		syntax.BitOr: token.OR, syntax.BitXor: token.XOR, syntax.BitAnd: token.AND,
		syntax.Add: token.ADD, syntax.Subtract: token.SUB, syntax.Multiply: token.MUL, syntax.Divide: token.QUO,
		syntax.Remainder: token.REM,
	}
	libraryCalls = map[syntax.Op]string{
		syntax.Contains: "strings.Contains", syntax.StartsWith: "strings.HasPrefix",
		syntax.EndsWith:  "strings.HasSuffix",
		syntax.IContains: "s.containsFolded",
	}
	helperCalls = map[syntax.Op]string{
		syntax.IStartsWith: "StartsFolded", syntax.IEndsWith: "EndsFolded", syntax.IEquals: "EqualFolded",
		syntax.ShiftLeft: "ShiftLeft", syntax.ShiftRight: "ShiftRight",
	}
)

func (t *translator) binary(e *syntax.Binary) expr {
	count, enough := t.rule.Enough(e)
	operand := func(x syntax.Expr) expr {
		if count != nil && x == count {
			return t.count(count, atom("%d", enough))
		}
		return t.value(x)
	}
	x, y, op := operand(e.X), operand(e.Y), operators[e.Op]
	left, right := t.rule.Info(e.X).Type, t.rule.Info(e.Y).Type
	n, isConstant := t.rule.Constant(e.Y)
	divides := e.Op == syntax.Divide || e.Op == syntax.Remainder
	switch {
	case e.Op == syntax.Matches:
		return callOf("s.textMatches", x, y).unsettled()
	case libraryCalls[e.Op] != "":
		return callOf(libraryCalls[e.Op], x, y)
	case helperCalls[e.Op] != "" && (right == value.Text || isConstant && n >= 0):
		return t.helper(helperCalls[e.Op], x, y)
	case helperCalls[e.Op] != "":
		return t.helper(helperCalls[e.Op], x, y).onlyIf(y.infix(token.GEQ, atom("0")))
	case left == value.Text && e.Op > syntax.NotEqual:
		return t.helper("CompareTexts", x, y).infix(op, atom("0"))
	case left == value.Float || right == value.Float:
		return t.floats(op, asFloat(x, left), asFloat(y, right))
	case divides && isConstant && n == 0:
		return x.onlyIf(atom("false"))
	case divides && n <= 0:
		return x.infix(op, y).onlyIf(t.helper("CanDivide", x, y))
	}
	return x.infix(op, y)
}

func asFloat(x expr, typ value.Type) expr {
	if typ == value.Int {
		return callOf("float64", x)
	}
	return x
}

func (t *translator) floats(op token.Token, x, y expr) expr {
	switch op {
	case token.EQL:
		return t.helper("Near", x, y)
	case token.NEQ:
		return t.helper("Apart", x, y)
	case token.LSS:
		return x.infix(op, y).orFalse() // In YARA this one comparison is never undefined.
	case token.MUL:
		return callOf("float64", x.infix(op, y)) // The conversion keeps the product from being fused with a sum.
	}
	return x.infix(op, y)
}
