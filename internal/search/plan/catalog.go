package plan

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/kmpgen/kmpgen/automaton"
	"github.com/kmpgen/kmpgen/internal/search/fold"
	"github.com/kmpgen/kmpgen/internal/search/verify"
)

// A Catalog describes the patterns as a whole.
type Catalog struct {
	Total   int    `doc:"the number of patterns"`
	Longest int    `doc:"the length of the longest pattern"`
	Name    string `doc:"what the pattern is called"`

	// Named says that some pattern is called by something other than its text.
	Named bool

	// Forms says that some signature has several forms, each of which counts as a pattern.
	Forms      bool
	FirstForms []int32 `doc:"has the first pattern of each signature."`

	// Far says that a few keys end much further from the start of their match than the others.
	Far        bool
	Near       int `doc:"the bytes from the start of a match within which most keys end"`
	Furthest   int `doc:"the bytes from the start of a match within which every key ends"`
	LongestKey int `doc:"the length of the longest key"`

	History int `doc:"the most bytes that a stream searches again"`

	// MaxUndecided allows for a whole match that waits for the character after it.
	MaxUndecided int `doc:"the most bytes at the end of an input that more input can affect"`
}

// isFixed reports whether a byte with this mask is known, apart from its case.
func isFixed(mask byte) bool {
	return mask == 0xFF || mask == verify.LetterMask || mask == verify.ScriptMask
}

// A maskedText is some bytes, with a mask of the bits that must match in each.
type maskedText struct{ text, mask string }

func (f maskedText) slice(from, to int) maskedText {
	return maskedText{f.text[from:to], f.mask[from:to]}
}

// describe fills in the catalog, and chooses the keys and the checks.
func (p *Plan) describe(patterns []automaton.Pattern, opts Options) {
	p.Case = fold.New()
	p.Verify.Case = p.Case
	p.Verify.WholeWords = opts.WholeWords
	p.Verify.Anchored = len(patterns) > 0

	texts := p.textsOf(patterns, opts)
	entries := make([]verify.Entry, len(patterns))
	steps := map[int][]step{}
	named := map[string]int{}
	signature := 0
	anyWildcards := len(opts.Steps) > 0
	for i := range patterns {
		pattern := &patterns[i]
		if n, ok := named[pattern.Name]; ok {
			signature = n
		} else if pattern.Name != "" || !pattern.Alternative || i == 0 {
			signature = len(p.FirstForms)
			p.FirstForms = append(p.FirstForms, int32(p.Total))
			if pattern.Name != "" {
				named[pattern.Name] = signature
			}
		}
		entries[i] = p.newEntry(pattern, signature)
		longest := len(pattern.Bytes)
		for _, choices := range opts.Steps[i] {
			s := step(p.textsOf(choices, opts))
			_, most := s.lengths()
			longest += most - len(s[0].text)
			steps[i] = append(steps[i], s)
		}
		p.Total += countForms(steps[i])
		p.Longest = max(p.Longest, longest)
		anyWildcards = anyWildcards || hasWildcards(pattern)
	}
	p.Case.ListLetters()
	p.Forms = len(p.FirstForms) < p.Total
	if p.Total == 1 {
		p.Name = patterns[0].String()
	}

	if anyWildcards {
		p.gather(entries, texts, steps)
	} else {
		for i := range entries {
			p.enterLiteral(&entries[i], texts[i])
		}
		p.Verify.Patterns = entries
	}
	p.Verify.ChooseChecks()
	p.measure()
}

func hasWildcards(pattern *automaton.Pattern) bool {
	return slices.ContainsFunc(pattern.Mask, func(mask byte) bool { return mask != 0xFF })
}

// newEntry returns the entry of the next pattern, with its name and its conditions, and notes how far it reaches.
func (p *Plan) newEntry(pattern *automaton.Pattern, signature int) verify.Entry {
	e := verify.Entry{
		FullWord:  pattern.FullWord,
		Wide:      pattern.Wide && (pattern.FullWord || p.Verify.WholeWords),
		Anchored:  pattern.Anchored,
		Signature: signature,
		Number:    p.Total,
		FromFile:  pattern.Origin != "",
	}
	if pattern.Name != "" || pattern.Hex != "" || hasWildcards(pattern) {
		e.Name = pattern.String()
	}
	if e.Anchored {
		e.Offset = pattern.Offset
		p.Verify.Reach = max(p.Verify.Reach, pattern.Offset+int64(len(pattern.Bytes)))
	} else {
		p.Verify.Anchored = false
	}
	return e
}

