// Package syntax reads YARA rule files into trees. [Parse] reads one text, and a [Loader] follows includes and folders.
//
// Nothing changes a tree once it has been parsed. Later stages keep their results beside it, by the ID of each node.
package syntax

// A File is one rule file.
type File struct {
	Name  string // Messages call the file this.
	Path  string // The path is empty if the text did not come from a file.
	Items []Item

	// Err is the error that ended the parse. Items has what came before it.
	Err error

	// Warning is about a comment that hides the lines after it, if there is one.
	Warning error

	text     string
	last     Pos // Position has counted lines and columns up to this offset.
	line     int
	column   int
	includes []*File // A loader has read these for the includes of the file.

	hasFolder bool // The text came from a file, so its includes can be followed.
}

// An Item is an [*Import], an [*Include] or a [*Rule].
type Item interface{ isItem() }

// An Import names a module.
type Import struct {
	At     Pos
	Module string
}

// An Include names another file.
type Include struct {
	At   Pos
	Path string
}

// A Rule has some strings, and a condition on them.
type Rule struct {
	File            *File
	At              Pos
	Name            string
	Private, Global bool
	Tags            []string
	Meta            []Meta
	Strings         []String
	Condition       Expr
	ConditionText   string
	Nodes           int // The IDs in the condition are below this number.

	// Problem is the first error of the rule that does not keep its strings from being searched for. If there is one,
	// Meta and Condition may be incomplete.
	Problem error
}

func (*Import) isItem()  {}
func (*Include) isItem() {}
func (*Rule) isItem()    {}

// A Meta is an entry of a rule's metadata, with its value as text.
type Meta struct{ Key, Value string }

// A String is something that a rule looks for. Exactly one of Text, Hex and Regexp is set.
type String struct {
	At, ValueAt Pos
	Name        string // The name has its $.
	Source      string // This is the value and the modifiers, as they were written.
	Text        string
	Hex         []Hex
	Regexp      string // The expression has its slashes and its flags.
	Modifiers
}

// A Hex is a part of a hex string: [HexBytes], a [HexNegation], a [HexJump] or a [HexChoice].
type Hex interface{ isHex() }

// HexBytes match the bytes that agree with Value in the bits of Mask.
type HexBytes struct{ Value, Mask string }

// A HexNegation matches a byte that differs from Value in the bits of Mask.
type HexNegation struct {
	At          Pos
	Value, Mask byte
}

// A HexJump matches from Min to Max bytes of any value. Max is [Unbounded] if the jump has no bound.
type HexJump struct {
	At       Pos
	Min, Max int
}

// A HexChoice matches any one of its alternatives.
type HexChoice [][]Hex

func (HexBytes) isHex()    {}
func (HexNegation) isHex() {}
func (HexJump) isHex()     {}
func (HexChoice) isHex()   {}
