package suite

import (
	"bytes"
	"strings"

	bobusumisu "github.com/BobuSumisu/aho-corasick"
	coregx "github.com/coregx/ahocorasick"
	petar "github.com/petar-dambovaliev/aho-corasick"
)

// A library is another Go package, built for some literals. The zero value stands for one that
// cannot take part.
type library struct {
	count    func([]byte) int // every occurrence
	contains func([]byte) bool
}

var goLibraries = map[string]func(literals []string) library{
	"BobuSumisu": func(literals []string) library {
		trie := bobusumisu.NewTrieBuilder().AddStrings(literals).Build()
		return library{func(b []byte) (n int) {
			trie.Walk(b, func(_, _, _ int64) bool { n++; return true })
			return n
		}, func(b []byte) (found bool) {
			trie.Walk(b, func(_, _, _ int64) bool { found = true; return false })
			return found
		}}
	},
	"petar": func(literals []string) library {
		builder := petar.NewAhoCorasickBuilder(petar.Opts{MatchKind: petar.StandardMatch, DFA: true})
		ac := builder.Build(literals)
		return library{func(b []byte) (n int) {
			for it := ac.IterOverlappingByte(b); it.Next() != nil; {
				n++
			}
			return n
		}, func(b []byte) bool { return ac.IterByte(b).Next() != nil }}
	},
	"coregx": func(literals []string) library {
		ac, err := coregx.NewBuilder().AddStrings(literals).Build()
		if err != nil {
			return library{}
		}
		return library{func(b []byte) int { return len(ac.FindAllOverlapping(b)) }, ac.IsMatch}
	},
}

func lowered(texts []string) (all []string) {
	for _, text := range texts {
		all = append(all, strings.ToLower(text))
	}
	return all
}

// folded returns b as a library gets it. Not all can ignore case, so each is given lower case, at no cost.
func (j *job) folded(b []byte) []byte {
	b = bytes.Clone(b)
	for i, c := range b {
		if j.FoldCase && 'A' <= c && c <= 'Z' {
			b[i] += 'a' - 'A'
		}
	}
	return b
}

func (j *job) library(name string) library {
	literals := j.Literals()
	if literals == nil {
		return library{}
	}
	for i, text := range literals {
		literals[i] = string(j.folded([]byte(text)))
	}
	return goLibraries[name](literals)
}

func (l library) countEvery(j *job) func() int {
	if l.count == nil {
		return nil
	}
	text := j.folded(j.Text)
	return func() int { return l.count(text) }
}

func (l library) containsEach(j *job, lines [][]byte) func() int {
	if l.contains == nil {
		return nil
	}
	var own [][]byte
	text := j.folded(bytes.Join(lines, nil))
	for _, line := range lines {
		own, text = append(own, text[:len(line)]), text[len(line):]
	}
	return func() (n int) {
		for _, line := range own {
			if l.contains(line) {
				n++
			}
		}
		return n
	}
}
