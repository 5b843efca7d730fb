package sigs

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
	"unicode"
)

// maxName is the longest name of a signature, in bytes.
const maxName = 255

// ruleWords begin the parts of a YARA file other than a rule's strings.
var ruleWords = []string{"rule", "private", "global", "import", "include", "meta:", "condition:"}

// signatureLine reads the next signature, if there is one on the line.
func (r *parser) signatureLine() error {
	if r.skipSpace(false); r.atLineEnd() {
		return nil
	}
	at := r.pos
	name := r.take(maxName+1, func(ch rune) bool {
		return unicode.IsGraphic(ch) && !unicode.IsSpace(ch) && !strings.ContainsRune("=#\"`", ch)
	})
	hasLetter := strings.ContainsFunc(name, func(ch rune) bool { return unicode.IsLetter(ch) || unicode.IsDigit(ch) })
	switch r.skipSpace(strings.HasPrefix(name, "$") && r.ch == '\n'); {
	case len(name) > maxName:
		return r.errorf(at, "a name may have at most %d bytes; write NAME = BYTES", maxName)
	case r.ch != '=' && name == "strings:":
		r.newer = true
		return nil
	case r.ch != '=' && slices.Contains(ruleWords, name):
		r.stopAt(at, fmt.Errorf("YARA's %s is not supported: give only the strings: section of a rule, and write its condition in your own code", name))
		return nil
	case !hasLetter && !strings.HasPrefix(name, "$"):
		return r.errorf(at, `expected a name with a letter or digit in it, as in PDF = "%%PDF-"`)
	case r.ch != '=':
		return r.errorf(r.pos, `expected "=" after the name %q (a name has no spaces; for plain lines of text use -list)`, name)
	case strings.HasPrefix(name, "//") || strings.HasPrefix(name, "/*"):
		r.warnf(at, "%q is read as a name, since nothing else in the file is of YARA's syntax: to make the line a comment, start it with #", name)
	}
	r.newer = r.newer || !hasLetter || r.set.named[name] != nil || r.line != at.line
	r.next()
	forms, err := r.value()
	if err != nil {
		return err
	}
	if r.found = true; name == "$" {
		name = ""
	}
	for i := range forms {
		if forms[i].Origin = r.place(at); name != "" {
			forms[i].Hex = ""
		}
	}
	if err := r.set.addSignature(name, forms); errors.Is(err, errTooManyForms) {
		return pastError{r.errorf(at, "%v", err)}
	} else if err != nil {
		r.stopAt(at, err)
	}
	return nil
}

// slashIsName reports whether a slash at the start of a line begins a name, and not a
// comment. To find out, it reads the rest of the file ahead and tries that.
func (r *parser) slashIsName() bool {
	if !r.newer && !r.slashNames {
		trial := parser{text: r.fork(), set: &Set{Patterns: slices.Clip(r.set.Patterns), named: maps.Clone(r.set.named)}, inFile: true, slashNames: true}
		r.slashNames = trial.lines((*parser).signatureLine) == nil && !trial.newer
		r.newer = !r.slashNames
	}
	return r.slashNames
}
