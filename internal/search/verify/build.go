// Package verify tests whatever the automaton does not. Where the automaton has found the key of a pattern, this
// package compares masks, follows jumps, and looks at the neighbours and the offset of the match.
package verify

import (
	"slices"
	"sort"
	"strings"
	"unicode/utf8"

	"github.com/kmpgen/kmpgen/internal/search/fold"
)

// A Verifier describes the patterns, and says what has to be tested where a key has been found.
type Verifier struct {
	Case     *fold.Folding
	Patterns []Entry

	// HasPieces says that some entry is described by Pieces. Entries and patterns then have different numbers.
	HasPieces bool
	Pieces    []Piece
	WideJumps bool // Some jump has many lengths.

	Masked     bool // Some key is only a part of its pattern.
	Compares   bool // The bytes of some pattern have to be compared.
	Conditions bool // The offset or the neighbours of some match have to be tested.
	Checked    bool // At least one of the three fields above is set.

	Masks       bool // Some pattern is compared under a mask.
	FoldsNibble bool // Some mask leaves out the case bit of a byte that need not be a letter.
	Exacts      bool // Some pattern is compared as it is.

	WholeWords bool // Every match must be a whole word, in any script.
	FullWords  bool // Some pattern has YARA's modifier fullword.
	WideWords  bool // The neighbours of some pattern are in UTF-16.
	Neighbours bool // At least one of the three fields above is set.
	Context    int  `doc:"the most bytes in a character next to a match"`

	// Offsets says that some pattern matches at one offset only, and Anchored says that all do.
	Offsets, Anchored bool
	Anchors           []int64 `doc:"has the offsets at which a key can start, in order."`
	Reach             int64   `doc:"the offset from which on no byte can matter"`

	// TriesStarts says that a stream asks which patterns more input could complete. FirstWins says that the question
	// may be limited to the patterns below some number.
	TriesStarts, FirstWins bool

	// HasHeads says that the patterns are few and short, so that a candidate is compared with them all at once.
	HasHeads  bool
	Heads     []uint64 `format:"0x%016x" line:"2" doc:"has the first word of each pattern, and its mask."`
	HeadOrder []uint8  `doc:"has the pattern of each head. Of those that match at one offset, the first wins."`

	// Packed says that even the patterns are derived at run time, from Lines.
	Packed             bool
	Lines              []string
	TextRoom, MaskRoom []byte
}

// An Entry describes one pattern, or several forms of a signature that share a key.
type Entry struct {
	Name      string `doc:"what it is called, if that is not its text"`
	Text      string `doc:"its bytes"`
	Mask      string `format:"%x" doc:"the bits of them that must match, if not all"`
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

	FromFile bool
}

// Key returns the part of e that the automaton looks for.
func (e *Entry) Key() string { return e.Text[e.Lead : len(e.Text)-e.Trail] }

// A Piece is some bytes of a signature and the jump after them. A signature is a row of
// steps, and a step is one piece or a choice of several, so 41 [1-2] ( 42 | 43 44 ) has these:
//
//	Text  Least  Most  Scale  Or
//	A     1      2     2
//	B     0      0     1      true
//	CD    0      0     1
//
// Forms are numbered like the readings of an odometer with a wheel for each step.
type Piece struct {
	Text  string `doc:"its bytes"`
	Mask  string `format:"%x" doc:"the bits of them that must match, if not all"`
	Least int    `doc:"the shortest jump that follows them"`
	Most  int    `doc:"the longest"`
	Scale int    `doc:"what each further choice at this step adds to the number of the form"`
	Or    bool   `doc:"the next piece may stand in its place"`
}

// ChooseChecks notes which checks the entries need.
func (v *Verifier) ChooseChecks() {
	noteMask := func(mask string) {
		v.Masks = v.Masks || mask != ""
		v.FoldsNibble = v.FoldsNibble || strings.IndexByte(mask, NibbleMask) >= 0
	}
	for _, piece := range v.Pieces {
		noteMask(piece.Mask)
		v.WideJumps = v.WideJumps || piece.Most-piece.Least >= wideJump
	}
	for i := range v.Patterns {
		e := &v.Patterns[i]
		noteMask(e.Mask)
		v.Masked = v.Masked || e.Lead+e.Trail > 0 || e.From < e.To
		v.Exacts = v.Exacts || e.Exact
		v.FullWords = v.FullWords || e.FullWord
		v.WideWords = v.WideWords || e.Wide
		v.Offsets = v.Offsets || e.Anchored
		for lead := e.Least; v.Anchored && lead <= e.Most; lead++ {
			v.Anchors = append(v.Anchors, e.Offset+int64(lead+e.Lead))
		}
	}
	switch {
	case v.WholeWords:
		v.Context = utf8.UTFMax
	case v.WideWords:
		v.Context = 2
	case v.FullWords:
		v.Context = 1
	}
	sort.Slice(v.Anchors, func(i, j int) bool { return v.Anchors[i] < v.Anchors[j] })
	v.Anchors = slices.Compact(v.Anchors)
	v.Reach += int64(v.Context)
	v.Neighbours = v.Context > 0
	v.Compares = v.Masks || v.Exacts || v.Case.Unicode
	v.Conditions = v.Neighbours || v.Offsets
	v.Checked = v.Masked || v.Compares || v.Conditions
}

// KeyStart returns the offset of the key in form p of e, where the first form of e is 0.
func (v *Verifier) KeyStart(e *Entry, p int) int {
	return v.piecesLength(e.From, e.Core, p) + e.Lead
}
