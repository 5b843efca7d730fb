// Package syntax parses the conditions and the metadata of YARA rules. Package sigs reads the
// files, and hands those over as text.
package syntax

import (
	"slices"
	"strings"

	"github.com/kmpgen/kmpgen/internal/patterns"
)

// A Node is an expression of a condition. Package check fills in its Type and Refs, and replaces
// the operators that stand for names.
type Node struct {
	Op   Op
	Type Type
	At   patterns.Place
	Args []*Node

	Text  string // a name, a text, or a regular expression
	Int   int64
	Float float64
	Names []string // the members of a set, or the variables of a loop
	Refs  []int    // the numbers of the strings or the rules that it names
}

// A Type is that of an expression.
type Type uint8

// The types. An expression has the type Any if it depends on a module, or on a variable that nobody has defined.
const (
	Bool Type = iota
	Int
	Float
	Text
	Regexp
	Any
)

func (t Type) String() string {
	return [...]string{"a boolean", "an integer", "a float", "a text", "a regular expression", "unknown"}[t]
}

// An Op is the kind of a node. The comment of each says what its Args are.
type Op uint8

// The operators.
const (
	BoolLit Op = iota // Int is 0 or 1
	IntLit
	FloatLit
	TextLit
	RegexpLit
	Filesize
	Entrypoint
	Ident
	Field // the structure
	Index // the array and the index
	Call  // the function and its arguments
	Read  // the offset; Text is such as "uint16be"

	// Text is the string's name with a $. Within a loop over strings it may be just that.
	Found
	FoundAt // the offset
	FoundIn // the bounds
	Count
	CountIn // the bounds
	Offset  // the number of the match
	Length  // likewise

	// The first of the Args is a quantifier: All, Percent or a number.
	All
	Percent   // the number
	OfStrings // then nothing, or an offset, or bounds
	OfRules
	ForStrings // then the body
	ForRange   // then the body and the bounds
	ForList    // then the body and the values
	ForModule  // then the body and an array or a dictionary

	Not
	Defined
	Negate
	Complement
	And // any number of operands
	Or  // likewise

	Equal
	NotEqual
	Less
	LessEqual
	Greater
	GreaterEqual
	Contains
	IContains
	StartsWith
	IStartsWith
	EndsWith
	IEndsWith
	IEquals
	Matches
	BitOr
	BitXor
	BitAnd
	ShiftLeft
	ShiftRight
	Add
	Subtract
	Multiply
	Divide
	Remainder

	// Package check puts these in place of names. Int is the number of a variable.
	RuleRef
	Variable
	LoopVariable
	Unknown // Text is what is needed; Names has the module whose absence from a file makes it undefined, if any
	IsPE
	PEEntryPoint
)

// binary has the spelling and the precedence of the operators from Equal to Remainder.
var binary = [...]struct {
	text       string
	precedence int
}{
	{"==", equality}, {"!=", equality}, {"<", 2}, {"<=", 2}, {">", 2}, {">=", 2},
	{"contains", equality}, {"icontains", equality}, {"startswith", equality}, {"istartswith", equality},
	{"endswith", equality}, {"iendswith", equality}, {"iequals", equality}, {"matches", equality},
	{"|", arithmetic}, {"^", 4}, {"&", 5}, {"<<", 6}, {">>", 6}, {"+", 7}, {"-", 7}, {"*", 8}, {`\`, 8}, {"%", 8},
}

// The lowest precedence of a binary operator, and the lowest of one that gives a number.
const (
	equality   = 1
	arithmetic = 3
)

// IsBinary reports whether op has two operands, and is undefined if either is.
func (op Op) IsBinary() bool { return Equal <= op && op <= Remainder }

// Spelling returns a binary operator as YARA has it.
func (op Op) Spelling() string { return binary[op-Equal].text }

// Any reports whether n or any node below it passes a test.
func (n *Node) Any(test func(*Node) bool) bool {
	return test(n) || slices.ContainsFunc(n.Args, func(arg *Node) bool { return arg.Any(test) })
}

// UsesStrings reports whether n itself asks about the matches of some strings.
func (n *Node) UsesStrings() bool {
	return Found <= n.Op && n.Op <= Length || n.Op == OfStrings || n.Op == ForStrings
}

// ReadSize returns how many bytes a node of the kind Read takes.
func (n *Node) ReadSize() int64 {
	switch strings.TrimPrefix(n.Text, "u")[len("int")] {
	case '8':
		return 1
	case '1':
		return 2
	}
	return 4
}
