package regex

// Literals are some of which every match has one.
type Literals struct {
	Texts [][]byte
	Folds bool // their letters may be in either case

	// Between Least and Most bytes of the match come before the literal, and all of those are in Before.
	Least, Most int
	Before      Set
}

// The bounds on literals. One of a single byte says no more than the first byte of the expression does.
const (
	minLiteral  = 2
	maxLiteral  = 16
	maxLiterals = 256
)

// score says how seldom they should occur: by the worst of them, where padding and repeats count for little.
func (l Literals) score() int {
	worst := 0
	for n, text := range l.Texts {
		score := 0
		for i, c := range text[:min(len(text), 8)] {
			if score += 4; c == 0 || c == 0xFF || c == ' ' || i > 0 && c == text[i-1] {
				score -= 3
			}
		}
		if n == 0 || score < worst {
			worst = score
		}
	}
	return worst
}

// Literals returns the best that t has. They have no Texts if it has none.
func (t *Tree) Literals() (best Literals) {
	switch t.op {
	case sequence:
		return sequenceLiterals(t.flat())
	case repeat:
		if t.least > 0 {
			return t.parts[0].Literals()
		}
	case choice:
		for i, part := range t.parts {
			l := part.Literals()
			if l.Texts == nil || len(best.Texts)+len(l.Texts) > maxLiterals {
				return Literals{}
			} else if i == 0 {
				best.Least = l.Least
			}
			best = Literals{append(best.Texts, l.Texts...), best.Folds || l.Folds, min(best.Least, l.Least), max(best.Most, l.Most), best.Before.union(l.Before)}
		}
	}
	return best
}

func sequenceLiterals(parts []*Tree) (best Literals) {
	var least, most int
	var before Set
	for i, part := range parts {
		l := run(parts[i:])
		if part.op != oneOf {
			l = part.Literals()
		}
		l.Least, l.Most, l.Before = capped(l.Least+least), capped(l.Most+most), l.Before.union(before)
		if l.score() > best.score() {
			best = l
		}
		low, high := part.lengths()
		least, most, before = capped(least+low), capped(most+high), before.union(part.alphabet())
	}
	return best
}

// run returns the literal that some parts start with, if they do.
func run(parts []*Tree) (l Literals) {
	var text []byte
	for _, part := range parts[:min(len(parts), maxLiteral)] {
		size := part.set.size()
		if part.op != oneOf || size == 0 || size > 2 {
			break
		}
		c := part.set.lowest()
		if size == 2 && part.set != ranges(string([]byte{c, c})).folded() {
			break
		}
		text, l.Folds = append(text, c), l.Folds || size == 2
	}
	if len(text) >= minLiteral {
		l.Texts = [][]byte{text}
	}
	return l
}
