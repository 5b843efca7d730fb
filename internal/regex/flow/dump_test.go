package flow

import (
	"fmt"
	"strings"
)

// String returns the whole plan as text, with a line for each block and for each case.
func (g *Graph) String() string {
	var out strings.Builder
	fmt.Fprintln(&out, [...]string{"anchored", "at an offset", "restarting", "scanning"}[g.Approach])
	if s := g.Skip; s != nil {
		fmt.Fprintf(&out, "skip to %q, %d literals or a run of %d\n", s.Text, len(s.Literals), s.Run)
	}
	for _, b := range g.Blocks {
		fmt.Fprintf(&out, "%d %q", b.Number, b.Text)
		if b.LooksBehind {
			out.WriteString(" looks behind")
		}
		if b.Loop != nil {
			fmt.Fprint(&out, " loops on ", b.Loop)
		}
		if b.MaxLoop > 0 {
			fmt.Fprint(&out, " up to ", b.MaxLoop)
		}
		out.WriteString("\n")
		for _, c := range b.Cases {
			fmt.Fprintf(&out, "\t%s: %s\n", b.Label(c), strings.Join(g.steps(c), "; "))
		}
	}
	return out.String()
}

// steps spells what a case does.
func (g *Graph) steps(c Case) (steps []string) {
	if c.Match != nil {
		var values []string
		for _, v := range c.Match.Slots {
			values = append(values, g.Spell(v))
		}
		steps = append(steps, fmt.Sprintf("match %d (%s)", c.Match.Pattern, strings.Join(values, ", ")))
	}
	for _, a := range c.Assignments {
		steps = append(steps, g.Name(a.To)+" = "+g.Name(a.From))
	}
	if c.Next != nil {
		return append(steps, fmt.Sprint("to ", c.Next.Number))
	}
	return append(steps, [...]string{Return: "return", Fail: "fail", Restart: "restart", Retry: "retry"}[c.Exit])
}
