package regex

import (
	"cmp"
	"errors"
	"strconv"
	"strings"
)

// The limits on an expression.
const (
	maxRepeat  = 32767 // as in YARA
	maxNesting = 100
)

type parser struct {
	rest           string
	nocase, dotAll bool
	greedy, lazy   bool // it has a repeat of that kind
	depth          int
	err            error
}

// Parse reads an expression between slashes, with its flags. It also reports whether that has
// both greedy repeats and lazy ones, which YARA refuses in a string.
func Parse(source string, nocase bool) (t *Tree, mixed bool, err error) {
	end := strings.LastIndexByte(source, '/')
	if end < 2 {
		return nil, false, errors.New("it is empty")
	}
	p := parser{rest: source[1:end], nocase: nocase || strings.Contains(source[end:], "i"), dotAll: strings.Contains(source[end:], "s")}
	if t = p.choice(); p.rest != "" {
		p.fail(`a ")" has no "("`)
	}
	return t, p.greedy && p.lazy, p.err
}

func (p *parser) fail(problem string) {
	p.err, p.rest = cmp.Or(p.err, errors.New(problem)), ""
}

func (p *parser) accept(text string) (ok bool) {
	p.rest, ok = strings.CutPrefix(p.rest, text)
	return ok
}

func (p *parser) choice() *Tree {
	t := &Tree{op: choice, parts: []*Tree{p.sequence()}}
	if len(t.parts[0].parts) == 0 {
		p.fail("a group or its first alternative is empty")
	}
	for p.accept("|") {
		t.parts = append(t.parts, p.sequence())
	}
	if len(t.parts) == 1 {
		return t.parts[0]
	}
	return t
}

func (p *parser) sequence() *Tree {
	t := &Tree{op: sequence}
	for p.rest != "" && p.rest[0] != '|' && p.rest[0] != ')' {
		if _, _, ok := p.bounds(); ok {
			p.fail("a repeat has nothing to repeat")
			break
		}
		part := p.single()
		if part.op != anchor {
			if least, most, ok := p.bounds(); ok {
				part = &Tree{op: repeat, parts: []*Tree{part}, least: least, most: most, lazy: p.accept("?")}
				p.greedy, p.lazy = p.greedy || !part.lazy, p.lazy || part.lazy
			}
		}
		t.parts = append(t.parts, part)
	}
	return t
}

// bounds reads a repeat, if one comes next. A brace that starts none is a plain character.
func (p *parser) bounds() (least, most int, ok bool) {
	switch {
	case p.accept("*"):
		return 0, maxRepeat, true
	case p.accept("+"):
		return 1, maxRepeat, true
	case p.accept("?"):
		return 0, 1, true
	case !strings.HasPrefix(p.rest, "{"):
		return 0, 0, false
	}
	after := strings.TrimLeft(p.rest[1:], "0123456789, ")
	low, high, isRange := strings.Cut(p.rest[1:len(p.rest)-len(after)], ",")
	if isRange {
		low, high = cmp.Or(strings.TrimRight(low, " "), "0"), cmp.Or(strings.TrimLeft(high, " "), "32767")
	} else {
		high = low
	}
	if low == "" || strings.ContainsAny(low+high, ", ") || !strings.HasPrefix(after, "}") {
		return 0, 0, false
	}
	least, _ = strconv.Atoi(low) // one that is too large comes out as the largest there is
	most, _ = strconv.Atoi(high)
	if p.rest = after[1:]; most > maxRepeat {
		p.fail("a repeat is over the limit of 32,767")
	} else if least > most {
		p.fail("a repeat's first bound is greater than its second")
	}
	return least, most, true
}

// single reads what can be repeated, or an anchor.
func (p *parser) single() *Tree {
	for _, text := range []string{"^", "$", `\b`, `\B`} {
		if p.accept(text) {
			return &Tree{op: anchor, anchor: text[len(text)-1]}
		}
	}
	switch {
	case p.accept("("):
		if p.depth++; p.depth > maxNesting {
			p.fail("its groups are nested deeper than the limit of 100")
			return &Tree{}
		}
		t := p.choice()
		if p.depth--; !p.accept(")") {
			p.fail(`a "(" is not closed`)
		}
		return t
	case p.accept("["):
		return &Tree{set: p.class()}
	case p.accept("."):
		if p.dotAll {
			return &Tree{set: Set{}.Complement()}
		}
		return &Tree{set: ranges("\n\n").Complement()}
	}
	if set, ok := p.named(); ok {
		return &Tree{set: set}
	} else if len(p.rest) > 1 && p.rest[0] == '\\' && '0' <= p.rest[1] && p.rest[1] <= '9' {
		p.fail("there are no references to groups")
	}
	c := p.char()
	return &Tree{set: p.cased(ranges(string([]byte{c, c})))}
}

func (p *parser) cased(s Set) Set {
	if p.nocase {
		return s.folded()
	}
	return s
}

// named reads \w, \s, \d or one of their opposites, if that comes next.
func (p *parser) named() (set Set, ok bool) {
	if len(p.rest) < 2 || p.rest[0] != '\\' {
		return set, false
	}
	i := strings.IndexByte("wsdWSD", p.rest[1])
	if i < 0 {
		return set, false
	}
	if set, p.rest = ranges([]string{"09AZ__az", "\t\r  ", "09"}[i%3]), p.rest[2:]; i >= 3 {
		set = set.Complement()
	}
	return set, true
}

// char reads one byte, which may be escaped. An escape that means nothing stands for its letter.
func (p *parser) char() byte {
	escaped := p.accept(`\`)
	if p.rest == "" {
		p.fail("it ends too soon")
		return 0
	}
	c := p.rest[0]
	if p.rest = p.rest[1:]; escaped && c == 'x' {
		value, err := strconv.ParseUint(p.rest[:min(2, len(p.rest))], 16, 8)
		if err != nil || len(p.rest) < 2 {
			p.fail(`\x takes two hex digits`)
			return 0
		}
		c, p.rest = byte(value), p.rest[2:]
	} else if i := strings.IndexByte("ntrfa", c); escaped && i >= 0 {
		c = "\n\t\r\f\a"[i]
	}
	return c
}

// class reads from after "[".
func (p *parser) class() (set Set) {
	negated := p.accept("^")
	if p.accept("]") {
		set.add(']', ']')
	}
	for !p.accept("]") && p.err == nil {
		ahead := *p
		if from := ahead.char(); ahead.err == nil && ahead.accept("-") && !strings.HasPrefix(ahead.rest, "]") {
			*p = ahead
			if to := p.char(); to < from {
				p.fail("a range of a class is backwards")
			} else {
				set.add(from, to)
			}
		} else if named, ok := p.named(); ok {
			set = set.union(named)
		} else {
			p.char()
			set.add(from, from)
		}
	}
	if set = p.cased(set); negated {
		return set.Complement()
	}
	return set
}
