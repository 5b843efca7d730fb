// Package rulecases has rules with their right verdicts, and makes seeded ones. The tests of package rules
// and of generated rules share them.
package rulecases

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
)

// A Case is a rule's strings and condition, an input, and whether the rule holds on that.
type Case struct {
	Strings, Condition, Input string
	Holds                     bool
}

// Rule returns the case as a rule with some name.
func (c Case) Rule(name string) string {
	if c.Strings != "" {
		c.Strings = "strings: " + c.Strings
	}
	return fmt.Sprintf("rule %s { %s condition: %s }\n", name, c.Strings, c.Condition)
}

// Known returns cases whose verdicts are those of YARA 4.5.
func Known() (all []Case) {
	add := func(strings, input string, holds bool, conditions ...string) {
		for _, condition := range conditions {
			all = append(all, Case{strings, condition, input, holds})
		}
	}
	add("", "abc", false,
		`uint8(99) == 0`, `uint8(99) != 0`, `not (uint8(99) == 0)`, `defined (1 \ (filesize - 3))`,
		`defined (1 << (filesize - 4))`,
		`defined ((-0x7fffffffffffffff - 1) \ (filesize - 4))`, `for all i in (3..filesize - 1) : (true)`,
		`for none i in (0..3) : (true)`,
		`for 0 i in (0..3) : (true)`, `for none i in (0..uint8(9)) : (false)`, `uint16(2)`, `uint8(-1) >= 0`,
		`defined entrypoint`, `""`, `"b" matches /^$/`,
		`for any i in (uint8(9), 2) : (i != 2)`, `for all s in ("a", "b") : (s == "a")`, `not (uint8(9) > 0.5)`,
		`not uint8(9) + 1`)
	add("", "abc", true,
		`not (uint8(99) == 0 or false)`, `not (uint8(99) == 0 and true)`, `-7 \ 2 == -3`, `-7 % 2 == -1`,
		`-8 >> 1 == -4`, `1 << 64 == 0`,
		`-1 >> (filesize + 61) == 0`, `0x7fffffffffffffff + filesize < 0`, `1 << 1 + 1 == 4`, `1 + 2 & 2 == 2`,
		`010 == 10`, `true and (true and true) or false or false`,
		`for any i in (uint8(0), 2) : (defined i and i > 1 and i < 3)`, `0o10 == 8`,
		`filesize | 4 ^ 6 == 3`, `filesize << 1 + 1 == 12`, `filesize - (1 - filesize) == 5`, `- -filesize == ~~3`,
		`filesize \ 2.0 == 1.5`, `1.0 \ 0 > 1MB`,
		`0.1 + 0.2 == 0.3`, `not (uint8(9) < 0.5)`, `uint16be(0) == 0x6162 and int16(1) == 0x6362`,
		`for 2 i in (0..filesize) : (uint8(i) > 0x61)`,
		`for any i in (1..2) : (for all j in (i, 3) : (i <= j))`, `for any s in ("x", "bc") : ("abc" endswith s)`,
		`"Abc" istartswith "aB" and "x" iequals "X"`,
		`"a\nb" matches /a.B/is`, `"\xff" < "a"`, `defined (uint8(9) == 1 or true)`, `not defined not uint8(9)`,
		`for uint8(9) i in (1, 2) : (i > 0)`)
	add("", "abc", true, `for 3 i in (1..2) : (i)`, `for 3 i in (1..2) : (i or false)`, `for all i in (2, 0) : (i)`,
		`for 3 i in (1..2) : ((i or false) or false)`, `for none i in (2, -2) : (i)`, `for 98 i in (9, 1) : (uint8(i))`,
		`for all i in (uint8(9), 2) : (i)`, `for 3 i in (0, 2) : (i or true)`)
	add("", "abc", false, `for all i in (1..2) : (i)`, `for 3 i in (1..2) : (false or i)`, `for any i in (-1, 1) : (i)`,
		`for 3 i in (1..2) : (i and true)`, `for none i in (1, -1) : (i)`, `for all i in (uint8(9), 2) : (i or false)`)
	add(`$a = "a" $z = "zzzz"`, "aaa", true, `for 3 of them : (#)`, `for 2 of them : (# or false)`)
	add("", "\xff\xfe\xfd\xfc", true,
		`int8(0) == -1 and int16be(0) == -2 and int32(0) < 0 and uint32be(0) == 0xfffefdfc`)
	add(`$a = "aa"`, "aaaa", true, `#a == 3`, `#a in (1..9) == 2`,
		`for all i in (1..#a) : (@a[i] == i - 1 and !a[i] == 2)`)
	add(`$a = { 41 [0-1] 42 }`, "ABB", true, `#a == 1 and !a == 2`, `$a at 0`)
	add(`$a = "bc"`, "abc", true, `$a in (0..1)`, `not $a at 0`, `$a at filesize - 2`)
	add(`$a = "bc"`, "abc", false, `not $a at uint8(99)`, `$a in (2..9)`, `none of them in (0..uint8(9))`)
	add(`$a = "a"`, "abc", false, `defined @a[0]`, `not (@a[2] == 5)`)
	add(`$a = "a" $z = "zz"`, "abc", true, `2 of ($a, $a) or $z`, `0 of ($z) and $a`, `50% of them`, `any of them at 0`,
		`for 1 of them : (# == 0)`)
	add(`$a = "a" $z = "zz"`, "abc", false, `0 of them`, `51% of them`, `uint8(99) of them`,
		`for all of them : (@ == 0)`)
	add(`$ = "a" $ = "b"`, "abc", true, `2 of them`)
	add(`$a = /a+b/ $b = /b+c/`, "abc", true, `$a and ($b and filesize == 3)`,
		`$a and ($b and uint8(9) == 0 or $b and filesize < 9)`, `$a and (not (uint8(9) == 0 and $b) and filesize > 0)`)
	add(`$a = /a+b/ $b = /b+c/`, "abc", false, `$a and ($b and filesize > 3)`, `$a and (not $b and filesize == 3)`)
	add(`$_unused = "a"`, "abc", true, `true`)
	add(`$a = /ab+/ $b = /ab+?/`, "abbb", true, `!a == 4 and !b == 2`)
	add(`$a = /[0-9a-f]{5}/ ascii wide fullword`, "1234 12345 123456 1\x002\x003\x004\x00f\x00 abcde", true,
		`#a == 3 and @a[2] == 18`)
	add(`$a = /a+b/`, "aaab", true, `#a == 3 and @a[3] == 2`)
	add(`$a = /ab+c/ wide ascii nocase fullword`, "A\x00b\x00C\x00 abbc xabc", true,
		`#a == 2 and !a[1] == 6 and @a[2] == 7`)
	add(`$a = { 61 ~62 ( 63 | ~6? ) }`, "abcaxcax-axb", true, `#a == 2`)
	add(`$a = "abcd" xor(1-255)`, "abcd \x60cbe", true, `#a == 1 and @a == 5`)
	for expression, input := range map[string]string{`/a..b/`: "aéb", `/a\sb/`: "a\vb", `/ab{,2}c/`: "abc",
		`/a\pb/`: "apb", `/^a\nb$/`: "a\nb"} {
		add("$a = "+expression, input, true, "$a")
	}
	for input, expression := range map[string]string{"aéb": `/a.b/`, "a\nb": `/a.b/`, "é": `/\xe9/`, "abc\n": `/abc$/`,
		"\nabc": `/^abc/`} {
		add("$a = "+expression, input, false, "$a")
	}
	add(`$a = /abcd.*z/`, "abcd"+strings.Repeat("-", 4200)+"z", true, "$a")
	add(`$a = /abcd.*z/`, "abcd"+strings.Repeat("-", 8400)+"z", false, "$a")
	add(`$a = /x{1500,2500}y/`, strings.Repeat("x", 1502)+"y", true, "#a == 3")
	add(`$a = { 61 62 63 64 [-] 7A }`, "abcd"+strings.Repeat("-", 9000)+"z", true, "!a == 9005")
	addStrings(add)
	slices.SortStableFunc(all, func(x, y Case) int {
		return cmp.Or(cmp.Compare(x.Input, y.Input), cmp.Compare(x.Strings, y.Strings))
	})
	return all
}

// AtEntry returns cases that need the module pe.
func AtEntry() []Case {
	const strings, at = `$a = { 60 ?? E8 0? 01 } $b = "k" nocase`, " at pe.entry_point"
	var all []Case
	for code, holds := range map[string][4]bool{"\x60-\xe8\x07\x01": {true, true, false, false},
		"K": {true, true, false, false}, "\x60-\xe8\x07\x02": {3: true}} {
		for i, condition := range []string{"$a" + at + " or $b" + at, "for any of them : ($" + at + ")",
			"$a" + at + " and $b" + at, "for none of them : ($" + at + ")"} {
			all = append(all, Case{strings, condition, string(PE(code)), holds[i]})
		}
	}
	return all
}
