package eval

import (
	"github.com/kmpgen/kmpgen/internal/yara/check"
	"github.com/kmpgen/kmpgen/internal/yara/input"
	"github.com/kmpgen/kmpgen/internal/yara/module"
	"github.com/kmpgen/kmpgen/internal/yara/value"
)

// An openModule is one that a rule has asked about on this input.
type openModule struct {
	module   *module.Module
	instance module.Instance
}

// A host is what the modules see of an evaluator.
type host struct{ *evaluator }

func (h host) File() input.File { return h.Scan.File }

func (h host) Matches(text, source string) bool { return h.TextMatches(text, source) }

// field returns the value of a module's field, which is known only if all its arguments are.
func (e *evaluator) field(f *module.Field, args []check.Argument) value.Value {
	if f.IsConstant {
		return f.Elsewhere
	}
	first := len(e.args)
	var worst value.Value
	for _, arg := range args {
		var v value.Value
		if arg.Expr == nil {
			v = e.loops[arg.Depth]
		} else {
			v = e.value(arg.Expr)
		}
		worst = value.Worse(worst, v)
		e.args = append(e.args, v)
	}
	values := e.args[first:]
	e.args = e.args[:first]
	if worst.State != value.IsKnown {
		return worst
	}
	return e.limited(e.instanceOf(f.Module)(f, values))
}

func (e *evaluator) instanceOf(m *module.Module) module.Instance {
	for _, open := range e.modules {
		if open.module == m {
			return open.instance
		}
	}
	instance := m.Open(host{e})
	e.modules = append(e.modules, openModule{m, instance})
	return instance
}
