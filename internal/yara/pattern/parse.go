// Package pattern reads YARA's regular expressions into the trees of package regexp/syntax, in which each character
// stands for a byte. It builds the trees directly, since the two syntaxes differ and so do releases of Go's parser.
//
// The generator copies this file into users' packages, so it keeps to Go 1.21 and to the rules of package specialize.
package pattern

import (
	"regexp/syntax"
	"strconv"
	"strings"
)

// Reach is how far YARA reads on each side of the literal that it finds a match by. A repeat goes no further than
// that unless it must.
const Reach = 4096

// LongestMatch is the length up to which every match is found. It is the most that YARA can find, with the literal.
const LongestMatch = 2*Reach + 64

// maxRepeat is the largest count of a repeat, as in YARA.
const maxRepeat = 32767

// maxNesting is how deep groups may be nested.
const maxNesting = 100

// A parser reads one expression.
type parser struct {
	rest    string
	folds   bool // Letters match in either case.
	dotAll  bool // A dot matches a line feed too.
	depth   int
	problem string // This is the first error.
}

// A class has a flag for each byte.
type class [256]bool

// Parse returns the tree of a valid expression, which has its slashes and its flags.
func Parse(source string) *syntax.Regexp { return newParser(source).alternation() }

// newParser returns a parser at the start of an expression.
func newParser(source string) *parser {
	end := strings.LastIndexByte(source, '/')
	flags := source[end:]
	folds, dotAll := strings.Contains(flags, "i"), strings.Contains(flags, "s")
	return &parser{rest: source[1:end], folds: folds, dotAll: dotAll}
}

// fail notes an error, and skips the rest of the expression.
func (p *parser) fail(problem string) {
	if p.problem == "" {
		p.problem = problem
	}
	p.rest = ""
}

// accept moves past a text, if that comes next.
func (p *parser) accept(text string) (ok bool) {
	p.rest, ok = strings.CutPrefix(p.rest, text)
	return ok
}

// alternation parses sequences with bars between them.
func (p *parser) alternation() *syntax.Regexp {
	if p.atSequenceEnd() {
		p.fail("a group or its first alternative is empty")
	}
	var subs []*syntax.Regexp
	for more := true; more; more = p.accept("|") {
		subs = append(subs, p.sequence())
	}
	return joined(syntax.OpAlternate, subs)
}

// joined returns the tree of an operator that takes any number of operands.
func joined(op syntax.Op, subs []*syntax.Regexp) *syntax.Regexp {
	if len(subs) == 1 {
		return subs[0]
	}
	return &syntax.Regexp{Op: op, Sub: subs}
}

// atSequenceEnd reports whether no more pieces come next.
func (p *parser) atSequenceEnd() bool { return p.rest == "" || p.rest[0] == '|' || p.rest[0] == ')' }

// sequence parses pieces that follow each other, and joins those that are literals.
func (p *parser) sequence() *syntax.Regexp {
	var subs []*syntax.Regexp
	for !p.atSequenceEnd() {
		sub := p.piece()
		if last := len(subs) - 1; last >= 0 && sub.Op == syntax.OpLiteral && subs[last].Op == syntax.OpLiteral {
			subs[last].Rune = append(subs[last].Rune, sub.Rune...)
		} else {
			subs = append(subs, sub)
		}
		if last := subs[len(subs)-1]; last.Op == syntax.OpLiteral && !p.folds {
			last.Rune = p.appendPlain(last.Rune)
		}
	}
	return joined(syntax.OpConcat, subs)
}

// appendPlain parses the plain characters that come next and are not repeated, which spares each of them a tree.
func (p *parser) appendPlain(runes []rune) []rune {
	for strings.HasPrefix(p.rest, `\x`) || p.rest != "" && syntax.IsWordChar(rune(p.rest[0])) {
		start := p.rest
		c := p.character()
		if p.rest != "" && strings.IndexByte("*+?{", p.rest[0]) >= 0 {
			p.rest = start
			break
		}
		runes = append(runes, rune(c))
	}
	return runes
}

// piece parses an assertion, or else an operand with any repeat that follows it.
func (p *parser) piece() *syntax.Regexp {
	switch {
	case p.accept("^"):
		return &syntax.Regexp{Op: syntax.OpBeginText}
	case p.accept("$"):
		return &syntax.Regexp{Op: syntax.OpEndText}
	case p.accept(`\b`):
		return &syntax.Regexp{Op: syntax.OpWordBoundary}
	case p.accept(`\B`):
		return &syntax.Regexp{Op: syntax.OpNoWordBoundary}
	}
	if _, _, isRepeat := p.bounds(); isRepeat {
		p.fail("a repeat has nothing to repeat")
	}
	operand := p.operand()
	least, most, isRepeat := p.bounds()
	if !isRepeat {
		return operand
	}
	repeat := &syntax.Regexp{
		Op:  syntax.OpRepeat,
		Sub: []*syntax.Regexp{operand},
		Min: min(least, LongestMatch),
		Max: most,
	}
	if most*max(shortest(operand), 1) >= LongestMatch {
		repeat.Max = -1 // No match is read that far, and the automaton of a repeat without a bound is far smaller.
	}
	if p.accept("?") {
		repeat.Flags = syntax.NonGreedy
	}
	return repeat
}

// shortest returns the length of the shortest match of an expression, or [LongestMatch] if that is less.
func shortest(re *syntax.Regexp) (length int) {
	switch re.Op {
	case syntax.OpLiteral:
		length = len(re.Rune)
	case syntax.OpCharClass:
		length = 1
	case syntax.OpRepeat:
		length = re.Min * shortest(re.Sub[0])
	case syntax.OpConcat:
		for _, sub := range re.Sub {
			length += shortest(sub)
		}
	case syntax.OpAlternate:
		length = LongestMatch
		for _, sub := range re.Sub {
			length = min(length, shortest(sub))
		}
	}
	return min(length, LongestMatch)
}

