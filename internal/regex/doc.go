// Package regex turns regular expressions into DFAs.
//
// The KMP automaton needs only one number for its state, the length of the longest prefix that the input ends with,
// because the fail function recovers all the shorter prefixes from that one. An expression has no such function. Its
// state must list every place in the expression that the input may have reached, and the subset construction makes
// each such list a state of a DFA.
//
// Package regexp/syntax parses an expression and compiles it to an NFA. The stages after that have a file each:
//
//   - classes.go groups the characters that the NFA cannot tell apart, so that a row of the DFA is short.
//   - subset.go builds the states of the DFA as a search first needs them, in a cache of bounded size.
//   - search.go runs a DFA forwards to find the end of a match, and another backwards to find its start.
//   - tagged.go extends the construction so that a DFA also finds groups, and groups.go runs such a DFA.
//   - cover.go finds how far overlapping matches reach, for redacting.
//   - minimize.go builds a whole DFA and merges its equivalent states, for generated tables and for pictures.
//   - literals.go and prefilter.go find what every match must contain, so that a search can skip most of its input.
//
// Package set, below this one, searches for many expressions at once. Package flow turns a tagged DFA into the plan of
// a Go function.
//
// The files that internal.Source lists end up in users' packages. They keep to Go 1.21 and to the rules of packages
// link and specialize.
package regex

// To the generator, these are conditions.
const (
	decodesUTF8   = true // Some expression reads characters outside ASCII.
	hasRanges     = true // Some expression tells such characters apart.
	hasAssertions = true // Some expression depends on the character before its match.
	holdsStates   = true // Some states must outlive an emptying of the cache.
	findsGroups   = true // Some DFA is tagged.
	inLibrary     = true // The code runs within kmpgen, and has not been copied into a matcher.
	buildsStates  = true // The DFAs are built during the search, and not written out.
)
