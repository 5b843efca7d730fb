package pattern_test

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"regexp/syntax"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/kmpgen/kmpgen/internal/yara/pattern"
	"github.com/kmpgen/kmpgen/rules"
)

func TestParse(t *testing.T) {
	for source, want := range map[string]string{
		`/a(b|cd)+?/`:  `a(?:b|cd){1,}?`,
		`/\x41{,2}}/`:  `A{0,2}\}`,
		`/[]-a]\p/`:    `[\-\]a]p`,
		`/[^\D5]k/i`:   `[0-46-9][Kk]`,
		`/^\s{2 ,3}$/`: `\A[\t-\r ]{2,3}\z`,
	} {
		if got := pattern.Parse(source).String(); got != want {
			t.Errorf("%s: got %s, want %s", source, got, want)
		}
	}
}

func TestEndings(t *testing.T) {
	var got []string
	for _, ending := range pattern.Endings(pattern.Parse(`/a+(b|c(d|e)|f+)/`)) {
		got = append(got, fmt.Sprint(ending.Head, " ", ending.Repeat != nil))
	}
	if want := "a{1,}b false, a{1,}c(?:d|e) false, a{1,}(?:) true"; strings.Join(got, ", ") != want {
		t.Errorf("got %q, want %s", got, want)
	}
}

// ends returns each offset at which a match of re from one of some starts can end, by trying every way.
func ends(re *syntax.Regexp, b []byte, starts map[int]bool) map[int]bool {
	reached := map[int]bool{}
	switch re.Op {
	case syntax.OpConcat:
		for _, sub := range re.Sub {
			starts = ends(sub, b, starts)
		}
		return starts
	case syntax.OpAlternate:
		for _, sub := range re.Sub {
			maps.Copy(reached, ends(sub, b, starts))
		}
	case syntax.OpRepeat:
		for n := 0; n <= re.Min+len(b) && (re.Max < 0 || n <= re.Max) && len(starts) > 0; n++ {
			if n >= re.Min {
				maps.Copy(reached, starts)
			}
			starts = ends(re.Sub[0], b, starts)
		}
	default:
		for at := range starts {
			if length, ok := leafLength(re, b, at); ok {
				reached[at+length] = true
			}
		}
	}
	return reached
}

func leafLength(re *syntax.Regexp, b []byte, at int) (int, bool) {
	char := func(i int) rune {
		if i < 0 || i >= len(b) {
			return -1
		}
		return rune(b[i])
	}
	switch re.Op {
	case syntax.OpLiteral:
		for i, r := range re.Rune {
			if char(at+i) != r {
				return 0, false
			}
		}
		return len(re.Rune), true
	case syntax.OpCharClass:
		for bounds := range slices.Chunk(re.Rune, 2) {
			if bounds[0] <= char(at) && char(at) <= bounds[1] {
				return 1, true
			}
		}
		return 0, false
	case syntax.OpBeginText:
		return 0, at == 0
	case syntax.OpEndText:
		return 0, at == len(b)
	}
	isBoundary := syntax.IsWordChar(char(at-1)) != syntax.IsWordChar(char(at))
	return 0, isBoundary == (re.Op == syntax.OpWordBoundary)
}

// FuzzStarts compares the matches of a rule's string, narrow and wide, with trying every way at every offset.
func FuzzStarts(f *testing.F) {
	const text = "abbcabcdxy-\n\xe9 ef]bc\n abbbbc cdcd aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaabc 1234 ef"
	for _, body := range []string{
		`ab+c`, `(ab|c[d-f]){2,}?xy`, `[^a]\W\xe9`, `[]-a]bc\n`, `(a|)b{2 ,3}`, `.*cd|ef`, `[^\w\W]`, `\b\w+bc\b`, `^ab|ef$`,
		`\d{3}`, `x*`, `[a-c]{4}\B`,
	} {
		f.Add(body, []byte(text), false)
		f.Add(body, []byte(text), true)
	}
	f.Fuzz(compareStarts)
}

// TestSeededStarts tries expressions with few literals, which are found by their fragments and their runs.
func TestSeededStarts(t *testing.T) {
	pieces := strings.Fields(`a b z ab . \d \w [aA] [bz1] \b (a|b) (ab|zb) (z|a1z) (az|) a? b+ z* \d{3} \w{9} a{17} (ab){2,3}`)
	for seed := range uint64(1500) {
		rng := rand.New(rand.NewPCG(seed, 0))
		body, text := "", []byte{}
		for range 1 + rng.IntN(5) {
			body += pieces[rng.IntN(len(pieces))]
		}
		for len(text) < 150 {
			word := []string{"a", "b", "z", "ab", "1", "A", "a1z", "-", "\n"}[rng.IntN(9)]
			text = append(text, strings.Repeat(word, []int{1, 1, 1, 1, 2, 3, 18}[rng.IntN(7)])...)
		}
		compareStarts(t, body, text, seed%2 == 0)
	}
}

func compareStarts(t *testing.T, body string, text []byte, isWide bool) {
	source, input := "/"+body+"/", slices.Clone(text)
	if isWide {
		source += " wide"
		input = nil
		for _, c := range text {
			input = append(input, c, 0)
		}
	}
	set, err := rules.Compile("rule r { strings: $a = "+source+" condition: #a >= 0 }", rules.Options{})
	isSimple := len(body) < 30 && !strings.ContainsAny(body, "/\n") && !strings.Contains(body, ".{")
	if err != nil || len(text) > 200 || !isSimple {
		return
	}
	var got, want []int
	result := set.Scan(input)
	if result.Undecided != nil {
		return
	}
	for _, found := range result.Matches[0].Strings {
		if at := int(found.Offset); !isWide || at%2 == 0 {
			got = append(got, at*len(text)/len(input))
		}
	}
	for at := range text {
		if len(ends(pattern.Parse("/"+body+"/"), text, map[int]bool{at: true})) > 0 {
			want = append(want, at)
		}
	}
	if !slices.Equal(got, want) {
		t.Errorf("%s in %s starts at %v, want %v", source, strconv.Quote(string(text)), got, want)
	}
}
