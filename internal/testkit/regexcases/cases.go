// Package regexcases has sets of regular expressions with inputs to try them on, for tests.
package regexcases

import (
	"fmt"
	"math/rand/v2"
	"strings"
)

// A Case is a set of expressions, and some inputs.
type Case struct {
	Exprs, Inputs []string
}

// Known returns cases that each show one way to go wrong.
func Known() []Case {
	one := func(expr string, inputs ...string) Case { return Case{[]string{expr}, inputs} }
	far := strings.Repeat("x", 5000)
	return []Case{
		one(`AKIA[0-9A-Z]{16}`, "SLOVAKIA is a country", "id=AKIA0123456789ABCDEF;"),
		one(`(?i)secret`, "ſecret", "SECRET", "ſECRE"),
		one(`(?i)key`, "\u212Aey", "\u212A"),
		one(`[a-z]+ing`, "g ng ing sing sin", "singing", "gg"),
		one(`\pL+ть|я\.\d`, "ть быть \x8cть я.1"),
		one(`$`, "", "a"),
		one(`[\p{Han}\p{Cyrillic}\x{800}]{3}\PL`,
			"яя中文 яяя\u0800\xe4\xb8 я\xc0\x80я\xed\xa0\x80ёё\U00020000!яяя\xe0\x81\x81 ...."),
		one(`.*.*=.*`, "x="+far+"é\n"+far+"="+strings.Repeat("€\x82", 99), far),
		one(`"[^"\\]*\\?`, `"`+far+`\"`+far+"é", `"`+far+`"`),
		one(`(?s)<.*?\b>|[^я]+я`, "<"+far+" >"+far+">"+far, far+"я"),
		one(`^(?:ab)`, "ab", "a", "xab"),
		{[]string{`a|ab`, `(?i)abc?k`, `(b)[cd]`, `é[Aa]b`, `(?i)я1`}, []string{"ab ABK bc AbC\u212A éAb éaB Я1 bd"}},
		one(`a*`, "baaac", "", "é\xffa"),
		one(`\b`, "ab cd"),
		one(`\B`, "é€ ab"),
		one(`.`, "\xff", "\xe2\x82", "€\n"),
		one(`a\x{FFFD}b`, "a\xffb", "a\uFFFDb", "a\xe2\x82b"),
		one(`\b(a+)(b?)$`, "x aab", "xaab"),
		one(`(?m)^(\w+)`, "one two\nthree"),
		one(`^v?\d+\.\d+$`, "v1.22", "v1.22\n", " 1.2"),
		one(`(a)\Q(b`, "xa(by"),
		one(`\p{L}{3,5}`, "это слово, and that"),
		one(`\b[0-9a-f]{32}\b`, far[:1260]+" "+strings.Repeat("a1", 16)+" "+strings.Repeat("a1", 17)),
		one(`[^\x00-\x{10FFFF}]`, "a"),
		one(`^a|^b|x?^c`, "ab", "cb", "xc"),
		{strings.Fields(`^ab ^abc ^.{0,9}bc ^b.*c ^\d{3} ^a+b ^bab ^cab ^a?aa`),
			[]string{"abc", "b" + far + "c", "xab"}},
		{[]string{`b.*`, `é\w+`, `a.*Q`, `\w`},
			[]string{strings.Repeat(" éab", 900) + "Q\n" + strings.Repeat("ba", 900)}},
		{[]string{`a`, `ab`, `b+`}, []string{"abb"}},
		{[]string{`x+needle`, `xx`, `e$`}, []string{far + "needle"}},
		{[]string{`(?s).{0,3}€`, `b.*`, `ab`}, []string{strings.Repeat("éab€", 1500), strings.Repeat("ab\n", 2000)}},
		{[]string{`ab`, `(?i)AB`, `ab`, ``}, []string{strings.Repeat("abAB", 2000)}},
	}
}

var atoms = strings.Fields(`a b c k s ab abc cab abcabcab é € я _ 1 \. \n \x20 . (?s:.) [ab] [^a] [a-c1] [aé]
	\w \W \d \s \pL \x{FFFD} [A-Z] [Aa] (?i:k) (?i:sab) (?i:я) [0-9a-f]{6} \b \B ^ $ (?m:^) (?m:$) (?:)`)

var repeats = strings.Fields(`* + ? *? +? ?? {2} {0,3} {1,2}? {2,} {3,5}`)

var pieces = []string{
	"a", "b", "c", "ab", "abc", "cab", "abcabcab", "A", "B", "k", "K", "\u212A", "s", "ſ", "é", "€", "я", "Я", "_", "1",
	".", " ", "\n", "\xff", "\x82", "\xe2\x82", "\uFFFD", "c0ffee",
}

// Random returns the case for a seed. Its last input is long enough for several windows of the search.
func Random(seed uint64) Case {
	rng := rand.New(rand.NewPCG(seed, 1))
	var c Case
	for range 1 + rng.IntN(2)*rng.IntN(5) {
		c.Exprs = append(c.Exprs, []string{"", "", "", "(?i)", "(?U)"}[rng.IntN(5)]+expression(rng, 3))
	}
	for _, length := range []int{0, 1, 2, 3, 5, 8, 20, 50, 900} {
		var input strings.Builder
		for range length {
			input.WriteString(strings.Repeat(pieces[rng.IntN(len(pieces))], 1+rng.IntN(2)*rng.IntN(3)))
		}
		c.Inputs = append(c.Inputs, input.String())
	}
	return c
}

func expression(rng *rand.Rand, depth int) string {
	if depth == 0 {
		return atoms[rng.IntN(len(atoms))]
	}
	operand := func() string { return expression(rng, rng.IntN(depth)) }
	switch rng.IntN(7) {
	case 0:
		return fmt.Sprintf("(?:%s|%s)", operand(), operand())
	case 1:
		return fmt.Sprintf("(%s|%s|%s)", operand(), operand(), operand())
	case 2:
		return fmt.Sprintf("(%s)%s", operand(), repeats[rng.IntN(len(repeats))])
	case 3:
		return fmt.Sprintf("(?:%s)%s%s", operand(), repeats[rng.IntN(len(repeats))], operand())
	case 4:
		return operand() + operand()
	}
	return operand() + operand() + operand()
}
