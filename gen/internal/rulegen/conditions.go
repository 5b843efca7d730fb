package rulegen

import (
	"fmt"
	"go/token"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/kmpgen/kmpgen/internal/quote"
	"github.com/kmpgen/kmpgen/internal/yara/syntax"
)

// A translator writes the condition of one rule as Go, in which s is the state of the scan.
type translator struct {
	*ruleWriter
	rule      int
	variables []expr // those of the loops around the expression at hand
	loops     int
}

// body returns the statements of the function for rule n.
func (w *ruleWriter) body(n int) string {
	t := &translator{ruleWriter: w, rule: n}
	result := t.truth(w.plan.Rules[n].Tree).orFalse().text
	var names, numbers []string
	used := identifiers(result)
	for i := range w.plan.Rules[n].Strings {
		if name := t.stringName(w.plan.Firsts[n] + i); used[name] {
			names, numbers = append(names, name), append(numbers, fmt.Sprint(w.plan.Firsts[n]+i))
		}
	}
	if names == nil {
		return "return " + result
	}
	return fmt.Sprintf("const %s = %s\nreturn %s", strings.Join(names, ", "), strings.Join(numbers, ", "), result)
}

// stringName returns the constant for string n, with _ for its $, or else its number.
func (t *translator) stringName(n int) string {
	name := "_" + t.plan.Rules[t.rule].Strings[n-t.plan.Firsts[t.rule]].Name[1:]
	if name == "_" || strings.HasPrefix(name, "_"+t.Name) || strings.HasPrefix(name, t.Name) {
		return strconv.Itoa(n)
	}
	return name
}

func (t *translator) helper(name string, args ...expr) expr {
	return callOf(t.Private("rule"+name), args...)
}

// truth returns n as a boolean.
func (t *translator) truth(n *syntax.Node) expr {
	switch {
	case n.Op == syntax.IsPE:
		return callOf("s.isPE")
	case n.Type == syntax.Regexp:
		return atom("true")
	case n.Type == syntax.Bool:
		return t.value(n)
	case n.Type == syntax.Text:
		return t.value(n).infix(token.NEQ, atom(`""`))
	}
	return t.value(n).infix(token.NEQ, atom("0"))
}

var goTypes = map[syntax.Type]string{syntax.Int: "int64", syntax.Float: "float64", syntax.Text: "string"}

func literalOf(n *syntax.Node) string {
	switch {
	case n.Type == syntax.Text:
		return quote.Text(n.Text)
	case n.Type == syntax.Float:
		return strconv.FormatFloat(n.Float, 'g', -1, 64)
	case n.Int > 0xFF && n.Int%10 != 0: // more likely bytes than a size
		return fmt.Sprintf("%#x", n.Int)
	}
	return fmt.Sprint(n.Int)
}

func (t *translator) values(all []*syntax.Node) (values []expr) {
	for _, n := range all {
		values = append(values, t.value(n))
	}
	return values
}

func (t *translator) value(n *syntax.Node) expr {
	switch n.Op {
	case syntax.BoolLit:
		return atom("%t", n.Int != 0)
	case syntax.IntLit, syntax.TextLit:
		if n.Int < 0 {
			return expr{text: literalOf(n), precedence: token.UnaryPrec}
		}
		return atom("%s", literalOf(n))
	case syntax.FloatLit:
		return t.helper("Float", atom("%s", literalOf(n)))
	case syntax.RegexpLit:
		return atom("%s", t.regexp(n.Text))
	case syntax.Filesize:
		return callOf("s.size")
	case syntax.Entrypoint:
		return callOf("s.entryPoint").onlyIf(callOf("s.hasEntryPoint"))
	case syntax.IsPE:
		return t.helper("Number", callOf("s.isPE"))
	case syntax.PEEntryPoint:
		return callOf("s.entryPointOfPE").onlyIf(callOf("s.isPE"))
	case syntax.Variable:
		return atom("%s", t.variable(int(n.Int)))
	case syntax.LoopVariable:
		return t.variables[n.Int]
	case syntax.RuleRef:
		return atom("s.holds(int(%s))", t.ruleNames[n.Refs[0]])
	case syntax.Read:
		return t.read(n)
	case syntax.Found, syntax.FoundAt, syntax.FoundIn, syntax.Count, syntax.CountIn, syntax.Offset, syntax.Length:
		if n.Refs == nil {
			return ask(n.Op, "member", t.values(n.Args))
		}
		return ask(n.Op, t.stringName(n.Refs[0]), t.values(n.Args))
	case syntax.OfStrings, syntax.OfRules:
		return t.of(n)
	case syntax.ForStrings, syntax.ForRange, syntax.ForList:
		return t.loop(n)
	case syntax.And, syntax.Or:
		return t.junction(n)
	case syntax.Not:
		return t.truth(n.Args[0]).prefixed("!")
	case syntax.Defined:
		return row(token.LAND, t.truth(n.Args[0]).guards)
	case syntax.Negate:
		return t.value(n.Args[0]).prefixed("-")
	case syntax.Complement:
		return t.value(n.Args[0]).prefixed("^")
	}
	return t.operation(n)
}

