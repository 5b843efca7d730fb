package lexer

import (
	"regexp/syntax"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/kmpgen/kmpgen/internal/regex"
	"github.com/kmpgen/kmpgen/internal/regex/flow"
)

// An automaton that spells each keyword has a state for each letter, and each of those states has to be ready for the
// rest of a name too. But a keyword is also a name. So the automaton can do without the keyword, as long as each name
// that it finds is then looked up.

// A Keyword is a text whose line is left out of the automaton.
type Keyword struct {
	Text  string
	Folds bool // The text is ASCII in lower case, and stands for every case.
	Line  int
}

// chars returns the characters that may stand at each place of the keyword.
func (k Keyword) chars() (sets []flow.Chars) {
	for _, r := range k.Text {
		sets = append(sets, flow.Variants(r, k.Folds))
	}
	return sets
}

// splitKeywords builds the automaton without the lines that can be looked up. It starts without all lines of mere
// words, and puts back those that the rest of the automaton does not stand in for.
func (p *Plan) splitKeywords(lines []Line) {
	words := make([][]Keyword, len(lines))
	trees := slices.Clone(p.Trees)
	for n, line := range lines {
		if words[n] = keywordsOf(line, n); words[n] != nil {
			trees[n] = &syntax.Regexp{Op: syntax.OpNoMatch}
		}
	}
	for isSettled := false; !isSettled; {
		if p.Graph = flow.NewTokens(trees); p.Graph == nil {
			return
		}
		p.Keywords, p.IsHost, isSettled = nil, make([]bool, len(lines)), true
		for n := range lines {
			for _, k := range words[n] {
				if !p.addKeyword(k, lines) {
					words[n], trees[n], isSettled = nil, p.Trees[n], false
					break
				}
			}
		}
	}
}

// addKeyword enters a keyword, unless an earlier line always takes its text. It reports false if the keyword has to be
// part of the automaton.
func (p *Plan) addKeyword(k Keyword, lines []Line) bool {
	hosts, isAlwaysToken := p.Graph.Winners(k.chars())
	if !isAlwaysToken || hosts == nil {
		return false
	}
	hides := func(earlier Keyword) bool {
		return earlier.Folds && strings.EqualFold(earlier.Text, k.Text) || earlier.Text == k.Text && !k.Folds
	}
	if slices.Max(hosts) < k.Line || slices.ContainsFunc(p.Keywords, hides) {
		return true
	}
	if slices.ContainsFunc(hosts, func(host int) bool { return host < k.Line || lines[host].Name == Skipped }) {
		return false
	}
	for _, host := range hosts {
		p.IsHost[host] = true
	}
	p.Keywords = append(p.Keywords, k)
	return true
}

// keywordsOf returns the texts that line n matches, if those are a few words and nothing else.
func keywordsOf(line Line, n int) (keywords []Keyword) {
	source := line.Source
	for strings.HasPrefix(source, "(?i)") {
		source = strings.TrimPrefix(source, "(?i)")
	}
	folds := source != line.Source
	tree, err := syntax.Parse(source, syntax.Perl)
	if err != nil || line.Name == Skipped || strings.Contains(strings.ReplaceAll(source, "(?:", ""), "(?") {
		return nil
	}
	for _, text := range regex.Words(tree, false) {
		isOdd := func(r rune) bool { return r == utf8.RuneError || folds && r >= utf8.RuneSelf }
		if !strings.ContainsFunc(text, unicode.IsLetter) || strings.ContainsFunc(text, isOdd) {
			return nil
		}
		if folds {
			text = strings.ToLower(text)
		}
		keywords = append(keywords, Keyword{text, folds, n})
	}
	return keywords
}
