package rulegen

import (
	"fmt"
	"go/token"
	"math"
	"strconv"
	"strings"

	"github.com/kmpgen/kmpgen/internal/quote"
	"github.com/kmpgen/kmpgen/internal/yara/check"
	"github.com/kmpgen/kmpgen/internal/yara/module"
	"github.com/kmpgen/kmpgen/internal/yara/schedule"
	"github.com/kmpgen/kmpgen/internal/yara/syntax"
	"github.com/kmpgen/kmpgen/internal/yara/value"
)

// CanCompute reports whether generated code has a field of a module.
func CanCompute(f *module.Field) bool { return f.Name == "pe.is_pe" || f.Name == "pe.entry_point" }

// A translator writes the condition of one rule as Go, in which s is the state of the scan.
type translator struct {
	*ruleWriter
	rule        *schedule.Rule
	variables   []expr // Each loop around the expression at hand has its variable here.
	longestItem int    // No text in the lists of those loops is longer.
}

// body returns the statements of the function for a rule.
func (w *ruleWriter) body(r *schedule.Rule) string {
	t := &translator{ruleWriter: w, rule: r}
	result := t.condition(r.Condition).text
	var names, numbers []string
	used := identifiers(result)
	for i := range r.Strings {
		if name := t.stringName(i); used[name] {
			names = append(names, name)
			numbers = append(numbers, strconv.Itoa(i))
		}
	}
	statements := "return " + result
	if r.PreconditionsFirst {
		const format = "if mayHold := %s; !mayHold {\nreturn false // No string has to be looked for.\n}\n"
		statements = fmt.Sprintf(format, t.precondition(r.Condition).text) + statements
	}
	if names == nil {
		return statements
	}
	return fmt.Sprintf("const %s = %s\n%s", strings.Join(names, ", "), strings.Join(numbers, ", "), statements)
}

// stringName returns the constant for string i, with _ for its $, or else its number.
func (t *translator) stringName(i int) string {
	name := "_" + t.rule.Strings[i].Name[1:]
	if name == "_" || strings.HasPrefix(name, "_"+t.Name) || strings.HasPrefix(name, t.Name) {
		return strconv.Itoa(i)
	}
	return name
}

func (t *translator) helper(name string, args ...expr) expr {
	return callOf(t.Private("rule"+name), args...)
}

// condition returns e as a boolean that is always defined, and that has what is assumed for its unknown parts.
func (t *translator) condition(e syntax.Expr) expr {
	x := t.truth(e).orFalse()
	if x.isUnsettled {
		return callOf("s.settle", x).settled()
	}
	return x
}

// truth returns e as a boolean.
func (t *translator) truth(e syntax.Expr) expr {
	switch info := t.rule.Info(e); {
	case info.Kind == check.ModuleField && info.Field.Name == "pe.is_pe":
		return callOf("s.File.isPE")
	case info.Type == value.Regexp:
		return atom("true")
	case info.Type == value.Bool:
		return t.value(e)
	case info.Type == value.Text:
		return t.value(e).infix(token.NEQ, atom(`""`))
	}
	return t.value(e).infix(token.NEQ, atom("0"))
}

var goTypes = map[value.Type]string{value.Int: "int64", value.Float: "float64", value.Text: "string"}

// literalOf spells a value of some type.
func literalOf(typ value.Type, v value.Value) expr {
	switch {
	case typ == value.Text:
		return atom("%s", quote.Text(v.Text))
	case typ == value.Float:
		return atom("%s", strconv.FormatFloat(v.Float, 'g', -1, 64))
	case v.Int < 0:
		return expr{text: fmt.Sprint(v.Int), precedence: token.UnaryPrec}
	case v.Int > 0xFF && v.Int%10 != 0: // Such a number is more likely to be bytes than a size.
		return atom("%#x", v.Int)
	}
	return atom("%d", v.Int)
}

// values translates the expressions that are not nil.
func (t *translator) values(all ...syntax.Expr) (values []expr) {
	for _, e := range all {
		if e != nil {
			values = append(values, t.value(e))
		}
	}
	return values
}

