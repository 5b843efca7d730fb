package eval

import (
	"cmp"
	"strings"

	"github.com/kmpgen/kmpgen/internal/yara/check"
	"github.com/kmpgen/kmpgen/internal/yara/syntax"
	"github.com/kmpgen/kmpgen/internal/yara/value"
)

func (e *evaluator) unary(x *syntax.Unary) value.Value {
	v := e.value(x.X)
	switch {
	case x.Op == syntax.Defined && v.State != value.IsUnknown:
		return value.OfBool(v.State == value.IsKnown)
	case v.State != value.IsKnown:
		return v
	case x.Op == syntax.Not:
		return value.OfBool(v.Int == 0 && v.Float == 0 && v.Text == "")
	case e.rule.Info(x).Type == value.Float:
		return value.Value{Float: -v.Float}
	}
	n, _ := check.Arithmetic(x.Op, v.Int, 0)
	return value.Value{Int: n}
}

func (e *evaluator) binary(b *syntax.Binary) value.Value {
	x, y := e.operand(b, b.X), e.operand(b, b.Y)
	left, right := e.rule.Info(b.X).Type, e.rule.Info(b.Y).Type
	hasFloat := left == value.Float || right == value.Float
	switch worse := value.Worse(x, y); {
	case worse.State == value.IsUndefined && b.Op == syntax.Less && hasFloat:
		return value.OfBool(false) // In YARA this one comparison is never undefined.
	case worse.State != value.IsKnown:
		return worse
	case left == value.Text:
		return e.texts(b.Op, x.Text, y.Text)
	case hasFloat:
		return floats(b.Op, x.Float+float64(x.Int), y.Float+float64(y.Int))
	case b.Op.IsComparison():
		return value.OfBool(isOrdered(b.Op, cmp.Compare(x.Int, y.Int)))
	}
	if n, isDefined := check.Arithmetic(b.Op, x.Int, y.Int); isDefined {
		return value.Value{Int: n}
	}
	return value.Undefined
}

// operand returns the value of one operand of b. A count goes only as far as b can tell the difference.
func (e *evaluator) operand(b *syntax.Binary, x syntax.Expr) value.Value {
	if _, isCount := x.(*syntax.Count); isCount {
		if count, enough := e.rule.Enough(b); count != nil {
			return e.count(count, enough)
		}
	}
	return e.value(x)
}

// isOrdered applies a comparison to the order of its operands.
func isOrdered(op syntax.Op, order int) bool {
	return [...]bool{order == 0, order != 0, order < 0, order <= 0, order > 0, order >= 0}[op-syntax.Equal]
}

func floats(op syntax.Op, x, y float64) value.Value {
	switch op {
	case syntax.Add:
		return value.Value{Float: x + y}
	case syntax.Subtract:
		return value.Value{Float: x - y}
	case syntax.Multiply:
		return value.Value{Float: x * y}
	case syntax.Divide:
		return value.Value{Float: x / y}
	}
	return value.OfBool([...]bool{value.Near(x, y), value.Apart(x, y), x < y, x <= y, x > y, x >= y}[op-syntax.Equal])
}

// texts applies an operator to two texts. Within a loop, or for a regular expression, their bytes count as work.
func (e *evaluator) texts(op syntax.Op, x, y string) value.Value {
	if len(e.loops) > 0 && !e.Spend(2*int64(len(x)+len(y))) {
		return e.limited(value.Value{})
	}
	if len(x) > textPiece && op != syntax.Matches {
		return e.limited(e.longTexts(op, x, y))
	}
	return e.shortTexts(op, x, y)
}

// textPiece is the most bytes of a text that are read between two looks at the deadline. A name in a file has no limit.
const textPiece = 1 << 18

// longTexts applies an operator a piece at a time.
func (e *evaluator) longTexts(op syntax.Op, x, y string) value.Value {
	if op == syntax.Contains || op == syntax.IContains {
		if len(y) > textPiece {
			return value.Unknown("a search for a text of over 256 KiB")
		}
		for len(x) > 2*textPiece && e.Spend(textPiece) {
			if found := e.shortTexts(op, x[:textPiece+len(y)], y); found.IsTrue() {
				return found
			}
			x = x[textPiece:]
		}
		return e.shortTexts(op, x[:min(len(x), 2*textPiece)], y)
	}
	if op == syntax.EndsWith || op == syntax.IEndsWith {
		x = x[max(len(x)-len(y), 0):]
	}
	equal := syntax.Equal
	if op == syntax.IStartsWith || op == syntax.IEndsWith || op == syntax.IEquals {
		equal = syntax.IEquals
	}
	for min(len(x), len(y)) > textPiece && e.shortTexts(equal, x[:textPiece], y[:textPiece]).IsTrue() {
		if !e.Spend(textPiece) {
			return value.Value{}
		}
		x, y = x[textPiece:], y[textPiece:]
	}
	return e.shortTexts(op, x, y) // The texts differ or end within a piece.
}

// shortTexts applies an operator in one go.
func (e *evaluator) shortTexts(op syntax.Op, x, y string) value.Value {
	switch op {
	case syntax.Matches:
		return e.limited(value.OfBool(e.TextMatches(x, y)))
	case syntax.Contains:
		return value.OfBool(strings.Contains(x, y))
	case syntax.IContains:
		return value.OfBool(e.ContainsFolded(x, y))
	case syntax.StartsWith:
		return value.OfBool(strings.HasPrefix(x, y))
	case syntax.IStartsWith:
		return value.OfBool(value.StartsFolded(x, y))
	case syntax.EndsWith:
		return value.OfBool(strings.HasSuffix(x, y))
	case syntax.IEndsWith:
		return value.OfBool(value.EndsFolded(x, y))
	case syntax.IEquals:
		return value.OfBool(value.EqualFolded(x, y))
	}
	return value.OfBool(isOrdered(op, value.CompareTexts(x, y)))
}
