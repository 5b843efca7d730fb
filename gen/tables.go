package gen

import (
	"encoding/binary"
	"fmt"
	"slices"
	"strings"

	"github.com/kmpgen/kmpgen/internal/dfa"
	"github.com/kmpgen/kmpgen/internal/plan"
	"github.com/kmpgen/kmpgen/internal/quote"
)

// indexWidth is the bytes in an entry of a derived table.
func (g *generator) indexWidth() int {
	return plan.Width(max(g.machine.DFA.States, len(g.machine.Verify.Patterns)))
}

func (g *generator) indexType() string { return unsigned(g.indexWidth()) }

func unsigned(width int) string { return fmt.Sprint("uint", 8*width) }

// transitions spells the DFA, with a line for each class of bytes that names one of them.
func (g *generator) transitions(c constant, next [][]dfa.Cell) constant {
	m := g.machine
	width := plan.Width(m.DFA.States - 1)
	if c.kind = array; m.DFA.Classes*m.DFA.TableStates > plan.MaxWrittenOut {
		c.width, c.rows = width, "[]"
	}
	c.value = func(map[string]bool) string {
		var rows, notes []string
		for class, row := range next {
			if c.rows != "" {
				rows = append(rows, hexLiteral(pack(row, width)))
				continue
			}
			note := quote.ASCII(string([]byte{byte(strings.LastIndexByte(string(m.DFA.Class[:]), byte(class)))}))
			if slices.Max(row) == 0 {
				note = "any other byte"
			}
			rows, notes = append(rows, "{"+strings.Join(decimals(row), ", ")+"}"), append(notes, note)
		}
		if c.rows != "" {
			return arrayValue("[...]string", rows, 1)
		}
		return arrayValue(fmt.Sprintf("[...][%d]%s", m.DFA.TableStates, unsigned(width)), rows, 1, notes...)
	}
	return c
}

// numbers spells a table at the narrowest width that fits. A large one is packed in a
// string, which costs the compiler little.
func numbers(c constant, entries []int32) constant {
	width := 1
	if len(entries) > 0 {
		width = plan.Width(int(slices.Max(entries)))
	}
	c.kind, c.value = array, func(map[string]bool) string { return arrayValue("[...]"+unsigned(width), decimals(entries), 24) }
	if len(entries) > plan.MaxWrittenOut {
		c.kind, c.width, c.value = text, width, func(map[string]bool) string { return stringValue(pack(entries, width), 32, hexLiteral) }
	}
	return c
}

func pack(entries []int32, width int) string {
	b := make([]byte, len(entries)*width+4)
	for i, n := range entries {
		binary.LittleEndian.PutUint32(b[i*width:], uint32(n))
	}
	return string(b[:len(entries)*width])
}
