package check

import (
	"math"
	"slices"

	"github.com/kmpgen/kmpgen/internal/yara/syntax"
	"github.com/kmpgen/kmpgen/internal/yara/value"
)

// A typer checks the strings and the condition of one rule.
type typer struct {
	*Checker
	rule    *Rule
	strings nameIndex
	size    int64 // This counts the operators that have been checked. Each member of a set of strings counts as one.
	err     error

	// These describe the loops around the expression at hand.
	depth     int
	variables []loopVariable
	members   []int
}

func (t *typer) fail(at syntax.Pos, format string, args ...any) {
	if t.err == nil {
		t.err = t.rule.File.Errorf(at, format, args...)
	}
}

// want checks e, which must have one of some types.
func (t *typer) want(e syntax.Expr, types ...value.Type) value.Type {
	t.check(e)
	t.require(e, nil, types...)
	return t.rule.Info(e).Type
}

// require refuses e unless it has one of some types or is unknown. The partner, if there is one, is the expression that
// calls for those types. If a module gives either of the two its type, that one becomes unknown instead.
func (t *typer) require(e, partner syntax.Expr, types ...value.Type) {
	typ := t.rule.Info(e).Type
	if typ == value.Any || slices.Contains(types, typ) {
		return
	}
	for _, suspect := range [...]syntax.Expr{e, partner} {
		if suspect == nil || !t.rule.Info(suspect).isLenient {
			continue
		}
		needs := "a value of another type"
		if info := t.rule.Info(suspect); info.Kind == ModuleField {
			needs = info.Field.Name + " of another type"
		}
		t.warn(t.rule.File.Place(e.Base().At), t.rule.File, e.Base().At,
			"this is %v, where %v is wanted, so the rule may be undecided", typ, types[0])
		*t.rule.Info(suspect) = unknown(needs)
		return
	}
	t.fail(e.Base().At, "this is %v, where %v is wanted", typ, types[0])
}

// condition checks an expression that is taken as true or false.
func (t *typer) condition(e syntax.Expr) {
	t.want(e, value.Bool, value.Int, value.Float, value.Text, value.Regexp)
}

// check records what is known of e and of all below it, and returns the type of e.
func (t *typer) check(e syntax.Expr) value.Type {
	t.size++
	info := t.infoOf(e)
	*t.rule.Info(e) = info
	return info.Type
}

func (t *typer) infoOf(e syntax.Expr) Info {
	switch e := e.(type) {
	case *syntax.IntLit:
		return Info{Kind: Constant, Type: value.Int, Number: e.Value}
	case *syntax.FloatLit:
		return Info{Type: value.Float}
	case *syntax.TextLit:
		return Info{Type: value.Text}
	case *syntax.RegexpLit:
		t.regexp(e.At, "this regular expression", e.Source, true)
		return Info{Type: value.Regexp}
	case *syntax.Filesize, *syntax.Entrypoint:
		return Info{Type: value.Int}
	case *syntax.Read:
		t.want(e.Offset, value.Int)
		return Info{Type: value.Int}
	case *syntax.Ident, *syntax.Selector, *syntax.Index, *syntax.Call:
		return t.reference(e)
	case *syntax.Found:
		return Info{Number: t.question(e.At, e.Name, e.Where)}
	case *syntax.Count:
		return Info{Type: value.Int, Number: t.question(e.At, e.Name, e.Where)}
	case *syntax.Match:
		t.want(e.Index, value.Int)
		return Info{Type: value.Int, Number: t.question(e.At, e.Name, syntax.Where{})}
	case *syntax.OfStrings:
		t.quantifier(e.Quantifier)
		t.where(e.Where)
		members := t.stringsNamed(e.At, e.Names...)
		t.use(members, e.Where)
		t.size += int64(len(members))
		return Info{Details: &Details{Strings: members}}
	case *syntax.OfRules:
		t.quantifier(e.Quantifier)
		groups := t.rulesNamed(e.At, e.Names)
		for _, group := range groups {
			t.size += int64(len(group.Rules))
		}
		return Info{Details: &Details{Groups: groups}}
	case *syntax.ForStrings:
		return t.forStrings(e)
	case *syntax.ForRange:
		t.where(syntax.Where{Low: e.Low, High: e.High})
		return t.forValues(&e.Loop, Info{Type: value.Int})
	case *syntax.ForList:
		return t.forValues(&e.Loop, t.items(e.Items))
	case *syntax.ForCollection:
		return t.forCollection(e)
	case *syntax.Logical:
		for _, operand := range e.Operands {
			t.condition(operand)
		}
	case *syntax.Unary:
		return t.unary(e)
	case *syntax.Binary:
		return t.binary(e)
	}
	return Info{Type: value.Bool}
}

