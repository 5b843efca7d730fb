package rules

import (
	"github.com/kmpgen/kmpgen/internal/yara/check"
	"github.com/kmpgen/kmpgen/internal/yara/value"
)

// A Var is a variable that conditions can use, with a value.
type Var struct {
	declared check.Variable
	value    value.Value
}

// String returns a variable that is a text.
func String(name, v string) Var {
	return Var{check.Variable{Name: name, Type: value.Text}, value.Value{Text: v}}
}

// Int returns a variable that is an integer.
func Int(name string, v int64) Var {
	return Var{check.Variable{Name: name, Type: value.Int}, value.Value{Int: v}}
}

// Float returns a variable that is a float.
func Float(name string, v float64) Var {
	return Var{check.Variable{Name: name, Type: value.Float}, value.Value{Float: v}}
}

// Bool returns a variable that is a boolean. As in YARA, that is the integer 1 or 0.
func Bool(name string, v bool) Var {
	if v {
		return Int(name, 1)
	}
	return Int(name, 0)
}

// values returns the values of the set's variables, where some are given.
func (s *Set) values(given []Var) []value.Value {
	values := make([]value.Value, len(s.vars))
	for i, v := range s.vars {
		values[i] = v.value
		for _, other := range given {
			if other.declared == v.declared {
				values[i] = other.value
			} else if other.declared.Name == v.declared.Name {
				values[i] = value.Unknown(v.declared.Name + " as " + v.declared.Type.String())
			}
		}
	}
	return values
}
