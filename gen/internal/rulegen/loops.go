package rulegen

import (
	"fmt"
	"go/token"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/kmpgen/kmpgen/internal/yara/check"
	"github.com/kmpgen/kmpgen/internal/yara/runtime"
	"github.com/kmpgen/kmpgen/internal/yara/syntax"
	"github.com/kmpgen/kmpgen/internal/yara/value"
)

// quantified writes a test of a set, or a loop.
func (t *translator) quantified(e syntax.Expr) (x expr) {
	info := t.rule.Info(e)
	switch e := e.(type) {
	case *syntax.OfStrings:
		test := atom("s.has")
		if e.Low != nil {
			test = t.found(atom("each"), e.Where).returned("each int")
		}
		x = t.of(e.Quantifier, test, t.stringMembers(t.rule.Members(e)))
	case *syntax.OfRules:
		x = t.of(e.Quantifier, atom("s.holds"), t.ruleMembers(info.Groups))
	case *syntax.ForStrings:
		inner := t.within(atom("member"))
		body := inner.round(&e.Loop)
		x = callOf(body.method+"Each", t.quantifier(e.Quantifier), inner.steps(&e.Loop),
			body.function("member int", ""), t.stringMembers(info.Strings))
	case *syntax.ForRange:
		name := t.loopVariable(&e.Loop)
		inner := t.within(atom("%s", name))
		body := inner.round(&e.Loop)
		x = callOf(body.method+"Range", t.quantifier(e.Quantifier), t.value(e.Low), t.value(e.High),
			inner.steps(&e.Loop), body.function(name+" int64", ""))
		x = x.orFalse()
	case *syntax.ForList:
		x = t.forList(e)
	}
	x.assumes = true
	return x
}

// A round is the body of a loop as Go.
type round struct {
	method     string // The name of the method that runs the loop starts with this.
	results    string
	statements string
	unsettled  string // The body returns this if its variable has run into a limit.
}

// round writes the body of a loop.
func (t *translator) round(loop *syntax.Loop) round {
	addend := t.rule.Addend(loop)
	if addend == nil {
		return round{"s.for", "bool", "return " + t.condition(loop.Body).text, "s.settle(false)"}
	}
	x := t.value(addend)
	isTaken, otherwise := row(token.LAND, x.guards), "0, false"
	if addend != loop.Body {
		isTaken = x.infix(token.NEQ, atom("0")).orFalse()
		otherwise = t.helper("Number", t.condition(loop.Body)).text + ", true"
	}
	statements := "return " + x.text + ", true"
	if isTaken.text != "true" {
		statements = fmt.Sprintf("if %s {\n%s\n}\nreturn %s", isTaken.text, statements, otherwise)
	}
	return round{"s.sum", "(int64, bool)", statements, "0, false"}
}

// function returns the round as a function with a parameter, which may start with some statements of its own.
func (r round) function(parameter, start string) expr {
	if start == "" && strings.HasPrefix(r.statements, "return") {
		return atom("func(%s) %s { %s }", parameter, r.results, r.statements)
	}
	return atom("func(%s) %s {\n%s%s\n}", parameter, r.results, start, r.statements)
}

// quantifier writes one. As in YARA, a number that is undefined stands for all.
func (t *translator) quantifier(q syntax.Quantifier) expr {
	all := atom("%s", t.Private("ruleAll"))
	if q.Number == nil {
		return all
	}
	if _, isConstant := t.rule.Constant(q.Number); isConstant {
		return t.value(q.Number)
	}
	x := t.helper("Quantifier", t.value(q.Number))
	if x.guards == nil {
		return x
	}
	const format = "func() int64 {\nif %s {\nreturn %s\n}\nreturn %s\n}()"
	return atom(format, strings.Join(x.guards, " && "), x.text, all.text)
}

func (t *translator) of(q syntax.Quantifier, test, members expr) expr {
	if q.IsPercent {
		return callOf("s.percentOf", t.value(q.Number), test, members)
	}
	return callOf("s.of", t.quantifier(q), test, members)
}