// bounds parses a repeat, if one comes next. A brace that starts none is a plain character.
func (p *parser) bounds() (least, most int, isRepeat bool) {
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
		low, high = "0"+strings.TrimRight(low, " "), strings.TrimLeft(high, " ")
	} else {
		high = low
	}
	if low == "" || strings.ContainsAny(low+high, ", ") || !strings.HasPrefix(after, "}") {
		return 0, 0, false
	}
	p.rest = after[1:]
	least, _ = strconv.Atoi(low) // A number that is too large comes out as the largest there is.
	most = maxRepeat
	if high != "" {
		most, _ = strconv.Atoi(high)
	}
	if most > maxRepeat {
		p.fail("a repeat is over the limit of 32,767")
	} else if least > most {
		p.fail("a repeat's first bound is greater than its second")
	}
	return least, most, true
}

// operand parses what can be repeated.
func (p *parser) operand() *syntax.Regexp {
	if p.accept("(") {
		return p.group()
	}
	if p.accept("[") {
		return p.bracketed()
	}
	var set class
	if p.accept(".") {
		set['\n'] = !p.dotAll
		return set.tree(true)
	}
	if p.addNamed(&set) {
		return set.tree(false)
	}
	if len(p.rest) > 1 && p.rest[0] == '\\' && '0' <= p.rest[1] && p.rest[1] <= '9' {
		p.fail("there are no references to groups")
	}
	c := rune(p.character())
	if lower := c | 0x20; p.folds && 'a' <= lower && lower <= 'z' {
		return &syntax.Regexp{Op: syntax.OpCharClass, Rune: []rune{lower - 0x20, lower - 0x20, lower, lower}}
	}
	return &syntax.Regexp{Op: syntax.OpLiteral, Rune: []rune{c}}
}

// group parses from after an opening parenthesis.
func (p *parser) group() *syntax.Regexp {
	if strings.HasPrefix(p.rest, "?") {
		p.fail(strconv.Quote("("+p.rest[:min(len(p.rest), 2)]) + " is the syntax of Go and YARA-X, and not of YARA: " +
			"write a plain group, and put the flags i and s after the closing slash")
	}
	if p.depth == maxNesting {
		p.fail("its groups are nested deeper than the limit of 100")
	}
	p.depth++
	inner := p.alternation()
	p.depth--
	if !p.accept(")") {
		p.fail(`a "(" is not closed`)
	}
	return inner
}

// addNamed parses \w, \s, \d or one of their opposites into a class, if that comes next.
func (p *parser) addNamed(set *class) bool {
	if len(p.rest) < 2 || p.rest[0] != '\\' || !strings.Contains("wsdWSD", p.rest[1:2]) {
		return false
	}
	name := p.rest[1]
	p.rest = p.rest[2:]
	for c := range set {
		belongs := syntax.IsWordChar(rune(c))
		if name|0x20 == 's' {
			belongs = c == ' ' || '\t' <= c && c <= '\r'
		} else if name|0x20 == 'd' {
			belongs = '0' <= c && c <= '9'
		}
		set[c] = set[c] || belongs == (name >= 'a')
	}
	return true
}

// character parses one byte, which may be escaped. An escape that means nothing stands for its letter.
func (p *parser) character() byte {
	isEscaped := p.accept(`\`)
	if p.rest == "" {
		p.fail("it ends too soon")
		return 0
	}
	c := p.rest[0]
	p.rest = p.rest[1:]
	if i := strings.IndexByte("ntrfa", c); isEscaped && i >= 0 {
		return "\n\t\r\f\a"[i]
	}
	if !isEscaped || c != 'x' {
		return c
	}
	number, err := strconv.ParseUint(p.rest[:min(2, len(p.rest))], 16, 8)
	if err != nil || len(p.rest) < 2 {
		p.fail(`\x takes two hex digits`)
		return 0
	}
	p.rest = p.rest[2:]
	return byte(number)
}

// bracketed parses a class from after its opening bracket.
func (p *parser) bracketed() *syntax.Regexp {
	var set class
	isNegated := p.accept("^")
	set[']'] = p.accept("]")
	for !p.accept("]") && p.problem == "" {
		start := p.rest
		first := p.character()
		last := first
		if strings.HasPrefix(p.rest, "-") && !strings.HasPrefix(p.rest, "-]") {
			p.rest = p.rest[1:]
			last = p.character()
		} else if (&parser{rest: start}).addNamed(&set) {
			continue
		}
		if last < first {
			p.fail("a range of a class is backwards")
		}
		for c := int(first); c <= int(last); c++ {
			set[c] = true
		}
	}
	for c := 'a'; p.folds && c <= 'z'; c++ {
		set[c] = set[c] || set[c-0x20]
		set[c-0x20] = set[c]
	}
	return set.tree(isNegated)
}

// tree returns the expression for one byte of the class, or else for one byte outside it.
func (set *class) tree(isNegated bool) *syntax.Regexp {
	re := &syntax.Regexp{Op: syntax.OpCharClass}
	for c, belongs := range set {
		if belongs == isNegated {
			continue
		}
		if last := len(re.Rune) - 1; last >= 0 && re.Rune[last] == rune(c-1) {
			re.Rune[last]++
		} else {
			re.Rune = append(re.Rune, rune(c), rune(c))
		}
	}
	return re
}
