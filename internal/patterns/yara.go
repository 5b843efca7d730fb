package patterns

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/kmpgen/kmpgen/automaton"
)

// A ruleReader reads a rule file. It follows the grammar as far as it takes to find the strings,
// and otherwise only tells the tokens apart.
type ruleReader struct {
	parser
	origin
	from *Source
	errs []error // those after which it could go on
}

// file reads imports, includes and rules up to the end.
func (r *ruleReader) file() error {
	for r.skipSpace(true); r.ch != eof; r.skipSpace(true) {
		at, word := r.word()
		rule := &Rule{File: r.from}
		for word == "private" || word == "global" {
			rule.Private, rule.Global = rule.Private || word == "private", rule.Global || word == "global"
			r.skipSpace(true)
			at, word = r.word()
		}
		var err error
		switch word {
		case "import", "include":
			err = r.directive(word)
		case "rule":
			err = r.rule(rule)
		case "strings":
			err = r.errorf(at, "this is a rule's strings without the rule: give it to %s", r.set.terms().Sigs)
		default:
			err = r.expected(at, word, "rule, import or include")
		}
		if err != nil || r.fatal != nil {
			if r.fatal != nil {
				err = r.fatal // which has cut the text short
			}
			return errors.Join(append(r.errs, asBroken(err))...)
		}
	}
	return errors.Join(append(r.errs, asBroken(r.fatal))...)
}

// expected returns the error for a word, or else a character, that is not what it should be.
func (r *ruleReader) expected(at pos, word, what string) error {
	switch {
	case word != "":
		return r.errorf(at, "expected %s, and not %.40q", what, word)
	case r.ch == eof:
		return r.errorf(at, "expected %s before the end of the file", what)
	case r.ch == 0:
		return r.errorf(at, "a NUL character, so this is not text: save the file as UTF-8, or as UTF-16 with a byte-order mark")
	case r.ch >= 0x80:
		return r.errorf(at, "expected %s: outside strings and comments, YARA takes only ASCII", what)
	}
	return r.errorf(at, "expected %s, and not %q", what, r.ch)
}

// expect skips a character that must come next.
func (r *ruleReader) expect(ch rune) error {
	if !r.accept(ch) {
		return r.expected(r.pos, "", fmt.Sprintf(`"%c"`, ch))
	}
	return nil
}

func inIdentifier(ch rune) bool { return ch == '_' || ch < 0x80 && isAlphanumeric(ch) }

func (r *ruleReader) identifier() string { return r.take(maxFileBytes, inIdentifier) }

// word reads an identifier, and also returns where it starts.
func (r *ruleReader) word() (pos, string) {
	at := r.pos
	return at, r.identifier()
}

// directive reads the name after import or include. That of a file has no escapes.
func (r *ruleReader) directive(word string) error {
	if err := r.expect('"'); err != nil {
		return err
	}
	at := pos{r.line, r.col - 1}
	var name []byte
	for ; r.ch != '"'; r.next() {
		if r.atLineEnd() || len(name) > 4096 {
			return r.errorf(at, "this string is not closed on its line")
		} else if r.raw {
			name = append(name, byte(r.ch))
		} else {
			name = append(name, string(r.ch)...)
		}
	}
	if r.next(); word == "include" {
		return r.include(at, string(name))
	}
	r.from.Imports = append(r.from.Imports, Excerpt{string(name), r.placeOf(at)})
	return nil
}

// rule reads one from its name on.
func (r *ruleReader) rule(rule *Rule) error {
	r.skipSpace(true)
	at, name := r.word()
	if name == "" || name[0] <= '9' {
		return r.expected(at, name, "the name of a rule")
	} else if len(name) > maxName {
		return r.errorf(at, "the name of a rule is longer than the limit of %d bytes", maxName)
	}
	if rule.Name, rule.At = name, r.placeOf(at); r.accept(':') {
		for r.skipSpace(true); inIdentifier(r.ch); r.skipSpace(true) {
			rule.Tags = append(rule.Tags, r.identifier())
		}
	}
	if err := r.expect('{'); err != nil {
		return err
	}
	r.skipSpace(true)
	at, word := r.word()
	var err error
	if word == "meta" {
		if err = r.expect(':'); err == nil {
			rule.Meta = r.excerpt(func() { at, word, err = r.passOver("strings", "condition") })
			rule.Meta.Text = strings.TrimSuffix(rule.Meta.Text, word)
		}
	}
	if word == "strings" && err == nil {
		if err = r.expect(':'); err == nil {
			err = r.strings(rule)
		}
		at, word = r.word()
	}
	if err != nil {
		return err
	} else if word != "condition" {
		return r.expected(at, word, "a string such as $a, or condition:")
	} else if err = r.expect(':'); err != nil {
		return err
	} else if rule.Condition = r.excerpt(func() { at, word, err = r.passOver("rule") }); err != nil {
		return err
	} else if word != "" || r.ch != '}' {
		return r.expected(at, word, `the "}" that ends rule `+name)
	}
	if r.next(); r.set.Check == nil {
		return nil
	}
	r.set.Rules = append(r.set.Rules, rule)
	return r.set.Check(r.set)
}

