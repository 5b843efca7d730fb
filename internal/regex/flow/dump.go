package flow

import (
	"fmt"
	"slices"
	"strings"

	"github.com/kmpgen/kmpgen/internal/regex"
)

// Name returns what a register is called: "start2" holds the start of group 2, and "start2b" another value of that.
func (g *Graph) Name(register int) string {
	switch register {
	case Unset:
		return "-1"
	case Here:
		return "i"
	case Start:
		return "start"
	}
	slot, n := regex.SlotOf(register, g.registerSlots)
	name := [2]string{"start", "end"}[slot%2]
	if slot > 1 || n > 0 {
		name += fmt.Sprint(slot / 2)
	}
	if n >= 26 {
		return fmt.Sprint(name, "x", n)
	} else if n > 0 {
		return name + string(rune('a'+n))
	}
	return name
}

// Registers returns the names of the registers that are assigned.
func (g *Graph) Registers() (names []string) {
	var registers []int
	for _, b := range g.Blocks {
		for _, c := range b.Cases {
			for _, a := range c.Assignments {
				registers = append(registers, a.To)
			}
		}
	}
	slices.Sort(registers)
	for _, register := range slices.Compact(registers) {
		names = append(names, g.Name(register))
	}
	return names
}

// Spell returns a value as a sum, such as "start2 - 1".
func (g *Graph) Spell(v Value) string {
	switch {
	case v.Register == Start && g.Approach == Anchored:
		return fmt.Sprint(v.Plus)
	case v.Plus > 0:
		return fmt.Sprint(g.Name(v.Register), " + ", v.Plus)
	case v.Plus < 0:
		return fmt.Sprint(g.Name(v.Register), " - ", -v.Plus)
	}
	return g.Name(v.Register)
}

// Describe says what an assignment does, such as "opens 2 (start2)".
func (g *Graph) Describe(a Assignment) string {
	if a.From != Here {
		return g.Name(a.To) + " = " + g.Name(a.From)
	}
	slot, _ := regex.SlotOf(a.To, g.registerSlots)
	group := fmt.Sprint(slot / 2)
	if slot < 2 {
		group = "the match"
	}
	return fmt.Sprintf("%s %s (%s)", [2]string{"opens", "closes"}[slot%2], group, g.Name(a.To))
}

// GroupsOf says where each group that takes part in a match lies, such as "group 2: start2 to i".
func (g *Graph) GroupsOf(m *Match) (lines []string) {
	for slot := 2; slot < len(m.Slots); slot += 2 {
		if start, end := m.Slots[slot], m.Slots[slot+1]; start.Register != Unset {
			lines = append(lines, fmt.Sprintf("group %d: %s to %s", slot/2, g.Spell(start), g.Spell(end)))
		}
	}
	return lines
}

// Label says which input takes a case of the block.
func (b *Block) Label(c Case) string {
	if b.Run == nil {
		return c.Chars.String()
	}
	if c.actsLike(b.Cases[0]) {
		return "else"
	}
	var parts []string
	for rest := b.Run; len(rest) > 0; {
		n := 1
		for n < len(rest) && rest[0].Count() > 1 && slices.Equal(rest[n], rest[0]) {
			n++
		}
		part := rest[0].String()
		if n > 1 {
			part = fmt.Sprintf("[%s]{%d}", part, n)
		}
		parts, rest = append(parts, part), rest[n:]
	}
	return strings.Join(parts, " ")
}
