package rules

import (
	"github.com/kmpgen/kmpgen/internal/yara/check"
	"github.com/kmpgen/kmpgen/internal/yara/eval"
	"github.com/kmpgen/kmpgen/internal/yara/syntax"
)

// A Var is a variable that conditions can use, with a value.
type Var struct {
	declared check.Variable
	value    eval.Value
}

// String returns a variable that is a text.
func String(name, value string) Var {
	return Var{check.Variable{Name: name, Type: syntax.Text}, eval.Value{Text: value}}
}

// Int returns a variable that is an integer.
func Int(name string, value int64) Var {
	return Var{check.Variable{Name: name, Type: syntax.Int}, eval.Value{Int: value}}
}

// Float returns a variable that is a float.
func Float(name string, value float64) Var {
	return Var{check.Variable{Name: name, Type: syntax.Float}, eval.Value{Float: value}}
}

// Bool returns a variable that is a boolean. As in YARA, that is the integer 1 or 0.
func Bool(name string, value bool) Var {
	if value {
		return Int(name, 1)
	}
	return Int(name, 0)
}

// values returns those of the set's variables, where some are given.
func (s *Set) values(given []Var) []eval.Value {
	values := make([]eval.Value, len(s.vars))
	for i, v := range s.vars {
		values[i] = v.value
		for _, other := range given {
			if other.declared == v.declared {
				values[i] = other.value
			} else if other.declared.Name == v.declared.Name {
				values[i] = eval.Unknown(v.declared.Name + " as " + v.declared.Type.String())
			}
		}
	}
	return values
}
