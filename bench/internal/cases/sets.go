package cases

import (
	"bytes"
	"fmt"
	"maps"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/kmpgen/kmpgen/automaton"
)

// A Set is a large set of the kind that programs really search for: of mixed lengths, with
// shared beginnings and ends, and like the text that it is run on.
type Set struct {
	Label, Haystack string
	Patterns        []string
	Fold            bool
}

// RealSets draws sets from the Go installation.
func RealSets() ([]Set, error) {
	root, err := GoRoot()
	if err != nil {
		return nil, err
	}
	src := filepath.Join(root, "src")
	names, err := harvest(src, "[c-e]*/*/*.go", `(?m)^(?:func|type) (\w{3,})`)
	if err != nil {
		return nil, err
	}
	messages, err := harvest(src, "*/*/*.go", `(?:errors\.New|fmt\.Errorf)\("([^"%\\]{8,})`)
	if err != nil {
		return nil, err
	}
	words, err := harvest(src, "[a-m]*/*.go", `// (?:\w+ ){2}([a-z]{3,9}) `)
	if err != nil {
		return nil, err
	}
	paths, _ := filepath.Glob(filepath.Join(src, "*/*/*.go"))
	for i, path := range paths {
		paths[i] = filepath.ToSlash(path[len(src)+1:])
	}
	return []Set{
		{"300 identifiers, -i", "code", spaced(names, 300), true},
		{"1,500 error messages, -i", "html", spaced(messages, 1500), true},
		{"1,500 file paths", "binary", spaced(paths, 1500), false},
		{"1,000 common words, -i", "prose", spaced(words, 1000), true},
	}, nil
}

// harvest returns, in order, the different texts that the group of expr has in some files.
func harvest(dir, glob, expr string) ([]string, error) {
	paths, _ := filepath.Glob(filepath.Join(dir, glob))
	found, re := map[string]bool{}, regexp.MustCompile(expr)
	for _, path := range paths {
		data, err := os.ReadFile(path)
		if err != nil {
			return nil, err
		}
		for _, m := range re.FindAllSubmatch(data, -1) {
			found[string(m[1])] = true
		}
	}
	if len(found) == 0 {
		return nil, fmt.Errorf("the Go installation has no src/%s", glob)
	}
	return slices.Sorted(maps.Keys(found)), nil
}

// spaced returns up to n evenly spaced picks.
func spaced(all []string, n int) (picks []string) {
	n = min(n, len(all))
	for i := range n {
		picks = append(picks, all[i*len(all)/n])
	}
	return picks
}

// unfinished returns a text made to defeat the filters of a set: its patterns in a seeded
// order, each without its last byte.
func unfinished(patterns []automaton.Pattern) (text []byte) {
	rng := rand.New(rand.NewPCG(1, 0))
	for len(text) < mib {
		p := patterns[rng.IntN(len(patterns))].Bytes
		text = append(text, p[:max(len(p)-1, 1)]...)
	}
	return text[:mib]
}

// logLines returns seeded lines of a server's log. One in fifty has one of the secrets.
func logLines(secrets []string) []byte {
	rng := rand.New(rand.NewPCG(1, 0))
	pick := func(choices string) string { all := strings.Fields(choices); return all[rng.IntN(len(all))] }
	var log bytes.Buffer
	for log.Len() < mib {
		fmt.Fprintf(&log, "time=2024-05-%02dT%02d:%02d:%02dZ level=%s msg=%s method=%s path=/api/%s/%d status=%s "+
			"took=%dms",
			1+rng.IntN(28), rng.IntN(24), rng.IntN(60), rng.IntN(60), pick("INFO INFO WARN DEBUG"),
			pick("request retry cached served"),
			pick("GET GET POST PUT"), pick("users orders sessions items"), rng.IntN(1e6), pick("200 200 204 404 500"),
			rng.IntN(900))
		if rng.IntN(50) == 0 {
			log.WriteString(" token=" + secrets[rng.IntN(len(secrets))])
		}
		log.WriteByte('\n')
	}
	return log.Bytes()
}

// tokens returns n seeded secrets of 16 to 40 bytes.
func tokens(n int) (all []string) {
	const alphabet = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789"
	rest := random(6, alphabet)
	for i := range n {
		all = append(all, string(rest[40*i:][:16+i*7%25]))
	}
	return all
}

// parts returns text with a boundary after every few kilobytes.
func parts(text []byte, boundary string) []byte {
	return bytes.Join(slices.Collect(slices.Chunk(text, 4000)), []byte(boundary))
}

// withWildcards returns the texts with a few wildcards each, at seeded places.
func withWildcards(texts []string) []automaton.Pattern {
	rng, patterns := rand.New(rand.NewPCG(1, 0)), automaton.Literals(texts...)
	for i := range patterns {
		p := &patterns[i]
		p.Mask = bytes.Repeat([]byte{0xFF}, len(p.Bytes))
		clear(p.Mask[3+rng.IntN(len(p.Mask)-8):][:1+rng.IntN(4)])
	}
	return patterns
}

// Russian returns seeded words of Russian syllables, the commonest first, and a text of them in
// which every sentence starts with a capital.
func Russian() (words []string, text []byte) {
	rng := rand.New(rand.NewPCG(1, 0))
	consonants, vowels := []rune("нннтттссррввллккмдпзбгчхжш"), []rune("ооооеееаааииуяыюё")
	for len(words) < 5000 {
		word := ""
		for range 1 + min(len(words)/50, 2) + rng.IntN(2) {
			word += string(consonants[rng.IntN(len(consonants))]) + string(vowels[rng.IntN(len(vowels))])
		}
		words = append(words, word)
	}
	for zipf := rand.NewZipf(rng, 1.1, 3, uint64(len(words)-1)); len(text) < mib; text = append(text, ".\n"...) {
		word := words[zipf.Uint64()]
		text = append(text, strings.ToUpper(word[:2])+word[2:]...)
		for range rng.IntN(12) {
			text = append(text, " "+words[zipf.Uint64()]...)
		}
	}
	return words, text
}

// Chinese returns seeded words of two or three Han characters, the commonest first, and a text of them without spaces.
func Chinese() (words []string, text []byte) {
	rng := rand.New(rand.NewPCG(1, 0))
	alphabet := rng.Perm(0x9FA5 - 0x4E00)[:3000]
	characters := rand.NewZipf(rng, 1.05, 10, uint64(len(alphabet)-1))
	for len(words) < 5000 {
		word := ""
		for range 2 + rng.IntN(2) {
			word += string(rune(0x4E00 + alphabet[characters.Uint64()]))
		}
		words = append(words, word)
	}
	for zipf := rand.NewZipf(rng, 1.1, 3, uint64(len(words)-1)); len(text) < mib; text = append(text, "。\n"...) {
		for range 1 + rng.IntN(8) {
			text = append(text, words[zipf.Uint64()]...)
		}
	}
	return words, text
}