// junction writes "and" or "or", which take an operand that is undefined for false.
func (t *translator) junction(n *syntax.Node) expr {
	op := token.LAND
	if n.Op == syntax.Or {
		op = token.LOR
	}
	var operands []string
	for _, arg := range n.Args {
		operands = union(operands, t.truth(arg).orFalse().operandsOf(op))
	}
	return row(op, operands)
}

func (t *translator) read(n *syntax.Node) expr {
	at, unsigned := t.value(n.Args[0]), strings.TrimPrefix(n.Text, "u")
	if n.ReadSize() == 1 {
		unsigned = "int8"
	}
	x := callOf("s.u"+unsigned, at).onlyIf(callOf("s.canRead", at, atom("%d", n.ReadSize())))
	if n.Text[0] == 'i' {
		return callOf("int64", callOf(fmt.Sprint("int", 8*n.ReadSize()), x))
	}
	return x
}

var questions = [...]string{"s.has", "s.hasAt", "s.hasIn", "s.countOf", "s.countIn", "s.offsetOf", "s.lengthOf"}

// ask writes a question about a string.
func ask(op syntax.Op, name string, args []expr) expr {
	args = append([]expr{atom("%s", name)}, args...)
	x := callOf(questions[op-syntax.Found], args...)
	if op >= syntax.Offset {
		return x.onlyIf(callOf("s.hasMatch", args...))
	}
	return x
}

var (
	operators = map[syntax.Op]token.Token{
		syntax.Equal: token.EQL, syntax.NotEqual: token.NEQ, syntax.Less: token.LSS, syntax.LessEqual: token.LEQ, syntax.Greater: token.GTR, syntax.GreaterEqual: token.GEQ,
		syntax.BitOr: token.OR, syntax.BitXor: token.XOR, syntax.BitAnd: token.AND,
		syntax.Add: token.ADD, syntax.Subtract: token.SUB, syntax.Multiply: token.MUL, syntax.Divide: token.QUO, syntax.Remainder: token.REM,
	}
	libraryCalls = map[syntax.Op]string{
		syntax.Contains: "strings.Contains", syntax.StartsWith: "strings.HasPrefix", syntax.EndsWith: "strings.HasSuffix", syntax.Matches: "s.textMatches",
	}
	helperCalls = map[syntax.Op]string{
		syntax.IContains: "ContainsFolded", syntax.IStartsWith: "StartsFolded", syntax.IEndsWith: "EndsFolded", syntax.IEquals: "EqualFolded",
		syntax.ShiftLeft: "ShiftLeft", syntax.ShiftRight: "ShiftRight",
	}
)

func (t *translator) operation(n *syntax.Node) expr {
	left, right := n.Args[0], n.Args[1]
	x, y, op := t.value(left), t.value(right), operators[n.Op]
	isSafe := right.Op == syntax.IntLit && right.Int >= 0 // the checker has refused a zero divisor
	switch {
	case libraryCalls[n.Op] != "":
		return callOf(libraryCalls[n.Op], x, y)
	case helperCalls[n.Op] != "" && (right.Type == syntax.Text || isSafe):
		return t.helper(helperCalls[n.Op], x, y)
	case helperCalls[n.Op] != "":
		return t.helper(helperCalls[n.Op], x, y).onlyIf(y.infix(token.GEQ, atom("0")))
	case left.Type == syntax.Text && n.Op > syntax.NotEqual:
		return t.helper("CompareTexts", x, y).infix(op, atom("0"))
	case left.Type == syntax.Float || right.Type == syntax.Float:
		return t.floats(op, asFloat(x, left), asFloat(y, right))
	case n.Op >= syntax.Divide && !isSafe:
		return x.infix(op, y).onlyIf(t.helper("CanDivide", x, y))
	}
	return x.infix(op, y)
}

func asFloat(x expr, n *syntax.Node) expr {
	if n.Type == syntax.Int {
		return callOf("float64", x)
	}
	return x
}

