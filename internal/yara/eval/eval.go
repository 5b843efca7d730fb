package eval

import (
	"github.com/kmpgen/kmpgen/internal/yara/check"
	"github.com/kmpgen/kmpgen/internal/yara/module"
	"github.com/kmpgen/kmpgen/internal/yara/runtime"
	"github.com/kmpgen/kmpgen/internal/yara/schedule"
	"github.com/kmpgen/kmpgen/internal/yara/syntax"
	"github.com/kmpgen/kmpgen/internal/yara/value"
)

// An evaluator gives the conditions of an engine their values on one input.
type evaluator struct {
	runtime.Scan
	engine            *Engine
	variables         []value.Value
	done              <-chan struct{} // This is closed when the scan is to stop.
	modules           []openModule
	groups            map[*check.Group]groupVerdicts
	requirementStates []requirementState

	// These describe the expression at hand.
	rule   *schedule.Rule
	loops  []value.Value // Each loop around it has its variable here.
	member int           // A loop over strings is at this string.
	args   module.Args   // This is a stack for the arguments of modules.
}

func newEvaluator(engine *Engine) *evaluator {
	e := &evaluator{engine: engine, groups: map[*check.Group]groupVerdicts{}}
	e.requirementStates = make([]requirementState, len(engine.requirements.requirements))
	e.SearchDeferred = e.searchDeferred
	return e
}

func (e *evaluator) reset(data []byte, variables []value.Value) {
	e.Reset(e.engine.index, data)
	e.variables = variables
	clear(e.requirementStates)
}

// release lets go of the input.
func (e *evaluator) release() {
	e.Scan.File, e.variables = nil, nil
	clear(e.modules)
	e.modules = e.modules[:0]
	clear(e.groups)
}

// decide reports whether a rule holds. If that is unknown, it says what the rule needs.
func (e *evaluator) decide(_ *runtime.Scan, rule int) bool {
	if e.Stopped.Load() {
		e.Needs = runtime.NeedsTime
		return false
	}
	if !e.meetsRequirements(rule) {
		return false
	}
	e.rule = e.engine.Rules[rule]
	if e.rule.PreconditionsFirst && !e.mayHold(e.rule.Condition) {
		return false
	}
	v := e.truth(e.rule.Condition)
	if v.State == value.IsUnknown {
		e.Needs = v.Text
	}
	return v.IsTrue()
}

// truth returns x as a condition: 0 or 1, if it is known.
func (e *evaluator) truth(x syntax.Expr) value.Value {
	v := e.value(x)
	if v.State != value.IsKnown {
		return v
	}
	return value.OfBool(v.Int != 0 || v.Float != 0 || v.Text != "")
}

// value evaluates x. A nil x is 0.
func (e *evaluator) value(x syntax.Expr) value.Value {
	if x == nil {
		return value.Value{}
	}
	switch info := e.rule.Info(x); info.Kind {
	case check.Constant:
		return value.Value{Int: info.Number}
	case check.RuleName:
		return e.verdict(info.Rule)
	case check.VariableName:
		return e.variables[info.Number]
	case check.LoopVariable:
		return e.loops[info.Number]
	case check.ModuleField:
		return e.field(info.Field, info.Args)
	case check.Unknown:
		return value.Unknown(info.Needs)
	default:
		return e.compute(x, info)
	}
}

// compute returns the value of an expression that is not a name or a constant.
func (e *evaluator) compute(x syntax.Expr, info *check.Info) value.Value {
	switch x := x.(type) {
	case *syntax.Logical:
		return e.logical(x)
	case *syntax.Binary:
		return e.binary(x)
	case *syntax.Unary:
		return e.unary(x)
	case *syntax.BoolLit:
		return value.OfBool(x.Value)
	case *syntax.FloatLit:
		return value.Value{Float: x.Value}
	case *syntax.TextLit:
		return value.Value{Text: x.Value}
	case *syntax.RegexpLit:
		return value.Value{Text: x.Source}
	case *syntax.Filesize:
		return value.Value{Int: e.Scan.File.Size()}
	case *syntax.Entrypoint:
		if !e.Scan.File.HasEntryPoint() {
			return value.Undefined
		}
		return value.Value{Int: e.Scan.File.EntryPoint()}
	case *syntax.Read:
		return e.read(x)
	case *syntax.Found:
		return e.found(e.stringOf(info), x.Where, e.value(x.Low), e.value(x.High))
	case *syntax.Count:
		return e.count(x, runtime.Every)
	case *syntax.Match:
		return e.match(x)
	case *syntax.OfStrings:
		return e.ofStrings(x)
	case *syntax.OfRules:
		return e.ofRules(x, info.Groups)
	}
	return e.loop(x, info)
}