func (t *typer) unary(e *syntax.Unary) Info {
	switch e.Op {
	case syntax.Negate:
		t.want(e.X, value.Int, value.Float)
	case syntax.Complement:
		t.want(e.X, value.Int)
	default:
		t.condition(e.X)
		return Info{Type: value.Bool}
	}
	return t.arithmetic(e.At, e.Op, e.X, e.X)
}

func (t *typer) binary(e *syntax.Binary) Info {
	switch {
	case e.Op.IsComparison():
		left := t.want(e.X, value.Int, value.Float, value.Text)
		t.want(e.Y, value.Int, value.Float, value.Text)
		if left == value.Text {
			t.require(e.Y, e.X, value.Text)
		} else if left != value.Any {
			t.require(e.Y, e.X, value.Int, value.Float)
		}
	case e.Op == syntax.Matches:
		t.want(e.X, value.Text)
		t.want(e.Y, value.Regexp)
	case e.Op < syntax.Matches:
		t.want(e.X, value.Text)
		t.want(e.Y, value.Text)
	case syntax.Add <= e.Op && e.Op <= syntax.Divide:
		t.want(e.X, value.Int, value.Float)
		t.want(e.Y, value.Int, value.Float)
		return t.arithmetic(e.At, e.Op, e.X, e.Y)
	default:
		t.want(e.X, value.Int)
		t.want(e.Y, value.Int)
		return t.arithmetic(e.At, e.Op, e.X, e.Y)
	}
	return Info{Type: value.Bool}
}

// arithmetic describes an operation on numbers. It works out one on constants, as YARA does, and overflow and division
// by zero are then errors.
func (t *typer) arithmetic(at syntax.Pos, op syntax.Op, left, right syntax.Expr) Info {
	x, y := t.rule.Info(left), t.rule.Info(right)
	info := Info{Type: max(x.Type, y.Type), isLenient: x.isLenient || y.isLenient}
	switch {
	case info.Type != value.Int || y.Kind != Constant:
	case y.Number == 0 && (op == syntax.Divide || op == syntax.Remainder) && !x.isLenient:
		t.fail(at, "this divides by zero")
	case y.Number < 0 && (op == syntax.ShiftLeft || op == syntax.ShiftRight) && !x.isLenient:
		t.fail(at, "this shifts by less than zero")
	case x.Kind == Constant:
		result, isDefined := Arithmetic(op, x.Number, y.Number)
		if !isDefined || overflows(op, x.Number, y.Number, result) {
			t.fail(at, "this overflows an integer of 64 bits")
		}
		info.Kind, info.Number = Constant, result
	}
	return info
}

// Arithmetic applies an operator to integers, and reports whether the result is defined. A unary operator takes x.
func Arithmetic(op syntax.Op, x, y int64) (result int64, isDefined bool) {
	switch op {
	case syntax.Negate:
		return -x, true
	case syntax.Complement:
		return ^x, true
	case syntax.BitOr:
		return x | y, true
	case syntax.BitXor:
		return x ^ y, true
	case syntax.BitAnd:
		return x & y, true
	case syntax.ShiftLeft:
		return value.ShiftLeft(x, y), y >= 0
	case syntax.ShiftRight:
		return value.ShiftRight(x, y), y >= 0
	case syntax.Add:
		return x + y, true
	case syntax.Subtract:
		return x - y, true
	case syntax.Multiply:
		return x * y, true
	}
	if !value.CanDivide(x, y) {
		return 0, false
	}
	if op == syntax.Divide {
		return x / y, true
	}
	return x % y, true
}

func overflows(op syntax.Op, x, y, result int64) bool {
	switch op {
	case syntax.Add:
		return (x^result)&(y^result) < 0
	case syntax.Subtract:
		return (x^y)&(x^result) < 0
	case syntax.Multiply:
		return y != 0 && (result/y != x || result == math.MinInt64)
	}
	return false
}
