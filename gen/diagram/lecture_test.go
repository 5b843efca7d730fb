package diagram

import (
	"bytes"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/kmpgen/kmpgen/automaton"
	"github.com/kmpgen/kmpgen/internal/explain"
)

func pictureOf(t *testing.T, a *automaton.Automaton, opts Options) *picture {
	t.Helper()
	u, err := explain.New(a, false)
	if err != nil {
		t.Fatal(err)
	}
	p, err := newPicture(u, opts)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

// linksOf returns where the dashed edge of each state leads.
func linksOf(p *picture) map[int]int {
	links := map[int]int{}
	for s := range p.states {
		if e := p.linkOf(s); e != nil {
			links[s] = e.to
		}
	}
	return links
}

func TestFrameMarksTheLastStep(t *testing.T) {
	for _, c := range []struct {
		view        View
		step, state int
		edges       []string
	}{
		{DFA, 0, 0, nil},
		{DFA, 5, 5, []string{"e4-5"}},
		{DFA, 6, 4, []string{"e5-4"}},
		{Fail, 6, 4, []string{"e3-4", "f5"}},
		{Fail, 7, 0, []string{"f2", "f4"}},
	} {
		opts := Options{View: c.view, Text: []byte("abababx"), Frame: &Frame{c.step}}
		var red []string
		for id, e := range drawn(t, slides[0], opts) {
			if e.Path.Colour == pathColour {
				red = append(red, id)
			}
		}
		slices.Sort(red)
		if !slices.Equal(red, c.edges) {
			t.Errorf("view %s, step %d: marks %v, want %v", c.view, c.step, red, c.edges)
		}
		for s, st := range pictureOf(t, slides[0], opts).states {
			if st.visited != (s == c.state) {
				t.Errorf("view %s, step %d: state %d is marked: %v", c.view, c.step, s, st.visited)
			}
		}
	}
}

func TestFrameShiftsThePattern(t *testing.T) {
	rows := [2][]byte{bytes.Repeat([]byte("."), 9), bytes.Repeat([]byte("."), 9)}
	for _, c := range pictureOf(t, slides[0], Options{Text: []byte("abababac"), Frame: &Frame{6}}).strip.cells {
		rows[c.row][c.column] = c.symbol[0]
		if c.fill != "" {
			rows[c.row][c.column] -= 'a' - 'A'
		}
	}
	if got := string(rows[0]) + " " + string(rows[1]); got != "abABABac. ..ABABac." {
		t.Errorf("the strip is %s", got)
	}
}

func TestKnuthsLinks(t *testing.T) {
	got := linksOf(pictureOf(t, slides[0], Options{View: Fail, Knuth: true}))
	if want := (map[int]int{1: 0, 3: 0, 5: 3, 6: 0}); !maps.Equal(got, want) {
		t.Errorf("the links are %v, want %v", got, want)
	}
}

func TestOutputLinks(t *testing.T) {
	// The failure link of abcd leads to bcd, which is no pattern, so its output link goes on to cd.
	p := pictureOf(t, literals(false, "abcd", "bcde", "cd", "d"), Options{View: Output})
	var got []string
	for from, to := range linksOf(p) {
		got = append(got, p.states[from].caption+">"+p.states[to].caption)
	}
	slices.Sort(got)
	if want := []string{"abcd>cd", "bcd>cd", "cd>d"}; !slices.Equal(got, want) {
		t.Errorf("the links are %v, want %v", got, want)
	}
}

func TestDirection(t *testing.T) {
	for _, pattern := range []string{"ab", "the theory of things"} {
		for _, direction := range []Direction{Right, Down} {
			elements := drawn(t, literals(false, pattern), Options{Direction: direction})
			from, to := elements["s0"].Circles[0], elements["s1"].Circles[0]
			if (to.X > from.X) != (direction == Right) || (to.Y > from.Y) != (direction == Down) {
				t.Errorf("%q, %s: state 0 is at %v, and state 1 at %v", pattern, direction, from, to)
			}
		}
	}
	if !bytes.HasPrefix(render(t, slides[0], Options{Format: Mermaid, Direction: Down}), []byte("flowchart TB\n")) {
		t.Error("Mermaid does not run down")
	}
}

func TestLectureOptionsAreChecked(t *testing.T) {
	for want, opts := range map[string]Options{
		"give -text":        {Frame: &Frame{0}},
		"from 0 to 2":       {Text: []byte("he"), Frame: &Frame{3}},
		"its own steps":     {Format: HTML, Text: []byte("he"), Frame: &Frame{1}},
		"needs one pattern": {View: Fail, Knuth: true},
		"use -view fail":    {Knuth: true},
		"right or down":     {Direction: "up"},
	} {
		if _, err := Render(t.Context(), slides[8], opts); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%+v: %v, want %q", opts, err, want)
		}
	}
}
