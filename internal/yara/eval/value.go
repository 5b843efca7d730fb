package eval

import (
	"cmp"
	"strings"

	"github.com/kmpgen/kmpgen/internal/yara/check"
	"github.com/kmpgen/kmpgen/internal/yara/runtime"
	"github.com/kmpgen/kmpgen/internal/yara/syntax"
)

// A Value is that of an expression or a variable. A boolean is an Int.
type Value struct {
	state certainty
	Int   int64
	Float float64
	Text  string // for one that is unknown, what is needed
}

type certainty uint8

const (
	known certainty = iota
	unknown
	undefined // as a read past the end of the input is
)

// Unknown returns the value of what needs something that nobody has.
func Unknown(needs string) Value { return Value{state: unknown, Text: needs} }

var noValue = Value{state: undefined}

func boolean(b bool) Value {
	if b {
		return Value{Int: 1}
	}
	return Value{}
}

func (v Value) isTrue() bool { return v.state == known && v.Int != 0 }

// worse returns the less certain of two values, of which one is not known.
func worse(x, y Value) Value {
	if y.state > x.state {
		return y
	}
	return x
}

// binary applies an operator other than matches to values that are known.
func binary(n *syntax.Node, x, y Value) Value {
	left, right := n.Args[0].Type, n.Args[1].Type
	switch {
	case left == syntax.Text:
		return boolean(compareTexts(n.Op, x.Text, y.Text))
	case left == syntax.Float || right == syntax.Float:
		return floats(n.Op, x.Float+float64(x.Int), y.Float+float64(y.Int))
	case n.Type == syntax.Bool:
		return boolean(isOrdered(n.Op, cmp.Compare(x.Int, y.Int)))
	}
	if result, defined := check.Arithmetic(n.Op, x.Int, y.Int); defined {
		return Value{Int: result}
	}
	return noValue
}

// isOrdered applies a comparison to the order of its operands.
func isOrdered(op syntax.Op, order int) bool {
	return [...]bool{order == 0, order != 0, order < 0, order <= 0, order > 0, order >= 0}[op-syntax.Equal]
}

func floats(op syntax.Op, x, y float64) Value {
	switch op {
	case syntax.Add:
		return Value{Float: x + y}
	case syntax.Subtract:
		return Value{Float: x - y}
	case syntax.Multiply:
		return Value{Float: x * y}
	case syntax.Divide:
		return Value{Float: x / y}
	}
	return boolean([...]bool{runtime.Near(x, y), runtime.Apart(x, y), x < y, x <= y, x > y, x >= y}[op-syntax.Equal])
}

func compareTexts(op syntax.Op, x, y string) bool {
	switch op {
	case syntax.Contains:
		return strings.Contains(x, y)
	case syntax.IContains:
		return runtime.ContainsFolded(x, y)
	case syntax.StartsWith:
		return strings.HasPrefix(x, y)
	case syntax.IStartsWith:
		return runtime.StartsFolded(x, y)
	case syntax.EndsWith:
		return strings.HasSuffix(x, y)
	case syntax.IEndsWith:
		return runtime.EndsFolded(x, y)
	case syntax.IEquals:
		return runtime.EqualFolded(x, y)
	}
	return isOrdered(op, runtime.CompareTexts(x, y))
}