func (t *translator) floats(op token.Token, x, y expr) expr {
	switch op {
	case token.EQL:
		return t.helper("Near", x, y)
	case token.NEQ:
		return t.helper("Apart", x, y)
	case token.LSS:
		return x.infix(op, y).orFalse() // in YARA this one comparison is never undefined
	case token.MUL:
		return callOf("float64", x.infix(op, y)) // which keeps it from being fused with a sum
	}
	return x.infix(op, y)
}

// quantifier writes one. As in YARA, one that is undefined stands for all.
func (t *translator) quantifier(n *syntax.Node) expr {
	all := atom("%s", t.Private("ruleAll"))
	if n.Op == syntax.All {
		return all
	} else if n.Op == syntax.IntLit {
		return t.value(n)
	}
	x := t.helper("Quantifier", t.value(n))
	if x.guards == nil {
		return x
	}
	return atom("func() int64 {\nif %s {\nreturn %s\n}\nreturn %s\n}()", strings.Join(x.guards, " && "), x.text, all.text)
}

// members returns the strings or the rules of a set.
func (t *translator) members(n *syntax.Node) (all []expr) {
	for _, ref := range n.Refs {
		if n.Op == syntax.OfRules {
			all = append(all, atom("int(%s)", t.ruleNames[ref]))
		} else {
			all = append(all, atom("%s", t.stringName(ref)))
		}
	}
	return all
}

func (t *translator) of(n *syntax.Node) expr {
	test := atom("s.has")
	if n.Op == syntax.OfRules {
		test = atom("s.holds")
	} else if len(n.Args) > 1 {
		test = ask(syntax.Found+syntax.Op(len(n.Args)-1), "each", t.values(n.Args[1:]))
		test.text = "func(each int) bool { return " + test.text + " }"
	}
	if q := n.Args[0]; q.Op == syntax.Percent {
		return t.helper("PercentOf", append([]expr{t.value(q.Args[0]), test}, t.members(n)...)...)
	}
	return t.helper("Of", append([]expr{t.quantifier(n.Args[0]), test}, t.members(n)...)...)
}

// shortName matches the names of loop variables that can hide nothing which a condition uses.
var shortName = regexp.MustCompile(`^[a-rt-z][0-9]?$`)

func (t *translator) loop(n *syntax.Node) expr {
	quantifier, work, values := t.quantifier(n.Args[0]), atom("%d", min(n.Int, 1<<30)), t.values(n.Args[2:])
	inner := *t
	if inner.loops++; n.Op == syntax.ForStrings {
		body := inner.truth(n.Args[1]).orFalse()
		if t.loops > 0 { // otherwise the length of the source bounds the work
			body = callOf("s.work", work).infix(token.LAND, body)
		}
		return t.helper("Of", append([]expr{quantifier, atom("func(member int) bool { return %s }", body.text)}, t.members(n)...)...)
	}
	name := n.Names[0]
	if !shortName.MatchString(name) || name == t.Name {
		name = fmt.Sprint("loop", inner.loops)
	}
	variable, parameter, prelude := atom("%s", name), name, ""
	if n.Op == syntax.ForList {
		if parameter = "item"; slices.ContainsFunc(values, func(v expr) bool { return v.guards != nil }) {
			variable.guards = []string{name + "Defined"}
		}
		prelude = listItem(goTypes[n.Args[2].Type], values)
		values = []expr{atom("0"), atom("%d", len(values)-1)}
	}
	inner.variables = append(slices.Clip(t.variables), variable)
	body := inner.truth(n.Args[1]).orFalse().text
	if prelude != "" {
		used := identifiers(body)
		prelude = declareUsed(used, name, name+"Defined") + prelude + "\n"
	}
	return callOf("s.forRange", quantifier, values[0], values[1], work, atom("func(%s int64) bool {\n%sreturn %s\n}", parameter, prelude, body)).orFalse()
}

// listItem writes a call that gives the value with the number item, and whether that is defined.
func listItem(kind string, values []expr) string {
	text := fmt.Sprintf("func() (value %s, ok bool) {\nswitch {\n", kind)
	for i, v := range values {
		text += fmt.Sprintf("case %s:\nreturn %s, true\n", strings.Join(append([]string{fmt.Sprint("item == ", i)}, v.guards...), " && "), v.text)
	}
	return text + "}\nreturn value, false\n}()"
}

// declareUsed starts a statement that declares those of some names that are used.
func declareUsed(used map[string]bool, names ...string) string {
	op := " = "
	for i, name := range names {
		if used[name] {
			op = " := "
		} else {
			names[i] = "_"
		}
	}
	return strings.Join(names, ", ") + op
}
