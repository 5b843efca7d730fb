package diagram

import (
	"bytes"
	"encoding/xml"
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/kmpgen/kmpgen/automaton"
	"github.com/kmpgen/kmpgen/internal/quote"
	"github.com/kmpgen/kmpgen/internal/testkit/oracle"
	"github.com/kmpgen/kmpgen/internal/testkit/testenv"
)

func literals(fold bool, patterns ...string) *automaton.Automaton {
	return oracle.Case{Patterns: automaton.Literals(patterns...), Fold: fold}.Automaton()
}

func render(t *testing.T, a *automaton.Automaton, opts Options) []byte {
	t.Helper()
	if opts.Format != DOT && opts.Format != Mermaid && opts.Format != TikZ {
		testenv.Tool(t, "dot")
	}
	out, err := Render(t.Context(), a, opts)
	if err != nil {
		t.Fatal(err)
	}
	return out
}

// An element is a state or an edge as Graphviz drew it.
type element struct {
	ID      string   `xml:"id,attr"`
	Text    []string `xml:"text"`
	Circles []struct {
		X float64 `xml:"cx,attr"`
		Y float64 `xml:"cy,attr"`
	} `xml:"ellipse"`
	Path struct {
		Colour string `xml:"stroke,attr"`
		Dashes string `xml:"stroke-dasharray,attr"`
	} `xml:"path"`
}

// drawn returns the elements of the SVG by id.
func drawn(t *testing.T, a *automaton.Automaton, opts Options) map[string]element {
	t.Helper()
	opts.Format = SVG
	var svg struct {
		Elements []element `xml:"g>g"`
	}
	if err := xml.Unmarshal(render(t, a, opts), &svg); err != nil {
		t.Fatal(err)
	}
	byID := map[string]element{}
	for _, e := range svg.Elements {
		byID[e.ID] = e
	}
	return byID
}

var slides = []*automaton.Automaton{
	literals(false, "ababac"), literals(false, "GCAGAGAG"), literals(false, "aaaa"), literals(false, "\x89PNG\r\n\x1a\n"),
	literals(false, "the theory of things"), literals(true, "Error"), literals(false, "\"\\n \n&<"),
	literals(false, "&amp;\\N\\G\x00é</script>"), literals(false, "he", "she", "his", "hers"),
}

func TestGraphvizDrawsTheAutomatonInARow(t *testing.T) {
	for _, a := range slides[:len(slides)-1] {
		elements := drawn(t, a, Options{})
		for s := range a.States() {
			state, previous := elements[fmt.Sprint("s", s)], elements[fmt.Sprint("s", max(s-1, 0))]
			if got, want := strings.Join(state.Text, ""), fmt.Sprint(s)+quote.Bytes(a.Prefix(s)); s > 0 && got != want {
				t.Errorf("state %d reads %q, want %q", s, got, want)
			}
			if here, before := state.Circles[0], previous.Circles[0]; s > 0 && !(here.Y == before.Y && here.X > before.X || here.X == before.X && here.Y > before.Y) {
				t.Errorf("state %d is at %v, after %v", s, here, before)
			}
			if (len(state.Circles) == 2) != (s == a.States()-1) {
				t.Errorf("state %d has %d circles", s, len(state.Circles))
			}
			labels := map[int][]string{}
			for c := 255; c >= 0; c-- {
				labels[a.Step(s, byte(c))] = append(labels[a.Step(s, byte(c))], quote.Byte(byte(c)))
			}
			delete(labels, 0)
			for next := range a.States() {
				if got, want := strings.Join(elements[fmt.Sprintf("e%d-%d", s, next)].Text, ""), strings.Join(labels[next], ","); got != want {
					t.Errorf("edge %d to %d reads %q, want %q", s, next, got, want)
				}
			}
		}
	}
}

func TestViews(t *testing.T) {
	for view, want := range map[View]string{Trie: "e0-1 e1-2", DFA: "e0-1 e1-1 e1-2 e2-1", Fail: "e0-1 e1-2 f1 f2", Both: "e0-1 e1-1 e1-2 e2-1 f1 f2"} {
		ids := slices.Sorted(maps.Keys(drawn(t, literals(false, "ab"), Options{View: view})))
		if got := strings.Join(slices.DeleteFunc(ids, func(id string) bool { return !strings.ContainsAny(id[:1], "ef") || id[1] > '9' }), " "); got != want {
			t.Errorf("view %s has %s, want %s", view, got, want)
		}
	}
}

