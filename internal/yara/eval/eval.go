package eval

import (
	"strings"

	"github.com/kmpgen/kmpgen/internal/yara/check"
	"github.com/kmpgen/kmpgen/internal/yara/runtime"
	"github.com/kmpgen/kmpgen/internal/yara/syntax"
)

// An evaluator gives the conditions of an engine their values on one input.
type evaluator struct {
	runtime.Scan
	engine    *Engine
	variables []Value
	loops     []Value // the variables of the loops under way
	current   int     // the string that a loop over strings is at
	peEntry   Value   // which thousands of rules may ask for
}

// truth returns n as a condition: 0 or 1, if it is known.
func (e *evaluator) truth(n *syntax.Node) Value {
	v := e.value(n)
	if v.state != known || n.Type == syntax.Bool {
		return v
	}
	return boolean(v.Int != 0 || v.Float != 0 || v.Text != "")
}

func (e *evaluator) value(n *syntax.Node) Value {
	switch op := n.Op; op {
	case syntax.BoolLit, syntax.IntLit, syntax.FloatLit, syntax.TextLit, syntax.RegexpLit:
		return Value{Int: n.Int, Float: n.Float, Text: n.Text}
	case syntax.Filesize:
		return Value{Int: e.Size()}
	case syntax.Entrypoint:
		if !e.HasEntryPoint() {
			return noValue
		}
		return Value{Int: e.EntryPoint()}
	case syntax.IsPE:
		return boolean(e.peEntry.state == known)
	case syntax.PEEntryPoint:
		return e.peEntry
	case syntax.Unknown:
		if n.Names != nil && (n.Names[0] == "pe" && !e.IsPE() || n.Names[0] == "elf" && !e.IsELF()) {
			return noValue
		}
		return Unknown(n.Text)
	case syntax.Variable:
		return e.variables[n.Int]
	case syntax.LoopVariable:
		return e.loops[n.Int]
	case syntax.RuleRef:
		return e.rule(n.Refs[0])
	case syntax.Read:
		return e.read(n)
	case syntax.Found, syntax.FoundAt, syntax.FoundIn, syntax.Count, syntax.CountIn, syntax.Offset, syntax.Length:
		x, y := e.operands(n.Args)
		if n.Refs == nil {
			return e.ask(op, e.current, x, y)
		}
		return e.ask(op, n.Refs[0], x, y)
	case syntax.OfStrings, syntax.OfRules:
		return e.of(n)
	case syntax.ForStrings, syntax.ForRange, syntax.ForList, syntax.ForModule:
		return e.loop(n)
	case syntax.And, syntax.Or:
		return e.junction(n)
	case syntax.Not:
		v := e.truth(n.Args[0])
		v.Int ^= 1
		return v
	case syntax.Defined:
		v := e.value(n.Args[0])
		if v.state == unknown {
			return v
		}
		return boolean(v.state == known)
	case syntax.Negate, syntax.Complement:
		v := e.value(n.Args[0])
		v.Int, _ = check.Arithmetic(op, v.Int, 0)
		v.Float = -v.Float
		return v
	}
	return e.operation(n)
}

// operands returns the values of up to two.
func (e *evaluator) operands(args []*syntax.Node) (x, y Value) {
	if len(args) > 0 {
		x = e.value(args[0])
	}
	if len(args) > 1 {
		y = e.value(args[1])
	}
	return x, y
}

func (e *evaluator) operation(n *syntax.Node) Value {
	x, y := e.operands(n.Args)
	left, right := n.Args[0].Type, n.Args[1].Type
	switch v := worse(x, y); {
	case v.state == undefined && n.Op == syntax.Less && (left == syntax.Float || right == syntax.Float):
		return boolean(false) // in YARA this one comparison is never undefined
	case v.state != known:
		return v
	case n.Op == syntax.Matches:
		return e.limited(boolean(e.TextMatches(x.Text, e.engine.regexps[y.Text])))
	}
	return binary(n, x, y)
}

// limited returns v, unless finding it has run into a limit.
func (e *evaluator) limited(v Value) Value {
	if e.Needs != "" {
		v, e.Needs = Unknown(e.Needs), ""
	}
	return v
}

// junction evaluates "and" or "or", which take an operand that is undefined for false.
func (e *evaluator) junction(n *syntax.Node) Value {
	decisive := n.Op == syntax.Or
	result := boolean(!decisive)
	for _, arg := range n.Args {
		if v := e.truth(arg); v.state == unknown {
			result = worse(result, v)
		} else if v.isTrue() == decisive {
			return boolean(decisive)
		}
	}
	return result
}

func (e *evaluator) rule(n int) Value {
	verdict, needs := e.Verdict(n)
	if verdict == runtime.Undecided {
		return Unknown(needs)
	}
	return boolean(verdict == runtime.Holds)
}

func (e *evaluator) read(n *syntax.Node) Value {
	at, size, bigEndian, signed := e.value(n.Args[0]), n.ReadSize(), strings.HasSuffix(n.Text, "be"), n.Text[0] == 'i'
	var v int64
	switch {
	case at.state != known:
		return at
	case !e.CanRead(at.Int, size):
		return noValue
	case size == 1:
		v = e.Uint8(at.Int)
	case size == 2 && bigEndian:
		v = e.Uint16be(at.Int)
	case size == 2:
		v = e.Uint16(at.Int)
	case bigEndian:
		v = e.Uint32be(at.Int)
	default:
		v = e.Uint32(at.Int)
	}
	if signed {
		v = v << (64 - 8*size) >> (64 - 8*size)
	}
	return Value{Int: v}
}

// ask answers a question about string n, with its operands.
func (e *evaluator) ask(op syntax.Op, n int, x, y Value) Value {
	v := worse(x, y)
	switch {
	case v.state != known:
	case op == syntax.Found:
		v = boolean(e.Has(n))
	case op == syntax.FoundAt:
		v = boolean(e.HasAt(n, x.Int))
	case op == syntax.FoundIn:
		v = boolean(e.HasIn(n, x.Int, y.Int))
	case op == syntax.Count:
		v = Value{Int: e.CountOf(n)}
	case op == syntax.CountIn:
		v = Value{Int: e.CountIn(n, x.Int, y.Int)}
	case !e.HasMatch(n, x.Int):
		v = noValue
	case op == syntax.Offset:
		v = Value{Int: e.OffsetOf(n, x.Int)}
	default:
		v = Value{Int: e.LengthOf(n, x.Int)}
	}
	return e.limited(v)
}
