package patterngen

import (
	"encoding/binary"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/kmpgen/kmpgen/gen/internal/gofile"
	"github.com/kmpgen/kmpgen/internal/quote"
	"github.com/kmpgen/kmpgen/internal/search/dfa"
	"github.com/kmpgen/kmpgen/internal/search/plan"
)

// indexWidth returns the bytes in an entry of a derived table.
func (g *generator) indexWidth() int {
	return plan.Width(max(g.machine.DFA.States, len(g.machine.Verify.Patterns)))
}

func (g *generator) indexType() string { return unsigned(g.indexWidth()) }

func unsigned(width int) string { return fmt.Sprint("uint", 8*width) }

// maxStateRows is the most states for which the DFA is written with a row for each state. That form reads best, but it
// takes 256 bytes a state, and makes each step wait a little longer for the one before.
const maxStateRows = 64

// hasStateRows reports whether the DFA is written with a row for each state. The DFA of a long literal is not, because
// the steps are where its time goes.
func (g *generator) hasStateRows() bool {
	m := g.machine
	return m.DFA.WrittenOut && m.DFA.Dense && m.DFA.States <= maxStateRows && (m.Direct || !m.Single)
}

// prefix spells the bytes that state s stands for.
func (g *generator) prefix(s int) string { return quote.Text(string(g.automaton.Prefix(s))) }

// stateRows spells the DFA with a row for each state, numbered as "kmpgen table" has them.
func (g *generator) stateRows(c constant) constant {
	const perLine = 8
	d := &g.machine.DFA
	c.kind = array
	c.doc = "is the DFA: the state that follows each state on each byte. A state stands for the prefix beside it, " +
		"which is the longest that the input so far ends with. Any other byte leads to state 0."
	c.value = func(map[string]bool) string {
		var rows, notes []string
		for s := range d.States {
			var next [256]uint8
			for x := range next {
				next[x] = uint8(d.Transition(s, byte(x)))
			}
			entries := gofile.Sparse("%d", next[:], gofile.ByteLiteral)
			rows = append(rows, gofile.ArrayValue(fmt.Sprint(s, ": "), entries, perLine))
			notes = append(notes, g.prefix(s))
		}
		return gofile.ArrayValue("[...][256]uint8", rows, 1, notes...)
	}
	return c
}

// classRows spells the DFA with a row for each class of bytes. A comment on the row names one byte of the class.
func (g *generator) classRows(c constant, next [][]dfa.Cell) constant {
	d := &g.machine.DFA
	width := plan.Width(d.States - 1)
	c.kind = array
	if d.Classes*d.TableStates > plan.MaxWrittenOut {
		c.width = width
		c.rows = "[]"
		c.value = func(map[string]bool) string {
			var rows []string
			for _, row := range next {
				rows = append(rows, gofile.HexLiteral(pack(row, width)))
			}
			return gofile.ArrayValue("[...]string", rows, 1)
		}
		return c
	}
	c.doc += " A number before a colon is the state that is left. One that is not listed goes to state 0."
	c.value = func(map[string]bool) string {
		var rows, notes []string
		for class, row := range next {
			member := byte(strings.LastIndexByte(string(d.Class[:]), byte(class)))
			note := quote.ASCII(string([]byte{member}))
			if slices.Max(row) == 0 {
				note = "any other byte"
			}
			rows = append(rows, indexedValue("", row))
			notes = append(notes, note)
		}
		return gofile.ArrayValue(fmt.Sprintf("[...][%d]%s", d.TableStates, unsigned(width)), rows, 1, notes...)
	}
	return c
}

// indexedValue spells an array so that the index of each entry can be seen. If few entries are not zero, only those
// are listed. Otherwise each line starts with an index.
func indexedValue(kind string, entries []int32) string {
	const perLine = 20
	if listed := gofile.Sparse("%d", entries, strconv.Itoa); 3*len(listed) <= len(entries) {
		return gofile.ArrayValue(kind, listed, perLine/2)
	}
	elements := gofile.Decimals(entries)
	for i := 0; i < len(elements); i += perLine {
		elements[i] = fmt.Sprint(i, ": ", elements[i])
	}
	return gofile.ArrayValue(kind, elements, perLine)
}

// byState spells the patterns that end at the states of a small DFA, each beside the prefix of its state.
func (g *generator) byState(c constant, entries []int32) constant {
	c.kind = array
	c.value = func(map[string]bool) string {
		var notes []string
		for s, p := range entries {
			if p != 0 {
				notes = append(notes, g.prefix(s))
			}
		}
		typ := fmt.Sprintf("[%d]%s", len(entries), unsigned(plan.Width(int(slices.Max(entries)))))
		return gofile.ArrayValue(typ, gofile.Sparse("%d", entries, strconv.Itoa), 1, notes...)
	}
	return c
}

// numbers spells a table at the narrowest width that fits. A large table is packed in a string, which costs the
// compiler little.
func numbers(c constant, entries []int32) constant {
	width := 1
	if len(entries) > 0 {
		width = plan.Width(int(slices.Max(entries)))
	}
	if len(entries) > plan.MaxWrittenOut {
		c.kind = text
		c.width = width
		c.value = func(map[string]bool) string {
			return gofile.StringValue(pack(entries, width), 32, gofile.HexLiteral)
		}
		return c
	}
	c.kind = array
	c.value = func(map[string]bool) string {
		return gofile.ArrayValue("[...]"+unsigned(width), gofile.Decimals(entries), 24)
	}
	return c
}

// pack returns the entries as little-endian numbers of width bytes each.
func pack(entries []int32, width int) string {
	b := make([]byte, len(entries)*width+4)
	for i, n := range entries {
		binary.LittleEndian.PutUint32(b[i*width:], uint32(n))
	}
	return string(b[:len(entries)*width])
}
