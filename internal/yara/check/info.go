package check

import (
	"github.com/kmpgen/kmpgen/internal/yara/module"
	"github.com/kmpgen/kmpgen/internal/yara/syntax"
	"github.com/kmpgen/kmpgen/internal/yara/value"
)

// A Rule is one that has been checked.
type Rule struct {
	*syntax.Rule
	Namespace string
	Number    int    // This is its index among the rules of the program.
	Infos     []Info // Each expression has one, by its ID.
	Uses      []Use  // Each string has one.

	scope    *syntax.Scope
	prefixes []string // This rule was the first to use each of these in a wildcard over rules.
}

// Info returns what is known of an expression of the rule.
func (r *Rule) Info(e syntax.Expr) *Info { return &r.Infos[e.Base().ID] }

// Constant returns the value of an integer expression, if that is the same on every input.
func (r *Rule) Constant(e syntax.Expr) (n int64, ok bool) {
	if e == nil || r.Info(e).Kind != Constant {
		return 0, false
	}
	return r.Info(e).Number, true
}

// Addend returns the integer that a loop adds up, or nil if the loop only counts the rounds in which its body is true.
// As in YARA, "or" passes on the value of a first operand that is true, so that operand may be the addend too.
func (r *Rule) Addend(loop *syntax.Loop) syntax.Expr {
	e := loop.Body
	for row, ok := e.(*syntax.Logical); ok && row.IsOr; row, ok = e.(*syntax.Logical) {
		e = row.Operands[0]
	}
	if r.Info(e).Type != value.Int {
		return nil
	}
	return e
}

// An Info is what the checker has found out about an expression.
type Info struct {
	Type value.Type
	Kind Kind

	// isLenient says that the expression depends on a module, so a wrong type gets a warning and not an error. Such
	// rules loaded before the types of modules were known.
	isLenient bool

	// Number is what Kind says. For a question about a string, it is the index of that string, or [Member]. For a loop,
	// it is the size of the body, in operators.
	Number int64

	*Details
}

// Member stands for the string that a loop over strings is at.
const Member = -1

// A Kind says how an expression gets its value.
type Kind uint8

// The kinds.
const (
	Computed     Kind = iota // The node says how.
	Constant                 // Number is the value.
	RuleName                 // Details.Rule is the rule.
	VariableName             // Number is the index of the variable in the program.
	LoopVariable             // Number is the depth of its loop, from 0.
	ModuleField              // Details has the field and its arguments.
	Unknown                  // Details.Needs says what is missing.
)

// Details are the parts of an [Info] that few expressions have.
type Details struct {
	Strings []int    // These are the members of a set of strings.
	Groups  []*Group // These are the members of a set of rules.
	Rule    *Rule
	Field   *module.Field
	Args    []Argument
	Needs   string
}

// A Group is the rules that one name in a set stands for. Sets with the same wildcard share its group.
type Group struct {
	Name  string
	Rules []*Rule
}

// An Argument is an index or an argument of a module's field. If Expr is nil, it is the index that a loop is at.
type Argument struct {
	Expr  syntax.Expr
	Depth int
}

// A Use says what a condition asks of a string.
type Use struct {
	// IsSearched says that the condition asks more than whether the string stands at some offset.
	IsSearched bool

	// HasOneOffset says that it asks only whether the string stands at Offset, which is a constant.
	HasOneOffset bool
	Offset       int64

	isNamed, isAsked bool
}

// FullName returns the name of the rule, after its namespace if it has one.
func (r *Rule) FullName() string {
	if r.Namespace == "" {
		return r.Name
	}
	return r.Namespace + ":" + r.Name
}
