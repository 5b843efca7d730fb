package pattern

import "regexp/syntax"

// An Ending is one way for an expression to end: with a match of Head, and then one of Repeat if that is not nil.
//
// Under fullword, every end of a head is tried. A repeat at the very end keeps to its preferred length, as in YARA, so
// /ab.{0,3}/ is no word in "ab cdef".
type Ending struct {
	Head   *syntax.Regexp
	Repeat *syntax.Regexp
}

// Endings returns the endings of an expression. Alternatives share one ending unless some of them end in a repeat.
func Endings(re *syntax.Regexp) (all []Ending) {
	switch {
	case !endsInRepeat(re):
		return []Ending{{Head: re}}
	case re.Op == syntax.OpAlternate:
		for _, sub := range re.Sub {
			all = append(all, Endings(sub)...)
		}
		return all
	case re.Op == syntax.OpConcat:
		last := len(re.Sub) - 1
		all = Endings(re.Sub[last])
		for i := range all {
			all[i].Head = joined(syntax.OpConcat, append(re.Sub[:last:last], all[i].Head))
		}
		return all
	}
	return []Ending{{Head: &syntax.Regexp{Op: syntax.OpEmptyMatch}, Repeat: re}}
}

// endsInRepeat reports whether a repeat stands last in some alternative of an expression.
func endsInRepeat(re *syntax.Regexp) bool {
	for i, sub := range re.Sub {
		if (re.Op == syntax.OpAlternate || i == len(re.Sub)-1) && endsInRepeat(sub) {
			return true
		}
	}
	return re.Op == syntax.OpRepeat
}
