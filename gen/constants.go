package gen

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/kmpgen/kmpgen/internal/plan"
	"github.com/kmpgen/kmpgen/internal/quote"
)

// A constant is a value of the plan or a table, as the matcher declares it.
type constant struct {
	source string // how the search loops spell it
	name   string
	doc    string
	kind   kind
	width  int    // for numbers packed in a string, the bytes in each
	rows   string // "[]" if it is an array of such strings
	size   int    // for a derived table, the bytes that it takes

	// value spells it, given what the matcher uses. For a derived table it spells the type.
	value func(uses map[string]bool) string
}

// A kind is a way to declare a constant.
type kind int

const (
	parameter kind = iota // one line in a group of constants
	text                  // a constant of its own
	array                 // a variable that never changes
	derived               // a variable that the first search fills in
)

// constants lists all that a matcher may need, in the order of declaration.
func (g *generator) constants() []constant {
	p := g.plan
	all := slices.Concat([]constant{
		literal("m.Key", "key", p.Key, "what the search looks for"),
		literal("m.Name", "name", g.automaton.Pattern(0).String(), "what the pattern is called"),
		number("m.Total", "total", len(p.Patterns), "the number of patterns"),
		number("m.Longest", "longest", p.Longest, "the length of the longest pattern"),
		number("m.Context", "context", p.Context, "the most bytes in a character next to a match"),
		number("m.History", "history", p.Longest+2*p.Context, "the most bytes that a stream searches again"),
		param("m.Reach", "reach", fmt.Sprint(p.Reach), "nothing from this offset on can matter"),
		number("m.Span", "span", p.Span, "the bytes that a filter needs at a place"),
		number("m.Head", "head", p.Head, "how many of them are compared directly"),
		number("m.Tabled", "tabled", p.Tabled, "the number of states in the transition table"),
		number("plan.Patience", "patience", plan.Patience, "how long the automaton runs alone, in spans"),
	}, g.filterConstants(), []constant{
		g.patternTable(),
		g.numbers("m.FirstForms", "firstForms", g.firstForms(), "has the first pattern of each signature."),
	}, g.automatonTables())
	if p.Direct {
		alias(all, "m.Head", "span")
	}
	if p.Chain {
		alias(all, "m.Longest", "span")
	}
	if p.Chain && g.automaton.Pattern(0).String() == p.Key {
		alias(all, "m.Name", "key")
	}
	return all
}

