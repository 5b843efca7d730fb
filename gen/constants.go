package gen

import (
	"encoding/binary"
	"fmt"
	"slices"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/kmpgen/kmpgen/internal/plan"
	"github.com/kmpgen/kmpgen/internal/quote"
)

// A constant is a value of the plan, as the matcher declares it.
type constant struct {
	source string // how the search loops spell it
	name   string
	doc    string
	width  int  // for a table of numbers, the bytes in each
	inline bool // it takes one line, in a group with others

	// It is written as code if that is not nil, and otherwise as the table.
	code  jen.Code
	table table
}

// constants lists all that a matcher may need, in the order of declaration.
func (g *generator) constants() []constant {
	p := g.plan
	names, offsets := g.patternNames()
	all := []constant{
		number("m.Patterns", "patterns", len(p.Lengths), "the number of patterns"),
		number("m.Longest", "longest", p.Longest, "the length of the longest pattern"),
		number("m.States", "states", p.States, "the number of states"),
		number("m.Shallow", "shallow", p.Shallow, "how many states the transition table covers"),
		number("m.Span", "span", p.Span, "the bytes needed to judge a candidate"),
		number("m.Head", "head", p.Head, "how many of them are compared directly"),
		number("plan.Patience", "patience", plan.Patience, "how long the automaton runs alone, in spans"),
		number("m.Stride", "stride", p.Stride, "the distance between the grams that a sweep looks at"),
		number("m.LeadCost", "leadCost", p.LeadCost, "the cost of hitting a lead byte, in bytes swept"),
		number("m.StopCost", "stopCost", p.StopCost, "the cost of stopping a sweep, in bytes compared"),
		number("plan.LeadCredit", "leadCredit", plan.LeadCredit, "how many hits a lead can save up for"),
		number("plan.LeadBurst", "leadBurst", plan.LeadBurst, "how many close hits rule a lead out"),
		number("plan.LeadRest", "leadRest", plan.LeadRest, "how far to sweep before trying the leads again"),
		number("m.CrowdLimit", "crowdLimit", p.CrowdLimit, "the cost at which the kernel yields to a sweep"),
		number("plan.Glance", "glance", plan.Glance, "how much is looked at to tell whether a byte is common"),
		number("plan.CommonFirst", "commonFirst", plan.CommonFirst, "how often the first byte must be in it"),
		number("plan.CommonProbe", "commonProbe", plan.CommonProbe, "how often the first probe must pass in it"),
		number("plan.CandidateCost", "candidateCost", plan.CandidateCost, "the cost of a candidate, in steps of the automaton"),
		number("plan.FilterBurst", "filterBurst", plan.FilterBurst, "how many close candidates rule the filter out"),
		number("plan.FilterRest", "filterRest", plan.FilterRest, "how far to go before trying it again"),
		multiplier("m.Grams.Multiplier", "gramHash", p.Grams.Multiplier, p.Grams.Size),
		multiplier("m.Grams.LongMultiplier", "longGramHash", p.Grams.LongMultiplier, p.Grams.LongSize),
		number("m.Grams.Shift", "gramShift", p.Grams.Shift, "leaves the top bits of that hash"),
		multiplier("m.Starts.Multiplier", "startHash", p.Starts.Multiplier, p.Starts.Size),
		multiplier("m.Starts.LongMultiplier", "longStartHash", p.Starts.LongMultiplier, p.Starts.LongSize),
		number("m.Starts.Shift", "startShift", p.Starts.Shift, "leaves the top bits of that hash"),
		inline(text("m.FirstProbe", "firstProbe", p.FirstProbe, "the bytes that pass the kernel's first probe")),
		inline(text("m.LeadBytes", "leadBytes", p.LeadBytes, "the bytes to hunt for, rarest first")),
		inline(numbers("m.LeadOffsets", "leadOffsets", p.LeadOffsets, "where they lie in a match")),

		text("m.Key", "key", p.Key, "is what the automaton looks for."),
		text("m.Names", "names", names, "holds what String returns."),
		numbers("m.NameOffsets", "nameOffsets", offsets, "says where each pattern's name starts, and where the last one ends."),
		numbers("m.Lengths", "lengths", p.Lengths, "has the length of each pattern."),
		numbers("m.KeyEnds", "keyEnds", p.KeyEnds, "says where each pattern's key, the run of fixed bytes that the automaton looks for, ends."),
		numbers("m.Checks", "checks", p.Checks, "says where each pattern's values and masks start. A literal has none."),
		raw("m.Values", "values", p.Values, "has the bytes of the patterns with wildcards."),
		raw("m.Masks", "masks", p.Masks, "has the bits of those bytes that must match."),
		raw("m.Class", "class", p.Class, "groups the bytes that the automaton treats alike."),
		g.transitions(),
		numbers("m.Links", "links", p.Links, "is the fail function: for each state, its longest proper suffix that is a state."),
		numbers("m.Children", "children", p.Children, "has, for each state, the first of the states that extend it by one byte."),
		text("m.Labels", "labels", p.Labels, "has the last byte of each state."),
		numbers("m.Depths", "depths", p.Depths, "has the length of the prefix that each state stands for."),
		numbers("m.First", "first", p.First, "has, for each state, 1 + the first pattern whose key ends there, or 0."),
		numbers("m.After", "after", p.After, "has, for each pattern, 1 + the next whose key ends wherever its own does, or 0."),
		text("m.Grams.Table", "grams", p.Grams.Table, "has a 1 at the hash of each gram that a sweep must stop at."),
		raw("m.Starts.Table", "starts", p.Starts.Table, "has a bit set at the hash of the first bytes of each key."),
		g.params(),
	}
	if p.Exact {
		alias(all, "m.Head", "span")
	}
	if p.Chain && names == p.Key {
		alias(all, "m.Names", "key")
	}
	return all
}

