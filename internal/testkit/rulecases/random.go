package rulecases

import (
	"encoding/base64"
	"fmt"
	"math/rand/v2"
	"strings"
)

// A RandomSet is some seeded rules, called r0 and so on, with inputs for them. It is also the oracle of those rules:
// each part of a rule is made together with a naive function that gives its value, and no code of kmpgen takes part.
type RandomSet struct {
	Source string
	Inputs []string
	rules  []randomRule
}

type randomRule struct {
	isPrivate bool
	strings   []randomString
	condition term
}

// A maker makes rules and inputs from a few words, so that many of the rules hold.
type maker struct {
	*rand.Rand
	isPortable bool // The rules keep to what YARA 4.2 and 4.5 agree on.
	strings    int  // The rule at hand has this number of strings.
}

var words = [...]string{"ab", "abcd", "bcdefg", "ca", "xyzzy", "MZ", "12"}

func (m *maker) pick(choices ...string) string { return choices[m.IntN(len(choices))] }

func (m *maker) word() string { return words[m.IntN(len(words))] }

// Random returns a set of n rules with the meanings of YARA 4.5.
func Random(seed uint64, n int) RandomSet {
	return (&maker{Rand: rand.New(rand.NewPCG(seed, 0))}).set(n)
}

// Portable returns a set of n rules that mean the same in YARA 4.2.
func Portable(seed uint64, n int) RandomSet {
	return (&maker{Rand: rand.New(rand.NewPCG(seed, 0)), isPortable: true}).set(n)
}

func (m *maker) set(size int) RandomSet {
	set := RandomSet{Source: "import \"pe\"\n"}
	for n := range size {
		rule := m.rule(n)
		c := Case{Condition: rule.condition.source}
		for i, s := range rule.strings {
			c.Strings += fmt.Sprintf("$s%d = %s ", i, s.source)
		}
		if rule.isPrivate {
			set.Source += "private "
		}
		set.Source += c.Rule(fmt.Sprint("r", n))
		set.rules = append(set.rules, rule)
	}
	for n := range 8 {
		set.Inputs = append(set.Inputs, m.text(4<<(n%4))+strings.Repeat("-", n/6*5000))
	}
	for range 10 {
		code := m.text(5)
		set.Inputs = append(set.Inputs, string(PE(code[:min(len(code), 0x200)])))
	}
	return set
}

// rule returns rule number n.
func (m *maker) rule(n int) randomRule {
	rule := randomRule{isPrivate: m.IntN(5) == 0}
	m.strings = 1 + m.IntN(3)
	for range m.strings {
		rule.strings = append(rule.strings, m.randomString())
	}
	rule.condition = m.condition(n, m.IntN(4))
	if m.IntN(4) == 0 {
		// Rules for packers ask about nothing but the entry point, and are scheduled in a way of their own.
		m.strings, rule.strings = 1, rule.strings[:1]
		rule.condition = m.nearEntry(0)
	}
	for i := range m.strings {
		source := rule.condition.source
		if !strings.Contains(source, fmt.Sprint("s", i)) && !strings.Contains(source, "them") {
			rule.condition = logical(rule.condition, m.pick("or", "or", "and"), found(i))
		}
	}
	return rule
}

// text returns a part of an input, which has at most n pieces.
func (m *maker) text(n int) (text string) {
	for range 1 + m.IntN(n) {
		text += m.piece()
	}
	return text
}

func (m *maker) piece() string {
	word := m.word()
	switch m.IntN(12) {
	case 0:
		return widen(word + m.pick("", "", " ", m.word(), " "+m.word()))
	case 1:
		return strings.ToUpper(word)
	case 2, 3:
		return xor(word, 2)
	case 4:
		return base64.StdEncoding.EncodeToString([]byte(m.pick("", "-") + word + "--"))
	case 5:
		return strings.Repeat(".", 300)
	}
	return word + m.pick("", "", " ", "\n", "\xe9")
}

// Holding returns the names of the rules that hold on an input and are not private.
func (set RandomSet) Holding(input string) (names []string) {
	w := world{input: input}
	known := map[string][]int{}
	for n, rule := range set.rules {
		w.starts = nil
		for _, s := range rule.strings {
			if _, isKnown := known[s.source]; !isKnown {
				known[s.source] = s.starts(input)
			}
			w.starts = append(w.starts, known[s.source])
		}
		holds := rule.condition.of(w).isTrue()
		w.holds = append(w.holds, holds)
		if holds && !rule.isPrivate {
			names = append(names, fmt.Sprint("r", n))
		}
	}
	return names
}