// textsOf returns the masked text of each pattern, and notes the letters that fold.
func (p *Plan) textsOf(patterns []automaton.Pattern, opts Options) []maskedText {
	texts := make([]maskedText, len(patterns))
	var text, mask []byte
	for n, pattern := range patterns {
		pattern.FoldCase = pattern.FoldCase || (opts.FoldCase || opts.FoldUnicode) && !pattern.KeepCase
		text = append(text[:0], pattern.Bytes...)
		mask = append(mask[:0], pattern.Mask...)
		for len(mask) < len(text) {
			mask = append(mask, 0xFF)
		}
		if pattern.FoldCase || pattern.Mask != nil {
			p.foldASCII(&pattern, text, mask)
		}
		if opts.FoldUnicode && !pattern.Wide && !pattern.KeepCase {
			p.foldUnicode(&pattern, text, mask)
		}
		both := string(append(text, mask...)) // One allocation serves the two strings.
		texts[n] = maskedText{both[:len(text)], both[len(text):]}
	}
	return texts
}

// foldASCII clears the bits of text that are wildcards, and takes the case bit out of the mask of each letter.
func (p *Plan) foldASCII(pattern *automaton.Pattern, text, mask []byte) {
	for i := range text {
		text[i] &= mask[i]
		mayBeLetter := mask[i] == 0xFF && fold.IsLetter(text[i]) || mask[i] == 0xF0 && fold.IsLetter(text[i]+1)
		if mayBeLetter && pattern.Folds(i) {
			mask[i] &^= fold.CaseBit
			p.Case.AddASCII()
		}
	}
}

// foldUnicode gives [verify.ScriptMask] to the bytes of each letter outside ASCII that has another case.
func (p *Plan) foldUnicode(pattern *automaton.Pattern, text, mask []byte) {
	for i := range text {
		r, size := utf8.DecodeRune(text[i:])
		inHex := i+size <= len(pattern.InHex) && slices.Contains(pattern.InHex[i:i+size], true)
		isExact := strings.HasPrefix("\xff\xff\xff\xff", string(mask[i:i+size]))
		if size > 1 && !inHex && isExact && fold.OtherCase(r) != r {
			p.Case.AddLetter(r)
			copy(mask[i:i+size], "\xc0\xc0\xc0\xc0")
		}
	}
}

// enterLiteral describes a pattern of a set that has no wildcards. The key is the whole pattern, so that the search
// is linear. Only padding at the start is left out, because padding in the input would pass the prefilters.
func (p *Plan) enterLiteral(e *verify.Entry, f maskedText) {
	if p.Total > 1 && !p.Verify.Anchored {
		e.Lead = padding(f.text)
	}
	p.enter(e, f)
}

// enter gives e its text, and says how the text is to be checked. The key of e has been chosen.
func (p *Plan) enter(e *verify.Entry, t maskedText) {
	// The automaton settles a pattern that is all key, unless a byte has case variants that must not match.
	settled := e.Lead+e.Trail == 0
	needsMask := false
	for i := range len(t.mask) {
		if t.mask[i] == 0xFF {
			settled = settled && (!p.Case.HasVariant(t.text[i]) || p.isCaseless(t, i))
		} else {
			settled = settled && isFixed(t.mask[i])
			needsMask = true
		}
	}
	e.Text = t.text
	if settled && (!p.Case.Unicode || utf8.ValidString(t.text)) {
		return
	}
	if needsMask {
		e.Mask = t.mask
	} else {
		e.Exact = true
	}
}

// isCaseless reports whether byte i of t belongs to a character outside ASCII that does not fold. Such a byte needs no
// check of its own, because the text is compared letter by letter anyway.
func (p *Plan) isCaseless(t maskedText, i int) bool {
	for i > 0 && !utf8.RuneStart(t.text[i]) {
		i--
	}
	r, size := utf8.DecodeRuneInString(t.text[i:])
	return size > 1 && !p.Case.HasLetter(r)
}

// measure notes how far the patterns and their keys reach.
func (p *Plan) measure() {
	for i := range p.Verify.Patterns {
		e := &p.Verify.Patterns[i]
		keyEnd := e.Most + len(e.Text) - e.Trail
		p.Furthest = max(p.Furthest, keyEnd)
		if keyEnd <= nearKey {
			p.Near = max(p.Near, keyEnd)
		}
		p.LongestKey = max(p.LongestKey, len(e.Key()))
		p.Named = p.Named || e.Name != ""
	}
	p.Far = p.Furthest > 2*nearKey && p.Near > 0
	if !p.Far {
		p.Near = p.Furthest
	}
	p.History = p.Longest + 2*p.Verify.Context
	p.MaxUndecided = p.Longest + p.Verify.Context - 1
}
