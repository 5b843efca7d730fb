package plan

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/kmpgen/kmpgen/automaton"
	"github.com/kmpgen/kmpgen/internal/search/fold"
	"github.com/kmpgen/kmpgen/internal/search/verify"
)

// A Catalog describes the patterns.
type Catalog struct {
	Total   int    `doc:"the number of patterns"`
	Longest int    `doc:"the length of the longest pattern"`
	Name    string `doc:"what the pattern is called"`
	Named   bool   // some pattern is called by something other than its text

	Forms      bool    // some signature has several forms
	FirstForms []int32 `doc:"has the first pattern of each signature."`

	// Most keys end within Near bytes of the start of their match. There may be Far ones too.
	Far        bool
	Near       int `doc:"most keys end within so many bytes of the start of their match"`
	Furthest   int `doc:"and all within so many"`
	LongestKey int `doc:"the length of the longest key"`

	History int `doc:"the most bytes that a stream searches again"`

	// Even a whole match may wait for the character after it.
	MaxUndecided int `doc:"the most bytes at the end of some input that more input can make a difference to"`
}

// isFixed reports whether a byte with this mask is known but for its case.
func isFixed(mask byte) bool {
	return mask == 0xFF || mask == verify.LetterMask || mask == verify.ScriptMask
}

// A form is some bytes, with the bits of them that must match.
type maskedText struct{ text, mask string }

func (f maskedText) slice(from, to int) maskedText {
	return maskedText{f.text[from:to], f.mask[from:to]}
}

// describe fills in the catalog, and the checks that it needs.
func (p *Plan) describe(patterns []automaton.Pattern, opts Options) {
	p.Case = fold.New()
	p.Verify.Case, p.Verify.WholeWords, p.Verify.Anchored = p.Case, opts.WholeWords, len(patterns) > 0
	forms, entries, steps := p.formsOf(patterns, opts), make([]verify.Entry, len(patterns)), map[int][][]maskedText{}
	signatures, signature, wild := map[string]int{}, 0, len(opts.Steps) > 0
	for i := range patterns {
		pattern, e := &patterns[i], &entries[i]
		if n, ok := signatures[pattern.Name]; ok {
			signature = n
		} else if pattern.Name != "" || !pattern.Alternative || i == 0 {
			if signature, p.FirstForms = len(p.FirstForms), append(p.FirstForms, int32(p.Total)); pattern.Name != "" {
				signatures[pattern.Name] = signature
			}
		}
		hasWildcards := slices.ContainsFunc(pattern.Mask, func(mask byte) bool { return mask != 0xFF })
		*e = verify.Entry{FullWord: pattern.FullWord, Wide: pattern.Wide && (pattern.FullWord || p.Verify.WholeWords), Signature: signature, Number: p.Total, FromFile: pattern.Origin != ""}
		if pattern.Name != "" || pattern.Hex != "" || hasWildcards {
			e.Name = pattern.String()
		}
		if e.Anchored = pattern.Anchored; e.Anchored {
			e.Offset, p.Verify.Reach = pattern.Offset, max(p.Verify.Reach, pattern.Offset+int64(len(pattern.Bytes)))
		}
		count, longest := 1, len(pattern.Bytes)
		for _, choices := range opts.Steps[i] {
			step := p.formsOf(choices, opts)
			_, most := lengths(step)
			steps[i], count, longest = append(steps[i], step), count*len(step), longest+most-len(step[0].text)
		}
		p.Total, p.Longest, p.Verify.Anchored, wild = p.Total+count, max(p.Longest, longest), p.Verify.Anchored && e.Anchored, wild || hasWildcards
	}
	p.Case.ListLetters()
	if p.Forms = len(p.FirstForms) < p.Total; p.Total == 1 {
		p.Name = patterns[0].String()
	}

	if wild {
		p.gather(entries, forms, steps)
	} else {
		for i := range entries {
			p.enterLiteral(&entries[i], forms[i])
		}
		p.Verify.Patterns = entries
	}
	p.Verify.ChooseChecks()
	p.measure()
}