// passOver skips tokens up to a brace or the end, or up to and including one of some keywords.
func (r *ruleReader) passOver(keywords ...string) (at pos, word string, err error) {
	for r.skipSpace(true); err == nil && r.ch != eof && r.ch != '{' && r.ch != '}'; r.skipSpace(true) {
		switch at = r.pos; r.ch {
		case '"', '/':
			err = r.skipDelimited()
		case '$', '#', '@', '!', '.':
			r.next()
			r.identifier() // which is no keyword here
		default:
			if word = r.identifier(); slices.Contains(keywords, word) {
				return at, word, nil
			} else if word == "" {
				r.next()
			}
		}
	}
	return r.pos, "", err
}

// skipDelimited skips a text in quotes, or a regular expression between slashes.
func (r *ruleReader) skipDelimited() error {
	open, mark := r.pos, r.ch
	for r.next(); r.ch != mark; r.next() {
		if r.ch == '\\' {
			r.next()
		}
		if r.atLineEnd() && mark == '/' {
			return r.errorf(open, "this regular expression is not closed on its line")
		} else if r.atLineEnd() {
			return r.errorf(open, "this string is not closed on its line")
		}
	}
	r.next()
	return nil
}

// strings reads those of a rule.
func (r *ruleReader) strings(rule *Rule) error {
	for r.skipSpace(true); r.ch == '$'; r.skipSpace(true) {
		at := r.pos
		r.next()
		s := String{Name: "$" + r.identifier(), At: r.placeOf(at), From: len(r.set.Patterns)}
		name := rule.Name + "." + s.Name
		if err := r.expect('='); err != nil {
			return err
		}
		v := valueParser{parser: &r.parser}
		forms, err := r.stringValue(&v, &s)
		place := r.place(at)
		for i := range forms {
			forms[i].Hex, forms[i].Origin = name, place
		}
		if err == nil {
			if v.product.steps != nil {
				err = r.set.addProduct(forms[0], v.product)
			} else {
				err = r.set.addSignature("", forms)
			}
			if err != nil {
				r.stopAt(at, err)
			}
		}
		if err = r.note(at, name, err); err != nil {
			return err
		} else if r.set.Check != nil {
			s.To, s.Modifiers = len(r.set.Patterns), v.mods.words
			rule.Strings = append(rule.Strings, s)
		}
	}
	return nil
}

// note deals with an error about a string that we cannot express, and returns any other.
func (r *ruleReader) note(at pos, name string, err error) error {
	lack, ok := err.(unsupported)
	switch {
	case !ok:
		return err
	case r.set.Check != nil: // the rule has other ways to look for it
	case r.set.SkipUnsupported:
		r.set.skipped = append(r.set.skipped, skippedString{r.place(at), name, lack.kind})
	case len(r.errs) == maxErrors:
		return fmt.Errorf("%s: %w", r.place(r.pos), errTooManyErrors)
	default:
		r.errs = append(r.errs, fmt.Errorf("%w; %s leaves such strings out", err, r.set.terms().SkipUnsupported))
	}
	return nil
}

// stringValue reads a text, a hex string or a regular expression, with its modifiers.
func (r *ruleReader) stringValue(v *valueParser, s *String) ([]automaton.Pattern, error) {
	r.skipSpace(true)
	start := r.pos
	parts, err := []part{{bytes: form{}}}, error(nil)
	switch r.ch {
	case '"':
		if err = v.bytes(&parts[0].bytes); r.set.Check != nil {
			for _, c := range parts[0].bytes {
				s.Text = append(s.Text, c.value)
			}
		}
	case '/':
		s.Regexp = r.excerpt(func() {
			err = r.skipDelimited()
			for _, flag := range "is" {
				if r.ch == flag {
					r.next()
				}
			}
		}).Text
		if err == nil {
			err = v.refuse(start, "a regular expression", foreign('/'))
		}
	case '{':
		r.next()
		v.brace, v.hasHex = start, true
		if parts, err = v.sequence(0); err == nil && v.brace != (pos{}) {
			err = r.errorf(start, `this "{" is not closed`)
		} else if err == nil && len(parts) > 0 && (parts[0].isJump() || parts[len(parts)-1].isJump()) {
			err = r.errorf(start, "a hex string cannot start or end with a jump")
		}
		s.Hex = parts
	default:
		err = r.expected(start, "", "a text, a hex string or a regular expression")
	}
	if err != nil {
		return nil, err
	}
	return v.forms(start, parts)
}