func (t *translator) value(e syntax.Expr) expr {
	info := t.rule.Info(e)
	switch info.Kind {
	case check.Constant:
		return literalOf(value.Int, value.Value{Int: info.Number})
	case check.RuleName:
		return atom("s.holds(int(%s))", t.ruleNames[info.Rule.Number]).settled()
	case check.VariableName:
		return atom("%s", t.variable(int(info.Number)))
	case check.LoopVariable:
		return t.variables[info.Number]
	case check.ModuleField:
		if info.Field.Name == "pe.is_pe" {
			return t.helper("Number", callOf("s.File.isPE"))
		}
		return callOf("s.File.entryPointOfPE").onlyIf(callOf("s.File.isPE"))
	}
	switch e := e.(type) {
	case *syntax.BoolLit:
		return atom("%t", e.Value)
	case *syntax.FloatLit:
		return t.float(e.Value)
	case *syntax.TextLit:
		return atom("%s", quote.Text(e.Value))
	case *syntax.RegexpLit:
		return atom("%s", sourceLiteral(e.Source))
	case *syntax.Filesize:
		return callOf("s.File.size")
	case *syntax.Entrypoint:
		return callOf("s.File.entryPoint").onlyIf(callOf("s.File.hasEntryPoint"))
	case *syntax.Read:
		return t.read(e)
	case *syntax.Found:
		return t.found(t.subject(e), e.Where)
	case *syntax.Count:
		return t.count(e, atom("%s", t.Private("ruleEvery")))
	case *syntax.Match:
		return t.match(e)
	case *syntax.Logical:
		return t.logical(e, t.condition)
	case *syntax.Unary:
		return t.unary(e)
	case *syntax.Binary:
		return t.binary(e)
	}
	return t.quantified(e)
}

// float spells a number that is no constant to Go. One that is too large is infinite.
func (t *translator) float(x float64) expr {
	if math.IsInf(x, 0) {
		return t.float(1).infix(token.QUO, t.float(0))
	}
	return t.helper("Float", literalOf(value.Float, value.Value{Float: x}))
}

// logical writes "and" or "or", given how to write each operand.
func (t *translator) logical(e *syntax.Logical, write func(syntax.Expr) expr) expr {
	op := token.LAND
	if e.IsOr {
		op = token.LOR
	}
	var operands []expr
	for _, operand := range t.rule.Operands(e) {
		operands = append(operands, write(operand))
	}
	return join(op, operands)
}

func (t *translator) unary(e *syntax.Unary) expr {
	switch e.Op {
	case syntax.Negate:
		return t.value(e.X).prefixed("-")
	case syntax.Complement:
		return t.value(e.X).prefixed("^")
	}
	x := t.truth(e.X)
	switch {
	case e.Op == syntax.Defined:
		defined := row(token.LAND, x.guards)
		defined.isUnsettled = x.isUnsettled
		return defined
	case x.assumes:
		return callOf("s.not", x.returned(""))
	}
	return x.prefixed("!")
}

func (t *translator) read(e *syntax.Read) expr {
	at, bits := t.value(e.Offset), 8*e.Size
	method := fmt.Sprint("s.File.uint", bits)
	if e.IsBigEndian && bits > 8 {
		method += "be"
	}
	x := callOf(method, at).onlyIf(callOf("s.File.canRead", at, atom("%d", e.Size)))
	if e.IsSigned {
		return callOf("int64", callOf(fmt.Sprint("int", bits), x))
	}
	return x
}

// subject returns the string that a question is about.
func (t *translator) subject(question syntax.Expr) expr {
	if n := t.rule.Info(question).Number; n != check.Member {
		return atom("%s", t.stringName(int(n)))
	}
	return atom("member")
}

func (t *translator) found(subject expr, where syntax.Where) expr {
	bounds := t.values(where.Low, where.High)
	x := callOf([...]string{"s.has", "s.hasAt", "s.hasIn"}[len(bounds)], append([]expr{subject}, bounds...)...)
	x.assumes = true
	return x
}

// count writes how often a string occurs, which may stop at enough.
func (t *translator) count(e *syntax.Count, enough expr) expr {
	if e.Low == nil {
		return callOf("s.countOf", t.subject(e), enough).unsettled()
	}
	return callOf("s.countIn", t.subject(e), t.value(e.Low), t.value(e.High)).unsettled()
}

func (t *translator) match(e *syntax.Match) expr {
	method, i := "s.offsetOf", t.value(e.Index)
	if e.IsLength {
		method = "s.lengthOf"
	}
	return callOf(method, t.subject(e), i).onlyIf(callOf("s.hasMatch", t.subject(e), i)).unsettled()
}

// precondition returns a condition on the input alone without which e cannot hold.
func (t *translator) precondition(e syntax.Expr) expr {
	if t.rule.IsPrecondition(e) {
		return t.condition(e)
	}
	if row, isLogical := e.(*syntax.Logical); isLogical {
		return t.logical(row, t.precondition)
	}
	return atom("true")
}
