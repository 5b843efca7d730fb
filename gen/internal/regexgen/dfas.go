package regexgen

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/kmpgen/kmpgen/gen/internal/gofile"
	"github.com/kmpgen/kmpgen/internal/regex"
	"github.com/kmpgen/kmpgen/internal/regex/set"
)

// Past these sizes the DFAs are not written out.
const (
	maxWrittenExpressions = 64 // Each has a runner on the stack.
	maxWrittenStates      = 3000
	maxWrittenEntries     = 60_000
)

// A dfaGroup has the whole DFAs of one expression. The backward one is nil if all matches have the same length, and
// the anchored one is only for redacting.
type dfaGroup struct {
	classes                     *regex.Classes
	forward, backward, anchored *regex.Table
}

func (p dfaGroup) hasAssertions() bool {
	hasSeveralStarts := func(t *regex.Table) bool { return t != nil && slices.Min(t.Starts) != slices.Max(t.Starts) }
	return hasSeveralStarts(p.forward) || hasSeveralStarts(p.backward) || hasSeveralStarts(p.anchored)
}

// tabulate returns the DFAs of each expression, or nil if they are too large.
func (g *generator) tabulate() (groups []dfaGroup) {
	if len(g.trees) > maxWrittenExpressions {
		return nil
	}
	rows, columns := 0, 0
	for n, tree := range g.trees {
		x := &g.machine.Expressions[n]
		group := dfaGroup{forward: regex.Tabulate(set.Compile(x, tree, set.FindsEnd), maxWrittenStates)}
		if group.forward == nil {
			return nil
		}
		group.classes = group.forward.Classes
		rows += len(group.forward.Next)
		if x.Length == 0 && !g.machine.Anchored {
			group.backward = regex.Tabulate(set.Compile(x, tree, set.FindsStart), maxWrittenStates)
			if group.backward == nil {
				return nil
			}
			rows += len(group.backward.Next)
		}
		columns = max(columns, len(group.classes.Samples))
		if rows*columns > maxWrittenEntries {
			return nil
		}
		if x.IsLong && g.machine.Alternates {
			group.forward = regex.TabulateWithCuts(set.Compile(x, tree, set.FindsEnd), 4*maxWrittenStates)
			if group.forward == nil {
				return nil
			}
		}
		if g.machine.Redacts {
			group.anchored = g.tabulateAnchored(n)
			if group.anchored == nil {
				return nil
			}
		}
		groups = append(groups, group)
	}
	return groups
}

// tabulateAnchored returns the DFA of expression n that redacting needs, or nil if that is too large.
func (g *generator) tabulateAnchored(n int) *regex.Table {
	return regex.Tabulate(set.Compile(&g.machine.Expressions[n], g.trees[n], set.TriesOffset), 4*maxWrittenStates)
}

// writtenOut declares the classes and the DFAs of each expression.
func (d *declarer) writtenOut() {
	if !d.isUsed("ForwardDFAs") && !d.isUsed("AnchoredDFAs") {
		return
	}
	var classes, forward, backward, anchored []string
	columns, anchoredStates := 0, 0
	for n, group := range d.dfas {
		heading := "// " + d.label(n) + "\n"
		columns = max(columns, len(group.classes.Samples))
		classes = append(classes, heading+d.classes(group.classes))
		forward = append(forward, heading+d.dfa(n, group.forward, false))
		backward = append(backward, heading+d.dfa(n, group.backward, true))
		if group.anchored != nil {
			anchored = append(anchored, heading+d.dfa(n, group.anchored, false))
			anchoredStates = max(anchoredStates, len(group.anchored.Next))
		}
	}
	d.constant("Columns", "is the most classes that an expression has.", columns)
	name := d.Private("Alphabets")
	value := gofile.ArrayValue("[...]"+d.Private("Classes"), classes, 1)
	d.decls = append(d.decls,
		gofile.Documented(name+" has the classes of each expression.", jen.Var().Id(name).Op("=").Id(value)))
	d.array("ForwardDFAs", "find the ends of matches. Beside each state is a shortest text that leads to it.",
		d.Private("DFA"), forward, 1)
	d.array("BackwardDFAs", "read back from the end of a match to find its start.", d.Private("DFA"), backward, 1)
	d.array("AnchoredDFAs", "find the end of the match at a given offset.", d.Private("DFA"), anchored, 1)
	d.constant("MostTrials", "is the most trials that a search for overlapping matches holds.", 2*anchoredStates+8)
}

// classes spells the classes of an expression, with a comment on each.
func (d *declarer) classes(c *regex.Classes) string {
	f := fields{uses: d.uses}
	for class := range c.Samples {
		f.lines = append(f.lines, fmt.Sprintf("// Class %d is %s.", class, c.Describe(class)))
	}
	f.add(true, "OfByte", gofile.ArrayValue("[256]uint8", gofile.Sparse("%d", c.OfByte[:], gofile.ByteLiteral), 12))
	f.add(c.Decodes, "Decodes", "true")
	var starts []string
	for _, r := range c.RangeStarts {
		starts = append(starts, fmt.Sprintf("%#x", r))
	}
	f.add(c.Decodes, "RangeStarts", gofile.ArrayValue("[]rune", starts, 12))
	f.add(c.Decodes, "OfRange", gofile.ArrayValue("[]int32", gofile.Decimals(c.OfRange), 24))
	f.add(true, "Edge", strconv.Itoa(c.Edge))
	return f.literal()
}

// dfa spells a DFA of expression n, with a row for each state.
func (d *declarer) dfa(n int, t *regex.Table, isBackward bool) string {
	if t == nil {
		return "{}"
	}
	numbers := func(all []int) string { return strings.ReplaceAll(strings.Trim(fmt.Sprint(all), "[]"), " ", ", ") }
	var rows, notes []string
	for state, text := range t.Witnesses(isBackward) {
		if t.Next[state] != nil {
			rows = append(rows, fmt.Sprintf("%d: {%s}", state, numbers(t.Next[state])))
			notes = append(notes, strconv.Quote(text))
		}
	}
	f := fields{uses: d.uses}
	f.add(true, "Classes", fmt.Sprintf("&%s[%d]", d.Private("Alphabets"), n))
	f.add(true, "Starts", "[]int16{"+numbers(t.Starts)+"}")
	f.add(true, "LastIdle", strconv.Itoa(t.LastIdle))
	f.add(true, "Next", gofile.ArrayValue("[]["+d.Private("Columns")+"]int16", rows, 1, notes...))
	f.add(t.Cut != nil, "Cut", "[]int16{"+numbers(t.Cut)+"}")
	return f.literal()
}