// alias makes a constant the same as the one named, so that it is declared once.
func alias(all []constant, source, name string) {
	c := &all[slices.IndexFunc(all, func(c constant) bool { return c.source == source })]
	*c = all[slices.IndexFunc(all, func(c constant) bool { return c.name == name })]
	c.source = source
}

func (g *generator) patternNames() (names string, offsets []int32) {
	var all strings.Builder
	offsets = make([]int32, 1, g.automaton.Patterns()+1)
	for i := range g.automaton.Patterns() {
		all.WriteString(g.automaton.Pattern(i).String())
		offsets = append(offsets, int32(all.Len()))
	}
	return all.String(), offsets
}

// transitions writes a small table a row to a line, each with its byte.
func (g *generator) transitions() constant {
	p := g.plan
	c := numbers("m.Next", "next", p.Next, "is the DFA. It has a row for each class of bytes, with the state that each state goes to.")
	if p.Hybrid {
		c.doc = "is the start of the DFA. It has a row for each class of bytes, with the state that each shallow state goes to."
	}
	if p.Dense && p.States <= maxRowStates {
		var rows, notes []string
		for row := range slices.Chunk(p.Next, p.States) {
			member := strings.LastIndexByte(p.Class, byte(len(rows)))
			note := quote.ASCII(string([]byte{byte(member)}))
			if slices.Max(row) == 0 {
				note = "any other byte"
			}
			rows, notes = append(rows, hexLiteral(pack(row, 1))), append(notes, note)
		}
		c.code = concatenation(rows, notes)
	}
	return c
}

// params writes the kernel's parameters, with a line for each probe.
func (g *generator) params() constant {
	p := g.plan
	if !p.OneKey {
		return raw("m.Params", "buckets", p.Params, "has four offsets, then tables for the kernels that give, for the byte at each offset, "+
			"the buckets of keys that accept it: by its two nibbles, and by its low six bits.")
	}
	var rows, notes []string
	for i, at := range p.Probes {
		rows = append(rows, hexLiteral(p.Params[i*plan.ProbeSize:][:plan.ProbeSize]))
		notes = append(notes, fmt.Sprintf("%s at %d", quote.ASCII(p.Key[at:at+1]), at))
	}
	return constant{source: "m.Params", name: "probes", code: concatenation(rows, notes),
		doc: "has three 32-bit words for each of the kernel's probes: an offset, the byte expected there, and its case bit."}
}

func number(source, name string, n int, doc string) constant {
	return constant{source: source, name: name, doc: doc, inline: true, code: jen.Lit(n)}
}

func multiplier(source, name string, n uint64, size int) constant {
	doc := fmt.Sprintf("hashes the first %s of a word", plural(size, "byte"))
	return constant{source: source, name: name, doc: doc, inline: true, code: hexNumber(n)}
}

func text(source, name, s, doc string) constant {
	return constant{source: source, name: name, doc: doc, table: table{s, 128, quote.ASCII}}
}

func raw(source, name, s, doc string) constant {
	return constant{source: source, name: name, doc: doc, table: table{s, 32, hexLiteral}}
}

// numbers holds a table in a string, which is read-only data that costs the
// compiler little, at the narrowest width that fits.
func numbers(source, name string, entries []int32, doc string) constant {
	width := 1
	if len(entries) > 0 {
		width = plan.Width(int(slices.Max(entries)))
	}
	c := raw(source, name, pack(entries, width), doc)
	c.width = width
	return c
}

func inline(c constant) constant {
	c.inline = true
	return c
}

func pack(table []int32, width int) string {
	b := make([]byte, len(table)*width+4)
	for i, n := range table {
		binary.LittleEndian.PutUint32(b[i*width:], uint32(n))
	}
	return string(b[:len(table)*width])
}
