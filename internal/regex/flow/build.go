package flow

import (
	"encoding/binary"
	"regexp/syntax"
	"slices"

	"github.com/kmpgen/kmpgen/internal/regex"
)

// A Result says what a function finds.
type Result int

const (
	Verdict Result = iota // It finds whether there is a match.
	Span                  // It finds the start and the end of the match, and its expression.
	Groups                // It finds those of the groups too. There must be only one expression.
	token                 // It is like Span for the longest match.
)

// Options say which function is wanted.
type Options struct {
	Result   Result
	AtOffset bool // The match must start at a given offset.
	MaxSize  int  // This is the most that [Graph.Size] may be.

	// MaySearchLiterals lets a skip look for several literals, and HasSIMD says that this is fast.
	MaySearchLiterals, HasSIMD bool
}

// The construction gives up past these sizes.
const (
	MaxStates = 3000
	maxWork   = 20_000_000 // This counts the words of the keys that are made.
)

// MaxSize is the size of the largest function that is ever generated, which has about 4,000 lines.
const MaxSize = 1500

// maxAttempt is the most characters that a failing attempt may read, if the search is to restart after it.
const maxAttempt = 100

// New returns the plan of a function for the alternation of some expressions, or nil if that would be too large.
func New(trees []*syntax.Regexp, opts Options) *Graph {
	tree := regex.Alternation(trees)
	approaches := []Approach{Restarting, Scanning}
	if regex.IsAnchored(tree) {
		approaches = []Approach{Anchored}
	} else if opts.AtOffset {
		approaches = []Approach{AtOffset}
	}
	var best *Graph
	for _, approach := range approaches {
		g := build(trees, approach, opts.Result)
		if g == nil || approach == Restarting && g.longestFailure() > maxAttempt {
			continue
		}
		g.merge()
		// Scanning reads no character twice, which is worth a few more statements.
		if g.Size() <= opts.MaxSize && (best == nil || 4*g.Size() <= 5*best.Size()) {
			best = g
		}
	}
	if best != nil && best.Searches() {
		best.chooseSkip(tree, opts)
	}
	if best != nil {
		best.order()
	}
	return best
}

// A builder runs the tagged subset construction.
type builder struct {
	*Graph
	program  *regex.Program
	cache    regex.Cache
	ties     []tie
	isNeeded [][]bool
	classes  []Chars

	keys    [][]uint32 // Each block has the key of its state here.
	byKey   map[string]*Block
	ofClass [][]int // Each block has the number of the case for each class here.
	work    int
}

// build returns the minimal automaton of some approach, with a block for each state, or nil if that is too large.
func build(trees []*syntax.Regexp, approach Approach, result Result) *Graph {
	p := regex.NewUnion(trees, regex.Mode{Anchored: approach != Scanning, Tagged: true, Longest: result == token})
	if p.Slots()*p.Instructions() > maxWork {
		return nil
	}
	g := &Graph{Approach: approach, registerSlots: p.Slots(),
		Slots: [...]int{Span: 2, Groups: p.Slots(), token: 2}[result]}
	b := &builder{Graph: g, program: p, byKey: map[string]*Block{}, classes: charsOf(p.Classes)}
	b.cache.NewDFA(p) // This sizes the cache for the program.
	b.ties = tiesOf(regex.Alternation(trees), g.Slots, approach != Scanning)
	for slot := range p.Slots() {
		needs := make([]bool, p.Instructions())
		if slot < g.Slots && b.ties[slot].base == slot && slot != 1 && (slot != 0 || approach == Scanning) {
			needs = p.Needs(slot)
		}
		b.isNeeded = append(b.isNeeded, needs)
	}

	entry := b.entry()
	for n := 0; n < len(g.Blocks); n++ {
		if len(g.Blocks) > MaxStates || b.work > maxWork {
			return nil
		}
		b.addCases(n)
	}
	g.dropNeedlessMatches()
	g.dropDeadStates()
	g.dropDeadAssignments()
	b.minimize(entry)
	return g
}

// charsOf returns the characters of each class.
func charsOf(classes *regex.Classes) []Chars {
	all := make([]Chars, len(classes.Samples))
	for class := 1; class < classes.Edge; class++ {
		all[class] = FromBounds(classes.Ranges(class)...)
	}
	all[classes.Edge] = OnlyEdge
	return all
}