func TestCaptions(t *testing.T) {
	set := literals(false, "he", "she", `<é&\N`+"\u202e")
	for s, want := range map[int]string{5: "5|he", 8: "8|she|also [he]", 7: "7|<é", 11: `11|<é&\\N`, 12: `12|<é&\\N\xe2`} {
		if got := strings.Join(drawn(t, set, Options{})[fmt.Sprint("s", s)].Text, "|"); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
	for _, format := range []Format{DOT, Mermaid} {
		if out := string(render(t, set, Options{Format: format, Bare: true})); strings.Contains(out, "she") || strings.Contains(out, "left out") {
			t.Errorf("a bare picture has captions or a legend:\n%s", out)
		}
	}
}

func TestBracketsInCaptions(t *testing.T) {
	elements := drawn(t, literals(false, "]]>", "q"), Options{})
	for s, want := range []string{"0|ε", "1|]", "2|q", "3|]]", "4|]]>"} {
		if got := strings.Join(elements[fmt.Sprint("s", s)].Text, "|"); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestCharacters(t *testing.T) {
	elements := drawn(t, literals(false, "колокол"), Options{Chars: true})
	for id, want := range map[string]string{"s7": "7|колокол", "s8": "", "e6-7": "л", "e7-4": "о", "e4-5": "к"} {
		if got := strings.Join(elements[id].Text, "|"); got != want {
			t.Errorf("%s reads %q, want %q", id, got, want)
		}
	}
}

func TestPathIsHighlighted(t *testing.T) {
	for view, want := range map[View][]string{
		DFA:  {"e0-1", "e1-2", "e2-3", "e3-0"},
		Fail: {"e0-1", "e1-2", "e2-3", "f1", "f3"},
	} {
		var red []string
		for id, e := range drawn(t, slides[0], Options{View: view, Text: []byte("abax")}) {
			if e.Path.Colour == pathColour {
				red = append(red, id)
			}
			if (e.Path.Dashes != "") != (id[0] == 'f') {
				t.Errorf("view %s: %s has dashes %q", view, id, e.Path.Dashes)
			}
		}
		if slices.Sort(red); !slices.Equal(red, want) {
			t.Errorf("view %s highlights %v, want %v", view, red, want)
		}
	}
}

func TestSetShowsNamesAndMasks(t *testing.T) {
	a := oracle.Case{Patterns: []automaton.Pattern{
		{Name: `<b>"&lt;\N`, Bytes: []byte("he")}, {Name: "Wild", Bytes: []byte("x.she\x40"), Mask: []byte("\xff\x00\xff\xff\xff\xf0")},
	}}.Automaton()
	want := []string{"5", "she", "[Wild]", "mask before: \"x\" ??", "mask after: 4?", `[<b>"&lt;\N]`}
	if got := drawn(t, a, Options{})["s5"].Text; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestTitle(t *testing.T) {
	long := strings.Repeat("x", 70)
	for want, names := range map[string][]string{
		"GIF, PNG": {"GIF", "GIF", "PNG"}, long + long: {long + long}, "a, " + long + " and 2 more": {"a", long, "too long now", "b"},
	} {
		var patterns []pagePattern
		for _, name := range names {
			patterns = append(patterns, pagePattern{Name: name})
		}
		if got := title(patterns); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestFormats(t *testing.T) {
	for format, start := range map[Format]string{DOT: "digraph", Mermaid: "flowchart", TikZ: "% A state diagram", SVG: "<?xml", PNG: "\x89PNG", PDF: "%PDF", HTML: "<!DOCTYPE"} {
		if out := render(t, slides[8], Options{Format: format}); !bytes.HasPrefix(out, []byte(start)) {
			t.Errorf("%s starts %.20q", format, out)
		}
	}
}

func TestDOTIsStableAndValid(t *testing.T) {
	t.Parallel()
	dir := testenv.NewDir(t)
	for seed := range uint64(testenv.Seeds(12)) {
		c := oracle.Random(seed)
		opts := Options{Format: DOT, View: []View{DFA, Fail, Both}[seed%3], Text: c.Texts[2]}
		source := render(t, c.Automaton(), opts)
		if !bytes.Equal(source, render(t, c.Automaton(), opts)) {
			t.Errorf("%s: two runs differ", c.Name)
		}
		dir.Write("g.dot", string(source))
		dir.Run(testenv.Tool(t, "nop"), "-p", "g.dot") // Graphviz's parser, without a layout
	}
}

func TestRefusals(t *testing.T) {
	long := literals(false, strings.Repeat("ab", 1000))
	dir := testenv.NewDir(t)
	dir.Write("g.dot", string(render(t, long, Options{Format: DOT, Text: []byte("a\"\\")})))
	// Besides the states and the start: 2000 edges forward, 1001 back, and two on the path.
	if counts := strings.Fields(dir.Run(testenv.Tool(t, "gc"), "g.dot")); counts[0] != "2002" || counts[1] != "3004" {
		t.Errorf("Graphviz counts %v", counts)
	}
	if _, err := Render(t.Context(), long, Options{Format: SVG}); err == nil || !strings.Contains(err.Error(), "the limit is 200") {
		t.Errorf("2001 states: %v", err)
	}
	t.Setenv("PATH", "")
	if _, err := Render(t.Context(), slides[0], Options{Format: PNG}); err != errNoGraphviz {
		t.Errorf("without dot: %v", err)
	}
}

func TestMermaidLimits(t *testing.T) {
	for _, tt := range []struct {
		a    *automaton.Automaton
		want string
	}{
		{literals(false, strings.Repeat("a", 499)), "has 501 edges, over its limit of 500"},
		{literals(false, strings.Repeat("<{[(", 80)), "limit of 50,000"},
		{slides[0], ""},
	} {
		got := ""
		render(t, tt.a, Options{Format: Mermaid, Warn: func(message string) { got = message }})
		if !strings.Contains(got, tt.want) || (got == "") != (tt.want == "") {
			t.Errorf("%d states: warning %q, want %q", tt.a.States(), got, tt.want)
		}
	}
}
