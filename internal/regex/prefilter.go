package regex

import (
	"regexp/syntax"
	"slices"

	"github.com/kmpgen/kmpgen/internal/search/fold"
	"github.com/kmpgen/kmpgen/internal/search/freq"
)

// A Requirement is something that every match of an expression contains. It has literals, or a run, or neither.
type Requirement struct {
	Prefilter
	Literals []Literal

	// After bounds the part of a match that comes after the start of the literal or the run.
	After Extent

	// Cost estimates the time that a search takes for each byte, in picoseconds.
	Cost int64

	hits int64 // One of the literals is expected at this many offsets in [freq.Always].
}

// The costs, in picoseconds. They are integers so that every machine chooses alike.
const (
	DFACost        = 1500   // The DFA reads a byte.
	hitCost        = 60_000 // The DFA is started for a hit, and reads a few bytes.
	sampleCost     = 500    // The search for a run tests a byte.
	mispredictCost = 5000   // That byte is in the set.
	literalCost    = 30     // The search for one literal passes over a byte.
	severalCost    = 6      // A search for several literals adds this to that cost.

	// A lead that can cross lines sends the DFA far back from a hit, and has a stream ask the DFA after every line.
	crossingCost = 40
)

// maxParts is how many consecutive parts of an expression are looked at for one literal or run.
const maxParts = 32

// CostOfDFA returns the part of the cost that is not that of a search for literals, which expressions share.
func (r Requirement) CostOfDFA() int64 {
	if r.Literals != nil {
		return hitCost * r.hits / freq.Always
	}
	return r.Cost
}

// Require returns the cheapest requirement of an expression that it can find.
func (e Encoding) Require(re *syntax.Regexp) Requirement {
	best := e.RequireLiterals(re)
	const maxCounted = 16 // A search for more literals takes little longer.
	if run := e.RequireRun(re); run.Cost < best.Cost-int64(max(len(best.Literals)-maxCounted, 0)) {
		return run
	}
	return best
}

// Parts returns the operands of a concatenation, with groups and inner concatenations opened up.
func Parts(re *syntax.Regexp) (parts []*syntax.Regexp) {
	if re.Op != syntax.OpConcat && re.Op != syntax.OpCapture {
		return []*syntax.Regexp{re}
	}
	for _, sub := range re.Sub {
		parts = append(parts, Parts(sub)...)
	}
	return parts
}

// cheapest returns the best of the requirements that propose has for each part of re. That function is given the parts
// from that one on, and their extents.
func (e Encoding) cheapest(re *syntax.Regexp, propose func([]*syntax.Regexp, []Extent) Requirement) Requirement {
	const maxTried = 256
	parts := Parts(re)
	extents := make([]Extent, len(parts))
	for i, part := range parts {
		extents[i] = e.Extent(part)
	}
	best := Requirement{Cost: DFACost}
	var before Extent
	chosen := len(parts)
	for i := range min(len(parts), maxTried) {
		r := Requirement{Cost: DFACost}
		followsJump := e == Bytes && i > 0 && extents[i-1].Min < extents[i-1].Max
		if !e.isGoodEnough(best) || followsJump {
			end := min(i+maxParts, len(parts))
			r = propose(parts[i:end], extents[i:end])
		}
		if e == UTF8 && before.Bytes.Has('\n') {
			r.Cost += crossingCost
		}
		if e.isBetter(r, best) {
			best, chosen = r, i
			best.Lead = bounded(int64(before.Max) + int64(r.Lead))
			best.LeadBytes = before.Bytes.union(r.LeadBytes)
		}
		before = before.then(extents[i])
	}
	for _, x := range extents[min(chosen+1, len(parts)):] {
		best.After = best.After.then(x)
	}
	return best
}

// isBetter reports whether one requirement is to be preferred to another that comes earlier in the expression.
//
// The literals of rules share one search with thousands of others, so for those only the hits count, and not the number
// of literals. Of two that are both very rare, the later one wins. A signature tends to start with the context of what
// it looks for, such as the name of a field, and many signatures and files share that context.
func (e Encoding) isBetter(r, other Requirement) bool {
	const perLiteral, veryRare = freq.Always >> 24, freq.Always >> 34
	if e == Bytes && r.Literals != nil && other.Literals != nil {
		extraLiterals := int64(len(r.Literals) - len(other.Literals))
		return r.hits < veryRare && extraLiterals <= 0 || r.hits+perLiteral*extraLiterals < other.hits
	}
	return r.Cost < other.Cost
}

// isGoodEnough reports whether a better requirement would save next to nothing.
func (e Encoding) isGoodEnough(r Requirement) bool {
	return r.Cost <= literalCost+1 && (e != Bytes || r.hits < freq.Always>>24)
}

// RequireLiterals returns the best literals of an expression.
func (e Encoding) RequireLiterals(re *syntax.Regexp) Requirement {
	return e.cheapest(re, func(parts []*syntax.Regexp, extents []Extent) Requirement {
		starting := literalRequirement(e.prefixes(parts))
		starting.After = extents[0]
		if starting.Cost > literalCost+1 {
			if inner := e.requireWithin(parts[0]); inner.Cost < starting.Cost {
				inner.After = extents[0]
				return inner
			}
		}
		return starting
	})
}

