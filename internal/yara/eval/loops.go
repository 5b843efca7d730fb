package eval

import (
	"github.com/kmpgen/kmpgen/internal/yara/runtime"
	"github.com/kmpgen/kmpgen/internal/yara/syntax"
)

// A tally counts tests of which some may be unknown. It counts them once as if those were false,
// and once as if they were true. The result is known if the two agree.
type tally struct {
	low, high         runtime.Tally
	lowDone, highDone bool
	doubt             Value
}

// start returns the tally for a quantifier, or else the quantifier's value if that is unknown.
// As in YARA, one that is undefined stands for all.
func (e *evaluator) start(quantifier *syntax.Node) (t tally, ok bool) {
	q := int64(runtime.All)
	if quantifier.Op != syntax.All {
		if t.doubt = e.value(quantifier); t.doubt.state == known {
			q = max(t.doubt.Int, runtime.All+1)
		}
	}
	t.low.Quantifier, t.high.Quantifier = q, q
	return t, t.doubt.state != unknown
}

// note counts a test, and reports whether the result can still change.
func (t *tally) note(v Value) bool {
	if v.state == unknown && t.doubt.state != unknown {
		t.doubt = v
	}
	t.lowDone = t.lowDone || !t.low.Note(v.isTrue())
	t.highDone = t.highDone || !t.high.Note(v.isTrue() || v.state == unknown)
	return !t.lowDone || !t.highDone
}

func (t *tally) result() Value {
	if t.low.Met() != t.high.Met() {
		return t.doubt
	}
	return boolean(t.low.Met())
}

func (e *evaluator) of(n *syntax.Node) Value {
	x, y := e.operands(n.Args[1:])
	if v := worse(x, y); v.state != known {
		return v
	}
	test := func(member int) Value {
		if n.Op == syntax.OfRules {
			return e.rule(member)
		}
		return e.ask(syntax.Found+syntax.Op(len(n.Args)-1), member, x, y)
	}
	if n.Args[0].Op == syntax.Percent {
		return percentOf(e.value(n.Args[0].Args[0]), n.Refs, test)
	}
	t, ok := e.start(n.Args[0])
	if !ok {
		return t.doubt
	}
	for i := 0; i < len(n.Refs) && t.note(test(n.Refs[i])); {
		i++
	}
	return t.result()
}

func percentOf(percent Value, members []int, test func(int) Value) Value {
	if percent.state != known {
		return percent
	}
	var sure, unsure int
	var doubt Value
	for _, member := range members {
		if v := test(member); v.state == unknown {
			unsure, doubt = unsure+1, v
		} else if v.isTrue() {
			sure++
		}
	}
	met := runtime.IsPercent(percent.Int, sure, len(members))
	if met != runtime.IsPercent(percent.Int, sure+unsure, len(members)) {
		return doubt
	}
	return boolean(met)
}

func (e *evaluator) loop(n *syntax.Node) Value {
	values := n.Args[2:]
	first, last := Value{}, Value{Int: int64(len(values) + len(n.Refs) - 1)}
	if n.Op == syntax.ForRange || n.Op == syntax.ForModule {
		first, last = e.operands(values)
	}
	t, ok := e.start(n.Args[0])
	switch bounds := worse(first, last); {
	case bounds.state == undefined:
		return boolean(false) // it has no rounds
	case bounds.state == unknown:
		return bounds
	case !ok:
		return t.doubt
	}
	outer := e.loops
	for i := first.Int; i <= last.Int; i++ {
		switch e.loops = outer; {
		case !e.Work(int(n.Int)):
			return e.limited(Value{})
		case n.Op == syntax.ForStrings:
			e.current = n.Refs[i]
		case n.Op == syntax.ForList:
			v := e.value(values[i])
			e.loops = append(outer, v)
		default:
			e.loops = append(outer, Value{Int: i})
		}
		if !t.note(e.truth(n.Args[1])) || i == last.Int {
			break
		}
	}
	e.loops = outer
	return t.result()
}
