package check

import (
	"math"
	"slices"

	"github.com/kmpgen/kmpgen/internal/patterns"
	"github.com/kmpgen/kmpgen/internal/yara/regex"
	"github.com/kmpgen/kmpgen/internal/yara/runtime"
	"github.com/kmpgen/kmpgen/internal/yara/syntax"
)

// maxLoops is how deep loops may be nested, as in YARA.
const maxLoops = 4

// A typer checks the condition of one rule.
type typer struct {
	*Checker
	rule      *Rule
	loops     int
	variables []Variable // of the loops around the expression at hand
	strings   []int      // what the loop over strings around it goes through, if there is one
	err       error
}

func (t *typer) fail(at patterns.Place, format string, args ...any) {
	if t.err == nil {
		t.err = at.Errorf(format, args...)
	}
}

// want checks n, and refuses it unless it has one of some types or is unknown.
func (t *typer) want(n *syntax.Node, types ...syntax.Type) syntax.Type {
	if t.check(n); n.Type != syntax.Any && !slices.Contains(types, n.Type) {
		t.fail(n.At, "this is %v, where %v is wanted", n.Type, types[0])
	}
	return n.Type
}

func (t *typer) integers(all []*syntax.Node) {
	for _, n := range all {
		t.want(n, syntax.Int)
	}
}

// check sets the type of n, and of all below it.
func (t *typer) check(n *syntax.Node) {
	switch op := n.Op; {
	case op == syntax.RegexpLit:
		tree, _, err := regex.Parse(n.Text, false)
		if err == nil {
			err = tree.CheckSize()
		}
		if err != nil {
			t.fail(n.At, "this regular expression is refused: %v", err)
		} else {
			n.Text = tree.Go()
		}
	case op == syntax.Filesize || op == syntax.Entrypoint || op == syntax.Read:
		n.Type = syntax.Int
		t.integers(n.Args)
	case syntax.Ident <= op && op <= syntax.Call:
		t.reference(n)
	case syntax.Found <= op && op <= syntax.Length:
		t.aboutString(n)
	case op == syntax.OfStrings || op == syntax.OfRules:
		t.of(n)
	case syntax.ForStrings <= op && op <= syntax.ForModule:
		t.loop(n)
	case op == syntax.Negate:
		n.Type = t.want(n.Args[0], syntax.Int, syntax.Float)
	case op == syntax.Complement:
		n.Type = t.want(n.Args[0], syntax.Int)
	case op.IsBinary():
		t.binary(n)
	default:
		for _, arg := range n.Args {
			t.check(arg)
		}
	}
	t.foldConstant(n)
}

func (t *typer) binary(n *syntax.Node) {
	x, y, op := n.Args[0], n.Args[1], n.Op
	switch {
	case op == syntax.Matches:
		t.want(x, syntax.Text)
		t.want(y, syntax.Regexp)
	case syntax.Contains <= op && op <= syntax.IEquals:
		t.want(x, syntax.Text)
		t.want(y, syntax.Text)
	case op <= syntax.GreaterEqual:
		if t.want(x, syntax.Int, syntax.Float, syntax.Text) == syntax.Text {
			t.want(y, syntax.Text)
		} else if x.Type == syntax.Any {
			t.want(y, syntax.Int, syntax.Float, syntax.Text)
		} else {
			t.want(y, syntax.Int, syntax.Float)
		}
	case syntax.Add <= op && op <= syntax.Divide:
		n.Type = max(t.want(x, syntax.Int, syntax.Float), t.want(y, syntax.Int, syntax.Float))
	default:
		n.Type = max(t.want(x, syntax.Int), t.want(y, syntax.Int))
	}
}

// foldConstant replaces an operation on integer literals with its result. Where YARA does that,
// overflow and division by zero are errors.
func (t *typer) foldConstant(n *syntax.Node) {
	if n.Op < syntax.Negate || n.Op > syntax.Remainder || n.Type != syntax.Int || t.err != nil {
		return
	}
	x, y := n.Args[0], n.Args[len(n.Args)-1]
	if y.Op != syntax.IntLit {
		return
	} else if y.Int == 0 && (n.Op == syntax.Divide || n.Op == syntax.Remainder) {
		t.fail(n.At, "this divides by zero")
	} else if y.Int < 0 && (n.Op == syntax.ShiftLeft || n.Op == syntax.ShiftRight) {
		t.fail(n.At, "this shifts by less than zero")
	} else if x.Op == syntax.IntLit {
		value, defined := Arithmetic(n.Op, x.Int, y.Int)
		if !defined || overflows(n.Op, x.Int, y.Int, value) {
			t.fail(n.At, "this overflows an integer of 64 bits")
		}
		*n = syntax.Node{Op: syntax.IntLit, Type: syntax.Int, At: x.At, Int: value}
	}
}

// Arithmetic applies an operator to integers, and reports whether the result is defined. One that
// has a single operand takes x.
func Arithmetic(op syntax.Op, x, y int64) (result int64, defined bool) {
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
		return runtime.ShiftLeft(x, y), y >= 0
	case syntax.ShiftRight:
		return runtime.ShiftRight(x, y), y >= 0
	case syntax.Add:
		return x + y, true
	case syntax.Subtract:
		return x - y, true
	case syntax.Multiply:
		return x * y, true
	}
	if !runtime.CanDivide(x, y) {
		return 0, false
	} else if op == syntax.Divide {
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
