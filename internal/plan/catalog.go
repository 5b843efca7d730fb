package plan

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/kmpgen/kmpgen/automaton"
	"github.com/kmpgen/kmpgen/internal/fold"
)

// An Entry describes one pattern, or several forms of a signature that share a key.
type Entry struct {
	Name      string `doc:"what it is called, if that is not its text"`
	Text      string `doc:"its bytes"`
	Mask      string `doc:"the bits of them that must match, if not all"`
	Lead      int    `doc:"the bytes before its key, the part that the automaton looks for"`
	Trail     int    `doc:"the bytes after its key"`
	Exact     bool   `doc:"its text must be compared, since the automaton does not settle it"`
	FullWord  bool   `doc:"no ASCII letter or digit may touch it"`
	Wide      bool   `doc:"its neighbours are read as UTF-16"`
	Anchored  bool   `doc:"it matches at one offset only"`
	Offset    int64  `doc:"the offset that it must start at"`
	Signature int    `doc:"the signature that it is a form of"`

	Number int `doc:"the number of its first form"`
	From   int `doc:"its first piece, if it has several"`
	Core   int `doc:"the piece with the key, whose bytes are its text"`
	To     int `doc:"the piece after its last"`
	Least  int `doc:"the fewest bytes in the pieces before the one with the key"`
	Most   int `doc:"the most bytes in those"`

	fromFile bool
}

func (e *Entry) key() string { return e.Text[e.Lead : len(e.Text)-e.Trail] }

// A Catalog describes the patterns.
type Catalog struct {
	Patterns []Entry
	Total    int    `doc:"the number of patterns"`
	Longest  int    `doc:"the length of the longest pattern"`
	Name     string `doc:"what the pattern is called"`
	Named    bool   // some pattern is called by something other than its text

	Forms      bool    // some signature has several forms
	FirstForms []int32 `doc:"has the first pattern of each signature."`

	// The catalog is Pieced if some entry is described by Pieces. Entries and patterns
	// then no longer have the same numbers.
	Pieced bool
	Pieces []Piece

	// Most keys end within Near bytes of the start of their match. There may be Far ones too.
	Far        bool
	Near       int `doc:"most keys end within so many bytes of the start of their match"`
	Furthest   int `doc:"and all within so many"`
	LongestKey int `doc:"the length of the longest key"`
}

// Checks say what has to be tested where the automaton has found a pattern's key.
type Checks struct {
	Checked    bool // any of those below
	Compares   bool // the bytes of some pattern
	Conditions bool // its offset or its neighbours

	Masks       bool // some pattern is compared under a mask
	FoldsNibble bool // a mask leaves out the case bit of a byte that need not be a letter
	Exacts      bool // some pattern is compared as it is

	// WholeWords and FullWords look at the Neighbours of a match. With WideWords, those of
	// some pattern are in UTF-16.
	WholeWords, FullWords, WideWords, Neighbours bool

	Context int `doc:"the most bytes in a character next to a match"`
	History int `doc:"the most bytes that a stream searches again"`

	// Some patterns may have Offsets, or all may be Anchored so.
	Offsets, Anchored bool
	Anchors           []int64 `doc:"has the offsets at which a key can start, in order."`
	Reach             int64   `doc:"nothing from this offset on can matter"`
}

// The masks that stand for more than their bits.
const (
	letterMask = 0xFF &^ fold.CaseBit // an ASCII letter in either case
	nibbleMask = 0xF0 &^ fold.CaseBit // a fixed first nibble, or a letter whose other case has that
	scriptMask = 0xC0                 // a byte of a letter outside ASCII, in any case
)

// isFixed reports whether a byte with this mask is known but for its case.
func isFixed(mask byte) bool { return mask == 0xFF || mask == letterMask || mask == scriptMask }

// A form is some bytes, with the bits of them that must match.
type form struct{ text, mask string }

func (f form) slice(from, to int) form { return form{f.text[from:to], f.mask[from:to]} }

