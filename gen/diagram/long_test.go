//go:build long

package diagram

import (
	"bytes"
	"maps"
	"math/rand/v2"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/kmpgen/kmpgen/automaton"
	"github.com/kmpgen/kmpgen/internal/testkit/oracle"
)

func TestNothingCollides(t *testing.T) {
	t.Parallel()
	for i, a := range figures() {
		for _, view := range []View{DFA, Fail, Both, Trie} {
			opts := Options{View: view, Bare: i%7 == 6}
			if i%3 == 2 {
				opts.Text = slices.Concat(a.Pattern(0).Bytes[:2], []byte("-"), a.Pattern(a.Patterns()-1).Bytes)
			}
			l := laidOut(t, a, opts)
			if what := collision(l); what != "" {
				t.Errorf("figure %d, %q, view %s: %s", i, a.Pattern(0).Bytes, view, what)
			}
			if width := 2 * l.upright(l.bounds()).halfWidth; width > maxWidth+150 {
				t.Errorf("figure %d, %q, view %s: %d points wide", i, a.Pattern(0).Bytes, view, width)
			}
		}
	}
}

// figures returns automata of up to about 30 states, which must all be fit for a textbook.
func figures() []*automaton.Automaton {
	all := slices.Clone(slides)
	for _, words := range []string{
		"abracadabra", "колокол", "上海自来水", "abaababaabaababaababa", "abacabadabacabaeabacabadabacab", "a ab bab bc bca c caa",
		"announce annual annually nuance cell", "aa aaa ab", "GET POST PUT PATCH DELETE HEAD", "кот ток отк", "authorization: thorough",
	} {
		all = append(all, literals(false, strings.Fields(words)...))
	}
	all = append(all, literals(true, "Content-Length"), literals(true, "error", "Warn", "or"), oracle.Case{Patterns: []automaton.Pattern{
		{Name: "WebP", Bytes: []byte("RIFF....WEBP"), Mask: []byte("\xff\xff\xff\xff\x00\x00\x00\x00\xff\xff\xff\xff")},
		{Name: "Tar", Bytes: []byte("ustar"), Anchored: true, Offset: 257}, {Name: "us", Bytes: []byte("us"), FullWord: true}, {Bytes: []byte("\x00\x00\x01")},
	}}.Automaton())
	rng := rand.New(rand.NewPCG(1, 0))
	for i := range 24 {
		words := make([]string, 1+i%4)
		for j := range words {
			for range 2 + rng.IntN(12/len(words)+2) {
				words[j] += string("abc\x01"[rng.IntN(2+i%3)])
			}
		}
		all = append(all, literals(i%5 == 0, words...))
	}
	return all
}

func TestFramesLineUp(t *testing.T) {
	size := regexp.MustCompile(`<svg [^>]*>\s*<g [^>]*>`)
	for _, a := range []*automaton.Automaton{slides[0], slides[8]} {
		text := []byte("ushxababacs")
		var firstSize []byte
		var first map[string]element
		for step := range len(text) + 1 {
			opts := Options{Format: SVG, Text: text, Frame: &Frame{step}}
			elements, frameSize := drawn(t, a, opts), size.Find(render(t, a, opts))
			maps.DeleteFunc(elements, func(_ string, e element) bool { return e.Circles == nil })
			if step == 0 {
				first, firstSize = elements, frameSize
			}
			if len(elements) < a.States() || !reflect.DeepEqual(elements, first) {
				t.Errorf("step %d has the states %v, and step 0 has %v", step, elements, first)
			}
			if frameSize == nil || !bytes.Equal(frameSize, firstSize) {
				t.Errorf("step %d starts with %s, and step 0 with %s", step, frameSize, firstSize)
			}
		}
	}
}