// stringMembers spells some strings as the last arguments of a call. Those of a large set go by their numbers, since
// a constant for each would only repeat the list.
func (t *translator) stringMembers(members []int) expr {
	const maxNamed = 12
	names := make([]string, len(members))
	for i, n := range members {
		names[i] = strconv.Itoa(n)
		if len(members) <= maxNamed {
			names[i] = t.stringName(n)
		}
	}
	return atom("%s", strings.Join(names, ", "))
}

// ruleMembers does the same for some rules. A set with a wildcard gets a variable, which other rules may share.
func (t *translator) ruleMembers(groups []*check.Group) expr {
	key, hasWildcard := "", false
	for _, group := range groups {
		key += fmt.Sprintf("%p ", group.Rules)
		hasWildcard = hasWildcard || strings.HasSuffix(group.Name, "*")
	}
	if t.ruleSets[key] == "" {
		var names []string
		for _, group := range groups {
			for _, r := range group.Rules {
				names = append(names, "int("+t.ruleNames[r.Number]+")")
			}
		}
		if !hasWildcard {
			return atom("%s", strings.Join(names, ", "))
		}
		t.ruleSets[key] = t.declareRuleSet(t.rule.Name, names)
	}
	return atom("%s...", t.ruleSets[key])
}

// shortName matches the names of loop variables that can hide nothing which a condition uses.
var shortName = regexp.MustCompile(`^[a-rt-z][0-9]?$`)

func (t *translator) loopVariable(loop *syntax.Loop) string {
	if name := loop.Variables[0]; shortName.MatchString(name) && name != t.Name {
		return name
	}
	return fmt.Sprint("loop", len(t.variables)+1)
}

// within returns the translator for the body of a loop that has some variable.
func (t *translator) within(variable expr) *translator {
	inner := *t
	inner.variables = append(slices.Clip(t.variables), variable)
	return &inner
}

// steps returns the work of one round of a loop. Every text is known by now, and so is the work on it.
func (t *translator) steps(loop *syntax.Loop) expr {
	steps := runtime.OperatorSteps * (1 + t.rule.Infos[loop.ID].Number)
	syntax.Inspect(loop.Body, func(e syntax.Expr) bool {
		steps += 2 * int64(t.longestText(e))
		return true
	})
	return atom("%d", steps)
}

// longestText returns the most bytes that an expression may have, or 0 if it is no text.
func (t *translator) longestText(e syntax.Expr) int {
	switch info := t.rule.Info(e); {
	case info.Type != value.Text:
		return 0
	case info.Kind == check.VariableName:
		return len(t.defined[info.Number].Text)
	case info.Kind == check.LoopVariable:
		return t.longestItem
	}
	return len(e.(*syntax.TextLit).Value)
}

// forList writes a loop over the numbers of some items, whose body starts by working out the item.
func (t *translator) forList(e *syntax.ForList) expr {
	items, name := t.values(e.Items...), t.loopVariable(&e.Loop)
	variable := atom("%s", name)
	if slices.ContainsFunc(items, func(item expr) bool { return item.guards != nil }) {
		variable.guards = []string{name + "Defined"}
	}
	inner := t.within(variable)
	for _, item := range e.Items {
		inner.longestItem = max(inner.longestItem, t.longestText(item))
	}
	body := inner.round(&e.Loop)
	start := declareUsed(identifiers(body.statements), name, name+"Defined")
	start += listItem(goTypes[t.rule.Info(e.Items[0]).Type], items) + "\n"
	if join(token.LAND, items).isUnsettled {
		start += "if s.isUnsettled {\nreturn " + body.unsettled + "\n}\n"
	}
	last := atom("%d", len(items)-1)
	return callOf(body.method+"Range", t.quantifier(e.Quantifier), atom("0"), last, inner.steps(&e.Loop),
		body.function("item int64", start))
}

// listItem writes a call that gives the value with the number item, and whether that is defined.
func listItem(goType string, items []expr) string {
	var b strings.Builder
	fmt.Fprintf(&b, "func() (value %s, ok bool) {\nswitch {\n", goType)
	for i, item := range items {
		tests := append([]string{fmt.Sprint("item == ", i)}, item.guards...)
		fmt.Fprintf(&b, "case %s:\nreturn %s, true\n", strings.Join(tests, " && "), item.text)
	}
	return b.String() + "}\nreturn value, false\n}()"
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