// describe fills in the catalog, and the checks that it needs.
func (p *Plan) describe(patterns []automaton.Pattern, opts Options) {
	p.WholeWords, p.Anchored = opts.WholeWords, len(patterns) > 0
	forms, entries, steps := p.formsOf(patterns, opts), make([]Entry, len(patterns)), map[int][][]form{}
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
		*e = Entry{FullWord: pattern.FullWord, Wide: pattern.Wide && (pattern.FullWord || p.WholeWords), Signature: signature, Number: p.Total, fromFile: pattern.Origin != ""}
		if pattern.Name != "" || pattern.Hex != "" || hasWildcards {
			e.Name = pattern.String()
		}
		if e.Anchored = pattern.Anchored; e.Anchored {
			e.Offset, p.Reach = pattern.Offset, max(p.Reach, pattern.Offset+int64(len(pattern.Bytes)))
		}
		count, longest := 1, len(pattern.Bytes)
		for _, choices := range opts.Steps[i] {
			step := p.formsOf(choices, opts)
			_, most := lengths(step)
			steps[i], count, longest = append(steps[i], step), count*len(step), longest+most-len(step[0].text)
		}
		p.Total, p.Longest, p.Anchored, wild = p.Total+count, max(p.Longest, longest), p.Anchored && e.Anchored, wild || hasWildcards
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
		p.Patterns = entries
	}
	p.chooseChecks()
}

// formsOf returns the form of each pattern, and notes the letters that fold.
func (p *Plan) formsOf(patterns []automaton.Pattern, opts Options) []form {
	forms := make([]form, len(patterns))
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
		forms[n] = form{both[:len(text)], both[len(text):]}
	}
	return forms
}

// enterLiteral describes a pattern of a set that has no wildcards. Its key is all of it, so
// that the search is linear, but for padding at its start, which would pass the filters
// wherever the input has some.
func (p *Plan) enterLiteral(e *Entry, f form) {
	if p.Total > 1 && !p.Anchored {
		e.Lead = padding(f.text)
	}
	p.enter(e, f)
}

// enter gives e, whose key is chosen, its text and what it takes to check that.
func (p *Plan) enter(e *Entry, f form) {
	// The automaton has compared the whole key, but takes twins for the same.
	settled, folds := e.Lead+e.Trail == 0, false
	for i := range len(f.mask) {
		c, mask := f.text[i], f.mask[i]
		settled, folds = settled && isFixed(mask) && (mask != 0xFF || !p.Case.HasTwin(c) || p.foldsWhole(f, i)), folds || mask != 0xFF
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
func (p *Plan) foldsWhole(f form, i int) bool {
	for i > 0 && !utf8.RuneStart(f.text[i]) {
		i--
	}
	r, size := utf8.DecodeRuneInString(f.text[i:])
	return size > 1 && !p.Case.HasLetter(r)
}

// chooseChecks notes what the entries need.
func (p *Plan) chooseChecks() {
	note := func(mask string) {
		p.Masks, p.FoldsNibble = p.Masks || mask != "", p.FoldsNibble || strings.IndexByte(mask, nibbleMask) >= 0
	}
	for _, piece := range p.Pieces {
		note(piece.Mask)
	}
	for i := range p.Patterns {
		e := &p.Patterns[i]
		note(e.Mask)
		p.Named, p.Masked, p.Exacts = p.Named || e.Name != "", p.Masked || e.Lead+e.Trail > 0 || e.From < e.To, p.Exacts || e.Exact
		p.FullWords, p.WideWords, p.Offsets = p.FullWords || e.FullWord, p.WideWords || e.Wide, p.Offsets || e.Anchored
		for lead := e.Least; p.Anchored && lead <= e.Most; lead++ {
			p.Anchors = append(p.Anchors, e.Offset+int64(lead+e.Lead))
		}
		reach := e.Most + len(e.Text) - e.Trail
		if p.Furthest, p.LongestKey = max(p.Furthest, reach), max(p.LongestKey, len(e.key())); reach <= nearKey {
			p.Near = max(p.Near, reach)
		}
	}
	if p.Far = p.Furthest > 2*nearKey && p.Near > 0; !p.Far {
		p.Near = p.Furthest
	}
	switch {
	case p.WholeWords:
		p.Context = utf8.UTFMax
	case p.WideWords:
		p.Context = 2
	case p.FullWords:
		p.Context = 1
	}
	slices.Sort(p.Anchors)
	p.Anchors, p.Reach, p.Neighbours = slices.Compact(p.Anchors), p.Reach+int64(p.Context), p.Context > 0
	p.History = p.Longest + 2*p.Context
	p.Compares, p.Conditions = p.Masks || p.Exacts || p.Case.Unicode, p.Neighbours || p.Offsets
	p.Checked = p.Masked || p.Compares || p.Conditions
}
