package gofile

import (
	"fmt"
	"strings"

	"github.com/dave/jennifer/jen"
)

// A Namer makes the exported constants for the things that a user has named.
type Namer struct {
	matcher, noun string
	taken         map[string]string // Each identifier that is in use has a description of its owner here.
}

// NewNamer returns a namer for the things of a matcher that a noun describes. The matcher's own declarations are its
// name with each of the suffixes.
func NewNamer(matcher, noun string, suffixes ...string) *Namer {
	n := &Namer{matcher: matcher, noun: noun, taken: map[string]string{}}
	for _, suffix := range suffixes {
		n.taken[matcher+suffix] = "a name of the matcher's own"
	}
	return n
}

// Name returns the constant for a name that was given at some origin. For the matcher N, gzip becomes NGzip, 7z becomes
// N7z and tar.gz becomes NTarGz.
func (n *Namer) Name(given, origin string) (string, error) {
	name := n.matcher
	isSeparator := func(r rune) bool { return !IsAlphanumeric(r) && r != '_' }
	for part := range strings.FieldsFuncSeq(given, isSeparator) {
		name += Title(part)
	}
	if owner, ok := n.taken[name]; ok {
		return "", fmt.Errorf("%s: the constant for %q would be %s, which is %s: rename the %s",
			origin, given, name, owner, n.noun)
	}
	n.taken[name] = "already that of " + origin
	return name, nil
}

// A Constant is a named number.
type Constant struct {
	Name  string
	Value int
}

// Enumeration declares some constants of a type, whose values ascend. It counts with iota, and restates the type only
// after a gap.
func Enumeration(typ string, constants []Constant) jen.Code {
	var defs []jen.Code
	skipped := -1
	for i, c := range constants {
		def := jen.Id(c.Name)
		if c.Value-i != skipped {
			skipped = c.Value - i
			def.Id(typ).Op("=").Iota()
			if skipped > 0 {
				def.Op("+").Lit(skipped)
			}
		}
		defs = append(defs, def)
	}
	return jen.Const().Defs(defs...)
}