// formsOf returns the form of each pattern, and notes the letters that fold.
func (p *Plan) formsOf(patterns []automaton.Pattern, opts Options) []maskedText {
	forms := make([]maskedText, len(patterns))
	var text, mask []byte
	for n, pattern := range patterns {
		pattern.FoldCase = pattern.FoldCase || (opts.FoldCase || opts.FoldUnicode) && !pattern.KeepCase
		text, mask = append(text[:0], pattern.Bytes...), append(mask[:0], pattern.Mask...)
		for len(mask) < len(text) {
			mask = append(mask, 0xFF)
		}
		for i := 0; i < len(text) && (pattern.FoldCase || pattern.Mask != nil); i++ {
			text[i] &= mask[i]
			if c := text[i]; (mask[i] == 0xFF && fold.IsLetter(c) || mask[i] == 0xF0 && fold.IsLetter(c+1)) && pattern.Folds(i) {
				mask[i] &^= fold.CaseBit
				p.Case.AddASCII()
			}
		}
		for i := 0; i < len(text) && opts.FoldUnicode && !pattern.Wide && !pattern.KeepCase; i++ {
			r, size := utf8.DecodeRune(text[i:])
			inHex := i+size <= len(pattern.InHex) && slices.Contains(pattern.InHex[i:i+size], true)
			if size > 1 && !inHex && fold.OtherCase(r) != r && strings.HasPrefix("\xff\xff\xff\xff", string(mask[i:i+size])) {
				p.Case.AddLetter(r)
				copy(mask[i:i+size], "\xc0\xc0\xc0\xc0")
			}
		}
		both := string(append(text, mask...))
		forms[n] = maskedText{both[:len(text)], both[len(text):]}
	}
	return forms
}

// enterLiteral describes a pattern of a set that has no wildcards. Its key is all of it, so
// that the search is linear, but for padding at its start, which would pass the prefilters
// wherever the input has some.
func (p *Plan) enterLiteral(e *verify.Entry, f maskedText) {
	if p.Total > 1 && !p.Verify.Anchored {
		e.Lead = padding(f.text)
	}
	p.enter(e, f)
}

// enter gives e, whose key is chosen, its text and what it takes to check that.
func (p *Plan) enter(e *verify.Entry, f maskedText) {
	// The automaton has compared the whole key, but takes case variants for the same.
	settled, folds := e.Lead+e.Trail == 0, false
	for i := range len(f.mask) {
		c, mask := f.text[i], f.mask[i]
		settled, folds = settled && isFixed(mask) && (mask != 0xFF || !p.Case.HasVariant(c) || p.foldsWhole(f, i)), folds || mask != 0xFF
	}
	switch e.Text = f.text; {
	case settled && (!p.Case.Unicode || utf8.ValidString(f.text)):
	case folds:
		e.Mask = f.mask
	default:
		e.Exact = true
	}
}

// foldsWhole reports whether byte i of f, which must match as it is, is part of a character
// that has no other case. A text without a mask is compared letter by letter, which settles that.
func (p *Plan) foldsWhole(f maskedText, i int) bool {
	for i > 0 && !utf8.RuneStart(f.text[i]) {
		i--
	}
	r, size := utf8.DecodeRuneInString(f.text[i:])
	return size > 1 && !p.Case.HasLetter(r)
}

// measure notes how far the patterns and their keys reach.
func (p *Plan) measure() {
	for i := range p.Verify.Patterns {
		e := &p.Verify.Patterns[i]
		reach := e.Most + len(e.Text) - e.Trail
		if p.Furthest, p.LongestKey = max(p.Furthest, reach), max(p.LongestKey, len(e.Key())); reach <= nearKey {
			p.Near = max(p.Near, reach)
		}
		p.Named = p.Named || e.Name != ""
	}
	if p.Far = p.Furthest > 2*nearKey && p.Near > 0; !p.Far {
		p.Near = p.Furthest
	}
	p.History, p.MaxUndecided = p.Longest+2*p.Verify.Context, p.Longest+p.Verify.Context-1
}
