package gofile

import (
	"fmt"
	"slices"
	"strings"
)

// A Method is one that a kind of matcher offers.
type Method struct {
	Name       string
	Standard   bool // The method is written unless others are asked for.
	OnlyByName bool // The method is no part of "all".
}

// ChooseMethods replaces o.Methods with the names of the methods to write, in the order in which they are offered.
func (o *Options) ChooseMethods(offered []Method) error {
	var known, chosen []string
	for _, m := range offered {
		known = append(known, m.Name)
		isUsers := slices.Contains(o.Declared, o.Name+"Matcher."+m.Name)
		byDefault := len(o.Methods) == 0 && m.Standard
		byAll := slices.Contains(o.Methods, "all") && !m.OnlyByName && !isUsers
		if byDefault || byAll || slices.Contains(o.Methods, m.Name) {
			chosen = append(chosen, m.Name)
		}
	}
	for _, name := range o.Methods {
		if name != "all" && !slices.Contains(known, name) {
			list := strings.Join(known, ", ")
			return fmt.Errorf("-methods: there is no method %q: the methods are %s, or all", name, list)
		}
	}
	o.Methods = chosen
	return nil
}