// entry returns a block that leads to the start state for the character before.
func (b *builder) entry() *Block {
	entry := &Block{LooksBehind: true}
	word := FromBounds('0', '9', 'A', 'Z', '_', '_', 'a', 'z')
	lineFeed := Range('\n', '\n')
	for _, chars := range []Chars{OnlyEdge, lineFeed, word, ASCII.Or(NonASCII).Without(word).Without(lineFeed)} {
		if b.Approach != Anchored || chars.Has(Edge) {
			entry.Cases = append(entry.Cases, Case{Chars: chars, Next: b.blockOf(b.program.StartKey(chars[0]), "")})
		}
	}
	return entry
}

// blockOf returns the block of the state with a key. It adds that block if there is none.
func (b *builder) blockOf(key []uint32, text string) *Block {
	name, _ := binary.Append(nil, binary.LittleEndian, key)
	block := b.byKey[string(name)]
	if block == nil {
		block = &Block{Number: len(b.Blocks), Text: text}
		b.byKey[string(name)] = block
		b.Blocks = append(b.Blocks, block)
		b.keys = append(b.keys, slices.Clone(key))
	}
	return block
}

// addCases gives block n a case for each different thing that a class does there.
func (b *builder) addCases(n int) {
	block := b.Blocks[n]
	ofClass := make([]int, len(b.classes))
	for class := 1; class < len(b.classes); class++ {
		c := b.caseOf(n, class)
		ofClass[class] = slices.IndexFunc(block.Cases, c.actsLike)
		if ofClass[class] < 0 {
			ofClass[class] = len(block.Cases)
			block.Cases = append(block.Cases, c)
		}
	}
	b.ofClass = append(b.ofClass, ofClass)
}

// caseOf returns what block n does on a class.
func (b *builder) caseOf(n, class int) (c Case) {
	key, p := b.keys[n], b.program
	step := b.cache.FollowTagged(p, key, p.Classes.Samples[class], b.isNeeded)
	b.work += len(step.Key) + len(key)
	if len(step.Match) > 0 {
		c.Match = b.matchOf(step)
	}
	threads := len(p.Threads(key))
	isDead := len(step.Key) == 1 || class == p.Classes.Edge
	isIdle := b.Approach == Scanning && regex.MayStart(key) &&
		(isDead || threads > 0 && !b.cache.KeptOldThread(threads))
	switch {
	case c.Match != nil && (isDead || b.Slots == 0):
		c.Exit = Return
	case c.Match == nil && isIdle && threads > 0:
		c.Exit = Retry
	case c.Match == nil && isIdle:
		c.Exit = Restart
	case isDead:
		c.Exit = b.failure()
	default:
		for pair := range slices.Chunk(step.Assignments, 2) {
			c.Assignments = append(c.Assignments, Assignment{int(pair[0]), int(pair[1])})
		}
		if b.Slots == 0 {
			slices.Sort(p.Threads(step.Key)) // Any match will do, so the order of the threads does not matter.
		}
		c.Next = b.blockOf(step.Key, b.Blocks[n].Text+string(regex.Example(b.classes[class].Bounds())))
	}
	return c
}

// failure returns the exit for an attempt that has no thread left.
func (g *Graph) failure() Exit {
	if g.Approach == Restarting {
		return Restart
	}
	return Fail
}

// matchOf returns the match that ends before the character of a step.
func (b *builder) matchOf(step *regex.TaggedStep) *Match {
	m := new(Match)
	for _, t := range b.ties {
		m.Pattern = step.Pattern
		register := int(step.Match[t.base])
		if t.base == 0 && b.Approach != Scanning {
			register = Start
		}
		m.Slots = append(m.Slots, Value{register, t.plus})
	}
	return m
}

// actsLike reports whether two cases differ at most in their characters.
func (c Case) actsLike(d Case) bool {
	sameMatch := c.Match == d.Match || c.Match != nil && d.Match != nil &&
		c.Match.Pattern == d.Match.Pattern && slices.Equal(c.Match.Slots, d.Match.Slots)
	return c.Next == d.Next && c.Exit == d.Exit && sameMatch && slices.Equal(c.Assignments, d.Assignments)
}

// add gives a block a case, or adds its characters to a case that acts like it.
func (b *Block) add(c Case) {
	if n := slices.IndexFunc(b.Cases, c.actsLike); n >= 0 {
		b.Cases[n].Chars = b.Cases[n].Chars.Or(c.Chars)
	} else if c.Chars != nil {
		b.Cases = append(b.Cases, c)
	}
}
