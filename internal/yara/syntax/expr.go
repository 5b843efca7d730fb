package syntax

// An Expr is an expression of a condition.
type Expr interface{ Base() *Node }

// A Node is what all expressions have. The expressions of a rule are numbered from 0.
type Node struct {
	At Pos
	ID int32
}

// Base returns n.
func (n *Node) Base() *Node { return n }

// The literals, and the expressions that have no operands.
type (
	BoolLit struct {
		Node
		Value bool
	}
	IntLit struct {
		Node
		Value int64
	}
	FloatLit struct {
		Node
		Value float64
	}
	TextLit struct {
		Node
		Value string
	}
	RegexpLit struct {
		Node
		Source string // The expression has its slashes and its flags.
	}
	Filesize   struct{ Node }
	Entrypoint struct{ Node }
)

// The references to rules, variables and modules.
type (
	Ident struct {
		Node
		Name string
	}
	Selector struct {
		Node
		X    Expr
		Name string
	}
	Index struct {
		Node
		X, Index Expr
	}
	Call struct {
		Node
		Func Expr
		Args []Expr
	}
)

// A Read is an integer from the input, such as uint16be(0).
type Read struct {
	Node
	Size                  int64
	IsSigned, IsBigEndian bool
	Offset                Expr
}

// A Where limits the offsets of matches. After "at" it has only Low, after "in" it has both, and otherwise neither.
type Where struct{ Low, High Expr }

// The questions about one string. Its name has a $, and within a loop over strings may be just that.
type (
	// Found is $a, perhaps with "at" or "in".
	Found struct {
		Node
		Name string
		Where
	}

	// Count is #a, perhaps with "in".
	Count struct {
		Node
		Name string
		Where
	}

	// Match is @a[i], or else !a[i].
	Match struct {
		Node
		Name     string
		IsLength bool
		Index    Expr
	}
)

// A Quantifier says how many tests must pass. Number is nil for "all", 1 for "any" and 0 for "none".
type Quantifier struct {
	Number    Expr
	IsPercent bool
}

// The tests of sets. A name in a set may end in *.
type (
	OfStrings struct {
		Node
		Quantifier
		Names []string
		Where
	}
	OfRules struct {
		Node
		Quantifier
		Names []string
	}
)

// A Loop is what all loops have.
type Loop struct {
	Node
	Quantifier
	Variables []string
	Body      Expr
}

// The loops: over strings, a range of integers, a list of values, and an array or a dictionary of a module.
type (
	ForStrings struct {
		Loop
		Names []string
	}
	ForRange struct {
		Loop
		Low, High Expr
	}
	ForList struct {
		Loop
		Items []Expr
	}
	ForCollection struct {
		Loop
		Collection Expr
	}
)

// The operations.
type (
	Unary struct {
		Node
		Op Op
		X  Expr
	}
	Binary struct {
		Node
		Op   Op
		X, Y Expr
	}

	// Logical is a row of operands with "and" between them, or else "or".
	Logical struct {
		Node
		IsOr     bool
		Operands []Expr
	}
)

// An Op is a unary or a binary operator.
type Op uint8

// The operators. The comparisons come first, then those on texts, and then those that give a number.
const (
	Equal Op = iota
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
	Negate
	Complement
	Not
	Defined
)

// IsComparison reports whether op is one from == to >=.
func (op Op) IsComparison() bool { return op <= GreaterEqual }

// Inspect calls visit with e, and then with each expression below it. It skips those below one where visit is false.
func Inspect(e Expr, visit func(Expr) bool) {
	if e != nil && visit(e) {
		EachOperand(e, func(x Expr) { Inspect(x, visit) })
	}
}

// EachOperand calls visit with each expression directly below e.
func EachOperand(e Expr, visit func(Expr)) {
	each := func(operands ...Expr) {
		for _, x := range operands {
			if x != nil {
				visit(x)
			}
		}
	}
	switch e := e.(type) {
	case *Selector:
		each(e.X)
	case *Index:
		each(e.X, e.Index)
	case *Call:
		each(e.Func)
		each(e.Args...)
	case *Read:
		each(e.Offset)
	case *Found:
		each(e.Low, e.High)
	case *Count:
		each(e.Low, e.High)
	case *Match:
		each(e.Index)
	case *OfStrings:
		each(e.Number, e.Low, e.High)
	case *OfRules:
		each(e.Number)
	case *ForStrings:
		each(e.Number, e.Body)
	case *ForRange:
		each(e.Number, e.Low, e.High, e.Body)
	case *ForList:
		each(e.Items...)
		each(e.Number, e.Body)
	case *ForCollection:
		each(e.Number, e.Collection, e.Body)
	case *Unary:
		each(e.X)
	case *Binary:
		each(e.X, e.Y)
	case *Logical:
		each(e.Operands...)
	}
}
