// Package automaton builds the Knuth-Morris-Pratt automaton of one fixed byte
// pattern, or of many, and searches with it.
//
// # The idea
//
// A naive search that has matched "ababa" of the pattern "ababac" and then
// meets the wrong byte starts again one place further on, and reads the same
// text once more. It need not: the text it has just read is "ababa", which it
// knew before the search began. The longest end of "ababa" that is also a
// beginning of the pattern is "aba", so the search can carry on as if it had
// matched three bytes, and never step back in the text.
//
// A state is therefore a prefix of the pattern: the longest one that the text
// read so far ends with. The failure link of a state leads to the next longest.
// [Fail] lists these links, and [Border] and [Next] list them as other
// textbooks do.
//
//	state   0  1  2   3    4     5      6
//	prefix     a  ab  aba  abab  ababa  ababac
//	link       0  0   1    2     3      0
//
// # Two ways to run it
//
// An [Automaton] follows the links while it searches. One byte may take several
// of them, but each link shortens the prefix and each byte lengthens it by at
// most one, so n bytes take fewer than n links in all. A [DFA] has followed
// them in advance for every state and byte, and takes one table lookup a byte.
//
// # Many patterns
//
// The prefixes of several patterns form a trie where those of one form a chain.
// Nothing else changes, and the result is the Aho-Corasick automaton.
//
// # Wildcards
//
// An automaton that tracked wildcards could need exponentially many states. So
// the trie holds only each pattern's key, a run of its fixed bytes, and a search
// checks the rest under the pattern's mask wherever the key occurs. The key of
// a pattern without wildcards is the whole pattern, unless you choose another.
//
// # Conditions
//
// A pattern may match only as a whole word, only at one offset, or in either case
// while others match in one. Those conditions are checked in the same place as a
// mask, and an occurrence that fails one does not exist for any search.
//
// The searches here are plain ones, to learn from. For speed, generate a matcher
// with package gen or the kmpgen command, or build one with package matcher.
package automaton