// RequireOtherLiterals is like RequireLiterals, but returns no literals of which one is to be avoided.
func (e Encoding) RequireOtherLiterals(re *syntax.Regexp, isAvoided func(Literal) bool) Requirement {
	return e.cheapest(re, func(parts []*syntax.Regexp, _ []Extent) Requirement {
		if literals := e.prefixes(parts); !slices.ContainsFunc(literals, isAvoided) {
			return literalRequirement(literals)
		}
		return Requirement{Cost: DFACost}
	})
}

// RequireOneLiteral returns the best single text that every match has, in the case given. Unlike those of the other
// requirements, its lead ends where the text starts.
func (e Encoding) RequireOneLiteral(re *syntax.Regexp) Requirement {
	return e.cheapest(re, func(parts []*syntax.Regexp, _ []Extent) Requirement {
		return textRequirement(e.CommonPrefix(parts))
	})
}

// CommonPrefix returns the text that every match of some consecutive parts starts with.
func (e Encoding) CommonPrefix(parts []*syntax.Regexp) (common string) {
	for i, l := range e.prefixes(parts) {
		if i == 0 {
			common = l.Text
		}
		n := 0
		for n < min(len(common), len(l.Text)) && common[n] == l.Text[n] && !(l.Folds && fold.IsLetter(common[n])) {
			n++
		}
		common = common[:n]
	}
	return common
}

// textRequirement returns the requirement that a match start with a text. The function strings.Index leaps from one
// occurrence of the first byte to the next, so the start of the text may be better left to the lead.
func textRequirement(text string) Requirement {
	const leapCost, maxLeaping, leadCost = 20_000, 500, 40
	best := Requirement{Cost: DFACost}
	var lead ByteSet
	for i := range len(text) {
		r := literalRequirement([]Literal{{Text: text[i:]}})
		r.Prefilter = Prefilter{Lead: i, LeadBytes: lead}
		r.Cost += min(leapCost*int64(freq.Typical(text[i]))/freq.Certain, maxLeaping) + leadCost*int64(min(i, 1))
		if r.Cost < best.Cost {
			best = r
		}
		lead.Add(int(text[i]), int(text[i]))
	}
	return best
}

// requireWithin returns the best literals that lie anywhere within a repeat, or within each of some alternatives.
func (e Encoding) requireWithin(re *syntax.Regexp) Requirement {
	if re.Op == syntax.OpPlus || re.Op == syntax.OpRepeat && re.Min > 0 {
		return e.RequireLiterals(re.Sub[0])
	}
	if re.Op != syntax.OpAlternate {
		return Requirement{Cost: DFACost}
	}
	var union Requirement
	for _, sub := range re.Sub {
		r := e.RequireLiterals(sub)
		if r.Literals == nil || len(union.Literals)+len(r.Literals) > maxLiterals {
			return Requirement{Cost: DFACost}
		}
		union.Literals = append(union.Literals, r.Literals...)
		union.Lead = max(union.Lead, r.Lead)
		union.LeadBytes = union.LeadBytes.union(r.LeadBytes)
	}
	all := literalRequirement(union.Literals)
	union.Cost, union.hits = all.Cost, all.hits
	return union
}

// literalRequirement returns the requirement that a match start with one of some literals.
func literalRequirement(literals []Literal) Requirement {
	if slices.ContainsFunc(literals, func(l Literal) bool { return l.Text == "" }) {
		return Requirement{Cost: DFACost}
	}
	r := Requirement{Literals: literals}
	var hits int64
	for _, l := range literals {
		r.Lead = max(r.Lead, len(l.Text))
		for _, c := range []byte(l.Text) {
			r.LeadBytes.Add(int(c), int(c))
			if l.Folds && fold.IsLetter(c) {
				r.LeadBytes.Add(int(c^fold.CaseBit), int(c^fold.CaseBit))
			}
		}
		hits = min(hits+freq.Probability(l.Text, l.Folds), freq.Always)
	}
	r.hits = hits
	r.Cost = literalCost + int64(len(literals)) + hitCost*hits/freq.Always
	if len(literals) > 1 {
		r.Cost += severalCost
	}
	return r
}

// RequireRun returns the best run of an expression. A run spans consecutive parts, and has the bytes of them all.
func (e Encoding) RequireRun(re *syntax.Regexp) Requirement {
	const maxRun = 64
	return e.cheapest(re, func(_ []*syntax.Regexp, extents []Extent) Requirement {
		best := Requirement{Cost: DFACost}
		var span Extent
		for _, x := range extents {
			span = span.then(x)
			run := min(span.Min, maxRun)
			if x.Min == 0 {
				continue
			}
			if cost := runCost(run, &span.Bytes); cost < best.Cost {
				prefilter := Prefilter{run, span.Bytes, run, span.Bytes}
				best = Requirement{Prefilter: prefilter, After: extents[0], Cost: cost}
			}
		}
		return best
	})
}

// runCost estimates the cost of searching for a run. Bytes of a kind come together, so a byte of the set is taken to be
// followed by another far more often than by chance.
func runCost(run int, set *ByteSet) int64 {
	share := freq.Share(set.Has)
	goesOn := (share + freq.Certain) / 2
	hits := freq.Always / freq.Certain * share
	for range run - 1 {
		hits = hits * goesOn / freq.Certain
	}
	sampling := (sampleCost + mispredictCost*share/freq.Certain) / int64(run)
	return literalCost + sampling + hitCost*hits/freq.Always/int64(run)
}
