package schedule

import (
	"bytes"
	"cmp"
	"slices"

	"github.com/kmpgen/kmpgen/automaton"
	"github.com/kmpgen/kmpgen/internal/patterns"
	"github.com/kmpgen/kmpgen/internal/search/fold"
	"github.com/kmpgen/kmpgen/internal/yara/check"
	"github.com/kmpgen/kmpgen/internal/yara/regex"
	"github.com/kmpgen/kmpgen/internal/yara/runtime"
)

// A way says how a string can be found.
type way struct {
	*patterns.String
	use      *check.Use
	patterns []automaton.Pattern // its own, if it has some
	isPlain  bool                // those are all its forms, and one or two

	// If it has no patterns, it is a row of expressions. The best literals of them all are those of one.
	segments []regex.Segment
	best     int
	cost     int
}

func (p *Plan) wayOf(s *patterns.String, use *check.Use) way {
	w := way{String: s, use: use, patterns: p.Set.Patterns[s.From:s.To], cost: unusable}
	if len(w.patterns) > 0 {
		w.isPlain = len(w.patterns) <= 2 && p.Set.Steps[s.From] == nil && !w.patterns[0].KeepCase && (s.Hex == nil || len(w.patterns) == 1)
		w.cost = costOf(w.patterns[0])
		return w
	}
	if w.segments = regex.FromHex(s.Hex); use.Regexp != nil {
		w.segments = []regex.Segment{{Tree: use.Regexp}}
	}
	for i, segment := range w.segments {
		if cost := costOfAll(literalPatterns(segment.Tree.Literals(), false)); cost < w.cost {
			w.best, w.cost = i, cost
		}
	}
	return w
}

// canWait reports whether the string can be looked for on its own.
func (w *way) canWait() bool {
	return w.isPlain || w.segments != nil || w.Hex != nil && len(w.patterns[0].Bytes) < regex.Reach/4
}

// costOf tells a strong pattern from a weak one: it has a run of four fixed bytes, not counting padding.
func costOf(p automaton.Pattern) int {
	run := 0
	for i, c := range p.Bytes {
		if p.Mask != nil && p.Mask[i] != 0xFF {
			run = 0
		} else if run == 0 || c != p.Bytes[i-1] {
			if run++; run == 4 {
				return strong
			}
		}
	}
	return weak
}

func costOfAll(patterns []automaton.Pattern) (cost int) {
	for _, p := range patterns {
		cost = max(cost, costOf(p))
	}
	return cmp.Or(cost, unusable)
}

func literalPatterns(l regex.Literals, wide bool) (all []automaton.Pattern) {
	for i, text := range l.Texts {
		all = append(all, automaton.Pattern{Bytes: widened(text, 0, wide), FoldCase: l.Folds, Alternative: i > 0})
	}
	return all
}

// widened returns some bytes with a filler after each, if they are to be wide.
func widened(b []byte, filler byte, wide bool) (out []byte) {
	for _, c := range b {
		if out = append(out, c); wide {
			out = append(out, filler)
		}
	}
	return out
}

// addString describes string n of a rule. It may wake that rule, or wait until the rule asks for it.
func (p *Plan) addString(rule, n int, w way, wakes, waits bool) {
	s := runtime.String{Counted: w.use.Counted}
	wakesAs := int32(0)
	if wakes {
		wakesAs = int32(rule + 1)
	}
	switch {
	case len(w.patterns) > 0 && !waits:
		s.Wakes, p.Sought = wakesAs, append(p.Sought, Sought{Rule: rule, String: n, Weak: w.cost >= weak, From: w.From, To: w.To})
	case w.isPlain:
		for _, pattern := range w.patterns {
			s.Forms = append(s.Forms, plainForm(pattern))
		}
	default:
		if w.segments == nil {
			w.segments = regex.FromHex(w.Hex)
		}
		for i, segment := range w.segments {
			own := int32(0)
			if i == w.best {
				own = wakesAs
			}
			if s.Forms = p.formsOf(rule, w.String, segment.Tree, own, waits); len(w.segments) > 1 {
				link := runtime.Link{Part: p.hidden(runtime.String{Forms: s.Forms}), Nearest: int64(segment.Least), Reach: int64(segment.Most)}
				if segment.Most == patterns.Unbounded {
					link.Reach = 1 << 62
				}
				s.Forms, s.Chain = nil, append(s.Chain, link)
			}
		}
	}
	p.Table.Strings[n] = s
}

// hidden adds a string that is a part of another, and returns its number.
func (p *Plan) hidden(s runtime.String) int {
	s.Counted = true
	p.Table.Strings = append(p.Table.Strings, s)
	return len(p.Table.Strings) - 1
}

func plainForm(p automaton.Pattern) runtime.Form {
	mask := slices.Clone(p.Mask)
	for i, c := range p.Bytes {
		if fold.IsLetter(c) && p.Folds(i) {
			if mask == nil {
				mask = bytes.Repeat([]byte{0xFF}, len(p.Bytes))
			}
			mask[i] &^= fold.CaseBit
		}
	}
	f := startingWith(p.Bytes, mask)
	f.Wide, f.FullWord = p.Wide, p.FullWord
	return f
}

// startingWith returns a form that starts with some bytes. The part of them to look for is the longest
// run of fixed ones that starts with no padding.
func startingWith(text, mask []byte) runtime.Form {
	f := runtime.Form{Text: string(text)}
	if bytes.Count(mask, []byte{0xFF}) < len(mask) {
		f.Mask = string(mask)
	}
	for from, to := 0, 0; from < len(text); from = max(to, from+1) {
		for to = from; to < len(text) && (f.Mask == "" || mask[to] == 0xFF) && text[from] != 0; {
			to++
		}
		if to-from > f.To-f.From {
			f.From, f.To = from, to
		}
	}
	return f
}

// formsOf returns those of an expression, and has the search look for its literals unless it waits.
func (p *Plan) formsOf(rule int, s *patterns.String, t *regex.Tree, wakes int32, waits bool) (forms []runtime.Form) {
	text, mask, whole := t.Fixed()
	var re *runtime.Regexp
	if !whole {
		re, text, mask = &runtime.Regexp{Source: t.Go()}, text[:min(len(text), 16)], mask[:min(len(mask), 16)]
	}
	var literals regex.Literals
	if !waits {
		literals = t.Literals()
	}
	for _, wide := range []bool{false, true} {
		if wide && !s.Has("wide") || !wide && s.Has("wide") && !s.Has("ascii") {
			continue
		}
		f := startingWith(widened(text, 0, wide), widened(mask, 0xFF, wide))
		if f.Regexp, f.Wide, f.FullWord = re, wide, s.Has("fullword"); f.From > 0 || f.To == 0 {
			f.Never = t.First().Complement()
		}
		if patterns := literalPatterns(literals, wide); patterns != nil {
			n := p.hidden(runtime.String{Wakes: wakes})
			p.Sought = append(p.Sought, Sought{Rule: rule, String: n, Weak: costOfAll(patterns) >= weak, Literals: patterns})
			if f.Literal, f.Least, f.Most = int32(n+1), literals.Least, literals.Most; f.Most > 0 {
				f.Stops = literals.Before.Complement()
			}
		} else if re != nil {
			f.Run, f.Stops = t.Run()
		}
		if wide {
			f.Least, f.Most, f.Run, f.Stops[0] = 2*f.Least, 2*f.Most, 2*f.Run, f.Stops[0]&^1
		}
		forms = append(forms, f)
	}
	return forms
}
