// Package value has the types and the values of conditions, and the operators whose meaning in YARA is not Go's.
package value

// A Type is that of an expression.
type Type uint8

// The types. An expression has the type Any if it needs something that nobody has described.
const (
	Bool Type = iota
	Int
	Float
	Text
	Regexp
	Collection // This is an array or a dictionary of a module.
	Any
)

func (t Type) String() string {
	return [...]string{"a boolean", "an integer", "a float", "a text", "a regular expression", "an array", "unknown"}[t]
}

// A Value is that of an expression or a variable. A boolean is the Int 1 or 0.
type Value struct {
	State State
	Int   int64
	Float float64
	Text  string // This is also the source of a regular expression, and what an unknown value needs.
}

// A State says whether there is a value.
type State uint8

// The states, in the order in which they prevail among the operands of an operator.
const (
	IsKnown     State = iota
	IsUnknown         // YARA may have a value here, but we cannot tell which.
	IsUndefined       // YARA has no value here, as for a read past the end of the input.
)

// Undefined is the value of that state.
var Undefined = Value{State: IsUndefined}

// Unknown returns the value of an expression that needs something which we do not have.
func Unknown(needs string) Value { return Value{State: IsUnknown, Text: needs} }

// OfBool returns the value of a boolean.
func OfBool(b bool) Value {
	if b {
		return Value{Int: 1}
	}
	return Value{}
}

// IsTrue reports whether a boolean is known to be true.
func (v Value) IsTrue() bool { return v.State == IsKnown && v.Int != 0 }

// Worse returns whichever of two values has the state that prevails, or else the first.
func Worse(x, y Value) Value {
	if y.State > x.State {
		return y
	}
	return x
}
