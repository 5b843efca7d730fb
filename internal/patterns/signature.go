package patterns

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"
)

// maxName is the longest name of a signature, in bytes.
const maxName = 255

// ruleWords begin the parts of a YARA file other than a rule's strings.
var ruleWords = []string{"rule", "private", "global", "import", "include", "meta:", "condition:"}

var (
	// stringsHeading matches the start of a rule's strings, and headingName a name that starts like that.
	stringsHeading = lazyRegexp{source: `^strings(?:[\s\pZ]|/\*.*?\*/)*:(?:$|[\s\pZ$#]|//|/\*)`}
	headingName    = lazyRegexp{source: `^strings:(?:/[^\s$]*)?[\pZ\t]*=`}

	snortLine  = lazyRegexp{source: `^(uri)?content\s*:|^(alert|drop|reject|pass|log|sdrop)\s+\w+\s.*(->|<>|\()`}
	clamAVLine = lazyRegexp{source: `^[^\s:;]+(:(\d+|\*):[^\s:]+:\S|;(Engine|Target):)|^[[:xdigit:]]{32,64}:(\d+|\*):`}
)

const snortAdvice = `this is Snort's or Suricata's syntax: make a signature of each content, with the bytes ` +
	`between its bars as hex outside the quotes, as in get = "GET" 20 "/"`

// foreignLine returns advice for a line that is in the format of another tool, or "".
func foreignLine(line string) string {
	switch {
	case snortLine.get().MatchString(line):
		return snortAdvice
	case clamAVLine.get().MatchString(line):
		return "this is a ClamAV signature: for Name:Target:Offset:Hex, write Name = Hex, and then at Offset if that " +
			"is a number"
	}
	return ""
}

// signatureName reads a name, and the spaces after it.
func (r *parser) signatureName() (name string) {
	if r.ch == '$' {
		if whole, _, ok := stringName(r.ahead()); ok {
			name = r.take(len(whole), func(rune) bool { return true })
			r.skipSpace(true)
			return name
		}
	}
	name = r.take(maxName+1, func(ch rune) bool {
		return unicode.IsGraphic(ch) && !unicode.IsSpace(ch) && !strings.ContainsRune("=#\"`", ch)
	})
	r.skipSpace(strings.HasPrefix(name, "$") && r.ch == '\n')
	return name
}

// signatureLine reads the next signature, if there is one on the line.
func (r *parser) signatureLine() error {
	if r.skipSpace(false); r.atLineEnd() {
		return nil
	}
	if r.startsWith("strings") && stringsHeading.get().MatchString(r.ahead()) &&
		!headingName.get().MatchString(r.ahead()) {
		r.take(len("strings"), isAlphanumeric)
		r.skipSpace(true)
		r.next()
		return nil
	}
	at := r.pos
	name := r.signatureName()
	hasLetter := strings.ContainsFunc(name, isAlphanumeric)
	advice := ""
	if r.ch != '=' {
		advice = foreignLine(name + " " + r.ahead())
	}
	switch {
	case advice != "":
		r.stopAt(at, errors.New(advice))
		return nil
	case len(name) > maxName:
		return r.errorf(at, "a name may have at most %d bytes; write NAME = BYTES", maxName)
	case r.ch != '=' && slices.Contains(ruleWords, name):
		r.stopAt(at, fmt.Errorf("YARA's %s is not supported here: give a rule file to %s, "+
			"or only the strings: section of a rule to %s",
			name, r.set.terms().Rules, r.set.terms().Sigs))
		return nil
	case !hasLetter && !strings.HasPrefix(name, "$"):
		return r.errorf(at, `expected a name with a letter or digit in it, as in PDF = "%%PDF-"`)
	case r.ch != '=':
		return r.errorf(r.pos, `expected "=" after the name %q (a name has no spaces; for plain lines of text use %s)`,
			name, r.set.terms().List)
	case strings.HasPrefix(name, "/*"):
		r.warnf(at, "%q is read as a name, since no */ follows: to make the line a comment, start it with #", name)
	}
	r.next()
	forms, err := r.value()
	if err != nil {
		return err
	}
	if r.found = true; name == "$" {
		name = ""
	}
	origin := r.place(at)
	for i := range forms {
		if forms[i].Origin = origin; name != "" {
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