// limited returns v, unless finding it has run into a limit.
func (e *evaluator) limited(v value.Value) value.Value {
	if needs := e.TakeNeeds(); needs != "" {
		return value.Unknown(needs)
	}
	return v
}

// logical evaluates "and" or "or", which take an operand that is undefined for false.
func (e *evaluator) logical(x *syntax.Logical) value.Value {
	result := value.OfBool(!x.IsOr)
	for _, operand := range e.rule.Operands(x) {
		if v := e.truth(operand); v.State == value.IsUnknown {
			result = value.Worse(result, v)
		} else if v.IsTrue() == x.IsOr {
			return value.OfBool(x.IsOr)
		}
	}
	return result
}

func (e *evaluator) verdict(r *check.Rule) value.Value {
	verdict, needs := e.Verdict(r.Number)
	if verdict == runtime.Undecided {
		return value.Unknown(needs)
	}
	return value.OfBool(verdict == runtime.Holds)
}

func (e *evaluator) read(x *syntax.Read) value.Value {
	at, f := e.value(x.Offset), e.Scan.File
	var n int64
	switch {
	case at.State != value.IsKnown:
		return at
	case !f.CanRead(at.Int, x.Size):
		return value.Undefined
	case x.Size == 1:
		n = f.Uint8(at.Int)
	case x.Size == 2 && x.IsBigEndian:
		n = f.Uint16be(at.Int)
	case x.Size == 2:
		n = f.Uint16(at.Int)
	case x.IsBigEndian:
		n = f.Uint32be(at.Int)
	default:
		n = f.Uint32(at.Int)
	}
	if unused := 64 - 8*x.Size; x.IsSigned {
		n = n << unused >> unused
	}
	return value.Value{Int: n}
}

// stringOf returns the string that a question is about.
func (e *evaluator) stringOf(question *check.Info) int {
	if question.Number == check.Member {
		return e.member
	}
	return int(question.Number)
}

// found asks whether string n occurs, given the values of the bounds of where.
func (e *evaluator) found(n int, where syntax.Where, low, high value.Value) value.Value {
	switch bounds := value.Worse(low, high); {
	case bounds.State != value.IsKnown:
		return bounds
	case where.High != nil:
		return e.limited(value.OfBool(e.HasIn(n, low.Int, high.Int)))
	case where.Low != nil:
		return e.limited(value.OfBool(e.HasAt(n, low.Int)))
	}
	return e.limited(value.OfBool(e.Has(n)))
}

// count returns how often a string occurs. It may stop counting at enough.
func (e *evaluator) count(x *syntax.Count, enough int64) value.Value {
	n := e.stringOf(e.rule.Info(x))
	if x.Low == nil {
		return e.limited(value.Value{Int: e.CountOf(n, enough)})
	}
	low, high := e.value(x.Low), e.value(x.High)
	if bounds := value.Worse(low, high); bounds.State != value.IsKnown {
		return bounds
	}
	return e.limited(value.Value{Int: e.CountIn(n, low.Int, high.Int)})
}

func (e *evaluator) match(x *syntax.Match) value.Value {
	n, i := e.stringOf(e.rule.Info(x)), e.value(x.Index)
	switch {
	case i.State != value.IsKnown:
		return i
	case !e.HasMatch(n, i.Int):
		return e.limited(value.Undefined)
	case x.IsLength:
		return e.limited(value.Value{Int: e.LengthOf(n, i.Int)})
	}
	return e.limited(value.Value{Int: e.OffsetOf(n, i.Int)})
}
