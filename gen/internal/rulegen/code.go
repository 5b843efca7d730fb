package rulegen

import (
	"go/scanner"
	"go/token"
	"strings"

	"github.com/dave/jennifer/jen"
)

// eachToken calls visit with each token of some Go text, and its offset.
func eachToken(text string, visit func(kind token.Token, literal string, offset int)) {
	var s scanner.Scanner
	file := token.NewFileSet().AddFile("", -1, len(text))
	s.Init(file, []byte(text), nil, 0)
	for pos, kind, literal := s.Scan(); kind != token.EOF; pos, kind, literal = s.Scan() {
		visit(kind, literal, file.Offset(pos))
	}
}

// eachIdentifier calls visit with each in some Go text, its offset, and whether it follows a dot.
func eachIdentifier(text string, visit func(name string, offset int, isSelected bool)) {
	last := token.ILLEGAL
	eachToken(text, func(kind token.Token, name string, offset int) {
		if kind == token.IDENT {
			visit(name, offset, last == token.PERIOD)
		}
		last = kind
	})
}

func identifiers(text string) map[string]bool {
	all := map[string]bool{}
	eachIdentifier(text, func(name string, _ int, isSelected bool) { all[name] = all[name] || !isSelected })
	return all
}

// code hands some Go text to jennifer with its imports, and notes what the text uses.
func (w *ruleWriter) code(text string) jen.Code {
	text = wrapCode(text)
	out, copied, before := jen.Null(), 0, ""
	helpers := w.Private("rule")
	eachIdentifier(text, func(name string, offset int, isSelected bool) {
		if helper, ok := strings.CutPrefix(name, helpers); ok {
			w.uses["rule"+helper] = true
		}
		if isSelected && before == "strings" {
			out.Id(text[copied:offset-len("strings.")]).Qual("strings", name)
			copied = offset + len(name)
		} else if isSelected {
			w.uses["_."+name] = true
		} else {
			w.uses[name] = true
		}
		before = name
	})
	return out.Id(text[copied:])
}
