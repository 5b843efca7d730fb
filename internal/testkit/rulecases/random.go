package rulecases

import (
	"encoding/base64"
	"encoding/binary"
	"fmt"
	"math/rand/v2"
	"strconv"
	"strings"
)

// A maker makes rules and inputs from a few words, so that many of the rules hold. It keeps to
// what YARA 4.2 and 4.5 agree on.
type maker struct {
	*rand.Rand
	strings int // of the rule at hand
}

var words = [...]string{"ab", "abcd", "bcdefg", "ca", "xyzzy", "MZ", "12"}

func (m *maker) pick(choices ...string) string { return choices[m.IntN(len(choices))] }

func (m *maker) word() string { return words[m.IntN(len(words))] }

// Random returns so many seeded rules, called r0 and so on, and some inputs for them.
func Random(seed uint64, rules int) (source string, inputs []string) {
	m := maker{Rand: rand.New(rand.NewPCG(seed, 0))}
	for n := range rules {
		var c Case
		m.strings = 1 + m.IntN(3)
		for i := range m.strings {
			c.Strings += fmt.Sprintf("$s%d = %s ", i, m.text())
		}
		c.Condition = m.condition(n, 3)
		for i := range m.strings {
			if name := fmt.Sprint("s", i); !strings.Contains(c.Condition, name) && !strings.Contains(c.Condition, "them") {
				c.Condition = fmt.Sprintf("(%s) %s $%s", c.Condition, m.pick("or", "or", "and"), name)
			}
		}
		source += m.pick("", "", "", "", "private ") + c.Rule(fmt.Sprint("r", n))
	}
	for n := range 8 {
		input := ""
		for range 1 + m.IntN(4<<(n%4)) {
			input += m.piece()
		}
		inputs = append(inputs, input+strings.Repeat("-", n/6*5000))
	}
	return source, inputs
}

// piece returns a part of an input.
func (m *maker) piece() string {
	word := m.word()
	switch m.IntN(12) {
	case 0:
		return strings.Join(strings.Split(word, ""), "\x00") + "\x00"
	case 1:
		return strings.ToUpper(word)
	case 2:
		return strings.Map(func(r rune) rune { return r ^ 2 }, word)
	case 3:
		return base64.StdEncoding.EncodeToString([]byte(m.pick("", "-") + word + "--"))
	case 4:
		return strings.Repeat(".", 300)
	}
	return word + m.pick("", "", " ", "\n", "\xe9")
}

// text returns the value of a string.
func (m *maker) text() string {
	x, y := m.word(), m.word()
	switch m.IntN(4) {
	case 0:
		return fmt.Sprintf("{ %x %s %x }", x, m.pick("", "??", "[0-3]", "[1-]", "[-]", "[0-400]", "( 20 | 0a | e9 )", "2?", "[2-250] 61 [-]"), y)
	case 1:
		return fmt.Sprintf(m.pick(`/%s.?%s/`, `/%s[a-d ]{0,5}%s/`, `/[a-c]+%s|\d%s/`, `/\b%s\s(%s)?/`, `/^%s|%s$/`, `/%s[^a]*?%s/`, `/\w\W{1,2}%.1s%.0s/`), x, y) +
			m.pick("", "", "s", "i", " nocase")
	}
	return strconv.Quote(x) + m.pick("", "", "", " nocase", " wide", " ascii wide", " fullword", " xor(1-3)", " base64", " wide nocase fullword", " private")
}

func (m *maker) name() string { return fmt.Sprint("s", m.IntN(m.strings)) }

func (m *maker) number(depth int) string {
	if depth == 0 {
		return m.pick("0", "1", "2", "4", "9", "filesize", "#"+m.name(), "@"+m.name(), "@"+m.name()+"[2]")
	}
	x := m.number(depth - 1)
	switch m.IntN(4) {
	case 0:
		return m.pick("uint8", "int16", "uint32be") + "(" + x + ")"
	case 1:
		return fmt.Sprintf("(%s %s #%s)", x, m.pick("+", "-", "*", `\`, "%", "&", "|", "^", ">>"), m.name())
	}
	return x
}

// condition returns one for rule n.
func (m *maker) condition(n, depth int) string {
	quantifier := m.pick("any", "all", "1", "2")
	switch choice := m.IntN(9 + 6*min(depth, 1)); choice {
	case 0, 1:
		return "$" + m.name()
	case 2:
		return "$" + m.name() + " at " + m.pick("0", "2", "5")
	case 3:
		return fmt.Sprintf("$%s in (%d..filesize)", m.name(), m.IntN(9))
	case 4:
		return m.pick(quantifier, "none", "50%") + " of them"
	case 5:
		return fmt.Sprintf("%s %s %s", m.number(2), m.pick("<", ">", "==", "!=", ">="), m.number(1))
	case 6:
		return fmt.Sprintf("for %s of them : (%s)", quantifier, m.pick("# > 1", "$ in (0..20)", "$"))
	case 7:
		return fmt.Sprintf("for any i in (1..#%s) : (uint8(@%[1]s[i] + i) & 1 == 0)", m.name())
	case 8:
		if n > 0 {
			return fmt.Sprint("r", m.IntN(n))
		}
		return "filesize < 4KB"
	case 9:
		return "not (" + m.condition(n, depth-1) + ")"
	case 10:
		return fmt.Sprintf("(filesize %s 4KB and %s)", m.pick("<", ">"), m.condition(n, depth-1))
	}
	return fmt.Sprintf("(%s %s %s)", m.condition(n, depth-1), m.pick("and", "or"), m.condition(n, depth-1))
}

// PE returns a small Windows program whose code, which starts with some bytes, is at offset 0x400.
func PE(code string) []byte {
	b := make([]byte, 0x400, 0x600)
	put := func(at int, values ...uint32) {
		for i, v := range values {
			binary.LittleEndian.PutUint32(b[at+4*i:], v)
		}
	}
	copy(b, "MZ")
	put(0x3C, 0x80)
	put(0x80, 'P'|'E'<<8, 0x14C|1<<16, 0, 0, 0, 224|0x102<<16, 0x10B, 0, 0, 0, 0x1000) // the machine, one section, and the entry
	put(0x80+56, 0x1000, 0x200)                                                        // the alignments
	put(0x80+248+8, 0x200, 0x1000, 0x200, 0x400)                                       // the section's size and place, in memory and in the file
	return append(b, code...)[:0x600]
}

// Library returns a small Windows program that imports two functions, one of them by its ordinal, and exports two.
func Library() []byte {
	b := PE("")
	put := func(at int, values ...uint32) {
		for i, v := range values {
			binary.LittleEndian.PutUint32(b[at+4*i:], v)
		}
	}
	const code, address = 0x400, 0x1000
	put(0x80+116, 16, address+0x100, 40, address, 40) // The directories of exports and of imports follow their count.
	put(code, address+0x30, 0, 0, address+0x40, address+0x30)
	put(code+0x30, address+0x50, 1<<31|7)
	copy(b[code+0x40:], "kernel32.dll\x00\x00\x00\x00\x00\x00ExitProcess")
	put(code+0x100+12, address+0x40, 1, 2, 2, address+0x130, address+0x138, address+0x140)
	put(code+0x130, address, address, address+0x150, address+0x156, 1<<16)
	copy(b[code+0x150:], "First\x00Second")
	return b
}
