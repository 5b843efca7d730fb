package check

import (
	"slices"
	"strings"

	"github.com/kmpgen/kmpgen/internal/yara/syntax"
	"github.com/kmpgen/kmpgen/internal/yara/value"
)

const (
	maxMembers = 100_000 // This is the most strings or rules that one set may name.
	maxLoops   = 4       // This is the deepest that loops may be nested, as in YARA.
)

// question checks one about a single string, and returns the number of that string.
func (t *typer) question(at syntax.Pos, name string, where syntax.Where) int64 {
	t.where(where)
	if name == "$" {
		if t.members == nil {
			t.fail(at, "a string has no name only within a loop such as: for any of them")
		}
		t.use(t.members, where)
		return Member
	}
	members := t.stringsNamed(at, name)
	t.use(members, where)
	if members == nil {
		return 0
	}
	return int64(members[0])
}

// where checks the offset or the range that follows a string.
func (t *typer) where(w syntax.Where) {
	for _, bound := range [...]syntax.Expr{w.Low, w.High} {
		if bound != nil {
			t.want(bound, value.Int)
		}
	}
	low, hasLow := t.rule.Constant(w.Low)
	high, hasHigh := t.rule.Constant(w.High)
	if hasLow && hasHigh && (low < 0 || low > high) {
		t.fail(w.Low.Base().At, "the first bound of a range is below zero, or greater than its second")
	}
}

// use notes what is asked of some strings.
func (t *typer) use(members []int, w syntax.Where) {
	isAt := w.Low != nil && w.High == nil
	offset, isConstant := t.rule.Constant(w.Low)
	for _, i := range members {
		u := &t.rule.Uses[i]
		u.IsSearched = u.IsSearched || !isAt
		u.HasOneOffset = isAt && isConstant && (!u.isAsked || u.HasOneOffset && u.Offset == offset)
		u.Offset = offset
		u.isNamed, u.isAsked = true, true
	}
}

// stringsNamed returns the strings of the rule that have some names.
func (t *typer) stringsNamed(at syntax.Pos, names ...string) (members []int) {
	for _, name := range names {
		var named []int
		if prefix, isWildcard := strings.CutSuffix(name, "*"); isWildcard {
			named = t.strings.startingWith(prefix)
		} else {
			named = t.strings.exactly(name)
		}
		if len(named) == 0 {
			t.fail(at, "the rule has no string %.40s", name)
		}
		if !t.fitsSet(at, len(members)+len(named)) {
			break
		}
		if members == nil {
			members = named // Sets with one name share its list.
		} else {
			members = append(members, named...)
		}
	}
	return members
}

func (t *typer) fitsSet(at syntax.Pos, members int) bool {
	if members > maxMembers {
		t.fail(at, "the set has more members than the limit of 100,000")
	}
	return members <= maxMembers
}

// rulesNamed returns the rules so far that have some names.
func (t *typer) rulesNamed(at syntax.Pos, names []string) (groups []*Group) {
	members := 0
	for _, name := range names {
		group := &Group{Name: name}
		if prefix, isWildcard := strings.CutSuffix(name, "*"); isWildcard {
			w := t.names.wildcard(prefix, t.rule)
			group = w.group
			isForeign := func(f *syntax.File) bool { return !t.rule.scope.Files[f] }
			if t.IsolateAdvice != "" && slices.ContainsFunc(w.files, isForeign) {
				t.warn(name, t.rule.File, at,
					"the set %.40s also has rules of other files; %s keeps each file to itself", name, t.IsolateAdvice)
			}
		} else if r := t.names.lookup(name, t.rule); r != nil {
			group.Rules = []*Rule{r}
		}
		if group.Rules == nil {
			t.fail(at, "there is no rule %.40s before this one", name)
		}
		members += len(group.Rules)
		groups = append(groups, group)
	}
	t.fitsSet(at, members)
	return groups
}

func (t *typer) quantifier(q syntax.Quantifier) {
	if q.Number == nil {
		return
	}
	t.want(q.Number, value.Int)
	switch n, isConstant := t.rule.Constant(q.Number); {
	case isConstant && q.IsPercent && (n < 1 || n > 100):
		t.fail(q.Number.Base().At, "a percentage is from 1 to 100")
	case isConstant && n < 0:
		t.fail(q.Number.Base().At, "a quantifier cannot be below zero")
	}
}

// forStrings checks a loop over strings.
func (t *typer) forStrings(e *syntax.ForStrings) Info {
	if t.members != nil {
		t.fail(e.At, "a loop over strings cannot stand within another")
	}
	t.quantifier(e.Quantifier)
	outer := t.members
	t.members = t.stringsNamed(e.At, e.Names...)
	for _, i := range t.members {
		t.rule.Uses[i].isNamed = true
	}
	info := Info{Details: &Details{Strings: t.members}, Number: t.body(&e.Loop, nil)}
	t.members = outer
	return info
}

// forValues checks a loop whose variable goes through values like those of an expression.
func (t *typer) forValues(loop *syntax.Loop, like Info) Info {
	t.quantifier(loop.Quantifier)
	if len(loop.Variables) > 1 {
		t.fail(loop.At, "the loop has too many variables")
	}
	v := Info{Kind: LoopVariable, Type: like.Type, isLenient: like.isLenient, Number: int64(t.depth)}
	return Info{Number: t.body(loop, []loopVariable{{name: loop.Variables[0], info: v}})}
}

// items checks the list of a loop, and returns the item that says most about the type of its variable.
func (t *typer) items(items []syntax.Expr) Info {
	like := items[0]
	for _, item := range items {
		t.want(item, value.Int, value.Text)
		if t.rule.Info(like).Type == value.Any {
			like = item
		}
		t.require(item, like, t.rule.Info(like).Type)
	}
	return *t.rule.Info(like)
}

// forCollection checks a loop over an array or a dictionary of a module.
func (t *typer) forCollection(e *syntax.ForCollection) Info {
	t.quantifier(e.Quantifier)
	if len(e.Variables) > 2 {
		t.fail(e.At, "the loop has too many variables")
	}
	return Info{Number: t.body(&e.Loop, t.elements(e))}
}

// body checks that of a loop with some variables, and returns its size.
func (t *typer) body(loop *syntax.Loop, variables []loopVariable) (size int64) {
	outer := t.variables
	for _, v := range variables {
		if t.loopVariable(v.name) != nil {
			t.fail(loop.At, "%.40s is already the variable of a loop", v.name)
		}
		t.variables = append(t.variables, v)
	}
	t.depth++
	if t.depth > maxLoops {
		t.fail(loop.At, "loops are nested deeper than the limit of %d", maxLoops)
		return 0
	}
	before := t.size
	t.condition(loop.Body)
	t.depth--
	t.variables = outer
	return t.size - before
}
