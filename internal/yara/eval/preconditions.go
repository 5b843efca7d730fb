package eval

import (
	"encoding/binary"

	"github.com/kmpgen/kmpgen/internal/yara/schedule"
	"github.com/kmpgen/kmpgen/internal/yara/syntax"
	"github.com/kmpgen/kmpgen/internal/yara/value"
)

// A requirement is a precondition that a rule cannot hold without, such as uint16(0) == 0x5A4D. Hundreds of rules are
// pending on every input and have the same few requirements, so each requirement is evaluated once for them all. That
// makes signature-base 1.6 times as fast on small files.
type requirement struct {
	rule      *schedule.Rule // This is the first rule that has the requirement.
	condition syntax.Expr
}

// A requirementTable has the requirements of the rules that are always pending.
type requirementTable struct {
	requirements []requirement
	members      []int32 // The requirements of rule r are listed from members[firsts[r]] up to members[firsts[r+1]].
	firsts       []int32
}

func newRequirementTable(rules []*schedule.Rule) (t requirementTable) {
	numbers := map[string]int32{}
	for _, r := range rules {
		t.firsts = append(t.firsts, int32(len(t.members)))
		if !r.Outline.Always {
			continue
		}
		eachRequirement(r, r.Condition, func(x syntax.Expr) {
			key, isShared := appendKey(nil, r, x)
			n, isKnown := numbers[string(key)]
			if !isKnown || !isShared {
				n = int32(len(t.requirements))
				t.requirements = append(t.requirements, requirement{r, x})
			}
			if isShared {
				numbers[string(key)] = n
			}
			t.members = append(t.members, n)
		})
	}
	t.firsts = append(t.firsts, int32(len(t.members)))
	return t
}

// eachRequirement calls visit with the preconditions among the operands of "and" at the top of a condition.
func eachRequirement(r *schedule.Rule, x syntax.Expr, visit func(syntax.Expr)) {
	if row, isLogical := x.(*syntax.Logical); isLogical && !row.IsOr {
		for _, operand := range row.Operands {
			eachRequirement(r, operand, visit)
		}
	} else if r.IsPrecondition(x) {
		visit(x)
	}
}

// appendKey spells an expression so that two with one spelling have one value. It reports false for an expression that
// has no such spelling.
func appendKey(key []byte, r *schedule.Rule, x syntax.Expr) (_ []byte, ok bool) {
	if n, isConstant := r.Constant(x); isConstant {
		return binary.AppendVarint(append(key, 'n'), n), true
	}
	switch x := x.(type) {
	case *syntax.Filesize:
		key = append(key, 's')
	case *syntax.Read:
		key = append(key, 'r', byte(x.Size), byteOf(x.IsSigned), byteOf(x.IsBigEndian))
	case *syntax.Binary:
		key = append(key, 'b', byte(x.Op))
	case *syntax.Logical:
		key = append(key, 'l', byteOf(x.IsOr))
	default:
		return key, false
	}
	ok = true
	syntax.EachOperand(x, func(operand syntax.Expr) {
		if ok {
			key, ok = appendKey(key, r, operand)
		}
	})
	return append(key, ')'), ok
}

func byteOf(b bool) byte { return byte(value.OfBool(b).Int) }

// A requirementState says what is known of a requirement on one input.
type requirementState uint8

const (
	untested requirementState = iota
	met
	unmet
)

// meetsRequirements reports whether no requirement of a rule is false.
func (e *evaluator) meetsRequirements(rule int) bool {
	t := &e.engine.requirements
	for _, n := range t.members[t.firsts[rule]:t.firsts[rule+1]] {
		if e.requirementStates[n] == untested {
			e.requirementStates[n] = unmet
			if g := t.requirements[n]; e.mayHoldIn(g.rule, g.condition) {
				e.requirementStates[n] = met
			}
		}
		if e.requirementStates[n] == unmet {
			return false
		}
	}
	return true
}