// filterConstants lists the parameters and tables of the filters.
func (g *generator) filterConstants() []constant {
	p := g.plan
	var probeNotes []string
	for _, at := range p.Probes {
		probeNotes = append(probeNotes, g.probeNote(at))
	}
	if len(p.Probes) == 1 {
		probeNotes = append(probeNotes, "again, for the kernel that tests two")
	}
	return []constant{
		number("m.Stretch", "stretch", p.Stretch, "how often the first filter is tried again, in bytes"),
		number("m.Grace", "grace", p.Grace, "the false hits that any filter is allowed"),
		number("m.VectorRank", "vectorRank", p.VectorRank, "the rank of the filter in vector instructions"),
		number("m.Steady", "steady", p.Steady, "the rank of the filter that needs no rare byte"),
		number("m.Short", "short", p.Short, "a shorter input is not worth filtering"),
		number("plan.ShortVector", "pairLimit", plan.ShortVector, "an input of fewer bytes needs no filter state"),
		param("m.RareBytes", "rareBytes", quote.ASCII(p.RareBytes), "by rank, the bytes that should be rare"),
		number("m.Stride", "stride", p.Stride, "the distance between the grams that are looked at"),
		param("m.GramHash", "gramHash", fmt.Sprintf("%#x", p.GramHash), "hashes the first "+plural(p.GramSize, "byte")+" of a word"),
		number("plan.GramShift", "gramShift", plan.GramShift, "leaves the top bits of that hash"),
		number("m.Lanes", "lanes", p.Lanes, "how many offsets of a key the shift-or table covers"),
		param("m.LaneMask", "laneMask", fmt.Sprintf("%#x", p.LaneMask), "the bits of a gram that are hashed"),
		param("m.LaneHash", "laneHash", fmt.Sprintf("%#x", p.LaneHash), "hashes them"),
		number("m.LaneShift", "laneShift", p.LaneShift, "leaves the top bits of that hash"),
		param("m.StartHash", "fewBytesHash", fmt.Sprintf("%#x", p.StartHash), "hashes as many bytes as the shortest key has"),
		param("plan.Golden", "golden", fmt.Sprintf("%#x", plan.Golden), "hashes a whole word"),
		number("m.StartShift", "startShift", p.StartShift, "leaves the top bits of those hashes"),

		list("m.Gaps", "gaps", "[...]int", each("%d", p.Gaps), 16, "says how far apart the false hits of each filter must be."),
		list("m.RareOffsets", "rareOffsets", "[...]int", each("%d", p.RareOffsets), 16, "says where the rare bytes lie in a match."),
		list("m.Anchors", "anchors", "[...]int64", each("%d", p.Anchors), 12, "has the offsets at which a key can start, in order."),
		list("m.GramTable", "gramTable", fmt.Sprintf("[%d]uint8", len(p.GramTable)), sparse(p.GramTable[:], strconv.Itoa), 8,
			"has, at the hash of each of the key's grams, 1 + its last offset."),
		list("m.Cuts", "cuts", "[...]uint64", each("0x%016x", p.Cuts[:]), 4,
			"has the length and the first bytes of the first key in each bucket but the first."),
		list("m.LaneParams", "laneParams", "[...]uint32", each("%#x", p.LaneParams[:]), 4, "has the mask, the hash, the shift and the step, for the kernel."),
		list("m.ProbeParams", "probes", "[...]uint32", each("%#x", p.ProbeParams[:3*len(probeNotes)]), 3,
			"has three words for each byte that the kernels test: its offset, the byte four times, and its case bit four times.", probeNotes...),
		list("m.Buckets", "buckets", "[...]byte", each("%d", p.Buckets), 16, "has four offsets, then tables for the kernels that give, for the byte at "+
			"each offset, the buckets of keys that accept it: by its two nibbles, and by its low six bits."),
		table("m.LaneTable", "laneTable", p.LaneSlots+1, "uint64", 8, "has a word for the hash of each gram, and one to spare for the kernel to read into."),
		table("m.StartSpares", "startSpares", p.StartSlots/4, "uint8", 1, "says how many bits of a word lie past the shortest key that starts like it."),
		table("m.StartBits", "startBits", p.StartSlots/8, "uint8", 1, "has a bit set at the hash of each key's first bytes."),
	}
}

// alias makes a constant the same as the one named, so that it is declared once.
func alias(all []constant, source, name string) {
	c := &all[slices.IndexFunc(all, func(c constant) bool { return c.source == source })]
	*c = all[slices.IndexFunc(all, func(c constant) bool { return c.name == name })]
	c.source = source
}

func param(source, name, value, doc string) constant {
	return constant{source: source, name: name, doc: doc, value: func(map[string]bool) string { return value }}
}

func number(source, name string, n int, doc string) constant {
	return param(source, name, strconv.Itoa(n), doc)
}

// literal is a string, among the parameters if it is short.
func literal(source, name, s, doc string) constant {
	if len(s) <= 16 {
		return param(source, name, quote.ASCII(s), doc)
	}
	return constant{source: source, name: name, doc: "is " + doc + ".", kind: text,
		value: func(map[string]bool) string { return stringValue(s, 128, quote.ASCII) }}
}

// list is an array that is written out.
func list(source, name, typ string, elements []string, perLine int, doc string, notes ...string) constant {
	return constant{source: source, name: name, doc: doc, kind: array,
		value: func(map[string]bool) string { return arrayValue(typ, elements, perLine, notes...) }}
}

// table is an array that the first search fills in.
func table(source, name string, n int, element string, width int, doc string) constant {
	return constant{source: source, name: name, doc: doc, kind: derived, size: n * width,
		value: func(map[string]bool) string { return fmt.Sprintf("[%d]%s", n, element) }}
}
