package patterns

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/kmpgen/kmpgen/automaton"
	"github.com/kmpgen/kmpgen/internal/textfile"
)

var errNothingFixed = errors.New("the pattern has no fixed byte: at least one must be free of wildcards")

// foreign names the syntax of other tools, by the character it starts with.
func foreign(start rune) string {
	switch start {
	case '|':
		return `Snort's hex between bars, such as |0d 0a|, is not supported: drop the bars, or for alternatives ` +
			`write ( 0d | 0a )`
	case '*':
		return "ClamAV's * gap is not supported, since it has no bound: give it one, as in [0-32], " +
			"or make a signature of each side"
	case '~', '!':
		return "negation (" + string(start) + ") is not supported: write ?? and test that byte in your own code, " +
			"or list the bytes that may stand there, as in ( 01 | 02 )"
	case '/':
		return "regular expressions are not supported: " +
			"see docs/regexps.md for a search of its own, or docs/rules.md to run the whole rule"
	case ')':
		return `this ")" has no "("`
	}
	return ""
}

var clamBoundaries = []string{"(B)", "(L)", "(W)"}

// A valueParser reads the bytes of one signature.
type valueParser struct {
	*parser
	brace    pos      // where the open brace is, if there is one
	spelled  []string // how the bytes were written
	hasHex   bool     // they are not all text
	words    int      // of hex, so far
	lastWord string
}

// value reads one signature from after its name, and returns its forms.
func (r *parser) value() ([]automaton.Pattern, error) {
	r.take(textfile.MaxBytes, isBlank)
	start, v := r.pos, valueParser{parser: r}
	if r.skipSpace(false); r.ch == '\n' {
		// YARA lets the value stand on the next line.
		if r.skipSpace(true); r.ch != '"' && r.ch != '{' {
			return nil, pastError{r.errorf(start, "the pattern is empty")}
		}
	}
	if r.inFile && r.startsWith("content:") {
		return nil, r.errorf(r.pos, "%s", snortAdvice)
	}
	parts, err := v.sequence(0)
	if err == nil && v.brace != (pos{}) {
		err = pastError{r.errorf(v.brace, `this "{" is not closed`)}
	} else if err != nil && v.brace != (pos{}) && r.inFile {
		err = v.skipBraces(err)
	}
	if err != nil {
		return nil, err
	}
	return v.forms(start, parts)
}

// skipBraces skips the rest of the open braces after an error, so that their later lines are not
// read as signatures.
func (v *valueParser) skipBraces(err error) error {
	for v.ch != '}' && v.ch != eof {
		if v.first && startsSignature(v.ahead()) {
			return pastError{err}
		}
		v.next()
		v.skipSpace(true)
	}
	return err
}

// forms reads the modifiers of a value that starts at some place, and returns its forms.
func (v *valueParser) forms(start pos, parts []part) ([]automaton.Pattern, error) {
	mods, err := v.modifiers(v.hasHex)
	if err != nil {
		return nil, err
	}
	var patterns []automaton.Pattern
	forms, err := expand(parts, v.set.room())
	if err == nil {
		patterns, err = v.set.withModifiers(forms, &mods)
	}
	if errors.Is(err, errTooLong) {
		v.stopAt(start, err)
	}
	if err != nil {
		return nil, pastError{v.errorf(start, "%v", err)}
	}
	spelling := strings.Join(v.spelled, " ")
	for i := 0; v.hasHex && i < len(patterns); i++ {
		patterns[i].Hex = spelling
	}
	if v.set.FoldUnicode && len(forms) > 1 {
		patterns = v.set.distinct(patterns) // Text and hex differ only if the text has a letter that folds.
	}
	return patterns, nil
}

const unboundedAdvice = "unbounded jumps are not supported: give this one a bound, as in [0-32], " +
	"or make a signature of each side"

// checkJump refuses a jump that would pass a limit by itself.
func checkJump(least, most int) error {
	switch {
	case most-least >= maxForms:
		return errTooManyForms
	case most > automaton.MaxBytes:
		return errTooLong
	}
	return nil
}

// pattern returns f as a pattern, if it can be one.
func (f form) pattern() (p automaton.Pattern, err error) {
	both := make([]byte, 2*len(f))
	p.Bytes, p.Mask = both[:len(f):len(f)], both[len(f):]
	fixed := 0
	for i, c := range f {
		if p.Bytes[i], p.Mask[i] = c.value, c.mask; c.mask == 0xFF {
			fixed++
		}
		if c.inHex && p.InHex == nil {
			p.InHex = make([]bool, len(f))
		}
		if c.inHex {
			p.InHex[i] = true
		}
	}
	switch {
	case len(f) == 0:
		return p, errors.New("the pattern is empty")
	case fixed == 0:
		return p, errNothingFixed
	case fixed == len(f):
		p.Mask = nil
	}
	return p, nil
}

// sequence reads parts up to the end of the value or, within depth parentheses, of an
// alternative.
func (v *valueParser) sequence(depth int) (parts []part, err error) {
	for err == nil {
		line := v.line
		v.skipSpace(v.brace != pos{})
		switch at, open := v.pos, v.brace != (pos{}); {
		case v.atLineEnd() || depth > 0 && (v.ch == '|' || v.ch == ')' || v.ch == '}'):
			return parts, nil
		case v.inFile && (v.line != line || v.ch == '$') && startsSignature(v.ahead()):
			return parts, nil
		case v.inFile && !open && v.atModifier():
			return parts, nil
		case foreign(v.ch) != "":
			err = v.errorf(at, "%s", foreign(v.ch))
		case v.ch == '{' && !open:
			if v.next(); len(parts) > 0 && v.atJump() {
				err = v.clamJump(at)
			}
			v.brace = at
		case v.ch == '{' || v.ch == '-' && open:
			err = v.clamJump(at)
		case v.ch == '}' && open:
			v.brace = pos{}
			v.next()
		case v.ch == ':':
			err = v.colon(v.words, v.lastWord)
		case v.ch == ',' || v.ch == '-':
			v.next()
		case v.ch == '[':
			parts, err = v.jump(parts)
		case v.ch == '(':
			var p part
			p.alternatives, err = v.alternatives(depth + 1)
			parts = append(parts, p)
		default:
			if len(parts) == 0 || parts[len(parts)-1].bytes == nil {
				parts = append(parts, part{bytes: form{}})
			}
			err = v.bytes(&parts[len(parts)-1].bytes)
		}
	}
	return nil, err
}

// bytes adds a string or a word of hex to f.
func (v *valueParser) bytes(f *form) (err error) {
	if (v.ch == '"' || v.ch == '`') && v.inFile {
		text, err := v.stringLiteral()
		if *f = f.withText(text, v.set.FoldUnicode); !v.set.hasRoom(len(*f)) {
			v.stop(errTooLong)
		}
		v.spell(strconv.Quote(string(text)))
		return err
	}
	v.lastWord, err = v.hexWord(f)
	v.words, v.hasHex = v.words+1, true
	v.spell(v.lastWord)
	return err
}

// spell notes a word of the value, unless that has grown too long to be read as a name.
func (v *valueParser) spell(word string) {
	if !v.inFile || len(v.spelled) < 1<<10 {
		v.spelled = append(v.spelled, word)
	}
}

func (v *valueParser) clamJump(at pos) error {
	return v.errorf(at, "ClamAV's jumps in braces, such as {4-6} or {4}, are not supported: write [4-6] or [4]")
}

// jump reads [n] or [n-m], and adds it to parts.
func (v *valueParser) jump(parts []part) ([]part, error) {
	at := v.pos
	v.next()
	var bounds [3]string // two numbers, and a dash between them
	for i, chars := range [...]string{"0123456789", "-", "0123456789"} {
		v.skipSpace(v.brace != pos{})
		bounds[i] = v.take(64-63*(i%2), func(ch rune) bool { return strings.ContainsRune(chars, ch) })
	}
	v.skipSpace(v.brace != pos{})
	switch {
	case v.ch == ']' && bounds[1] != "" && bounds[2] == "":
		v.next()
		return nil, v.errorf(at, unboundedAdvice)
	case v.ch != ']' || bounds[0] == "" || bounds[1] == "" && bounds[2] != "":
		return nil, v.errorf(at, "expected a jump such as [4] or [0-8], in decimal")
	}
	v.next()
	v.spell("[" + strings.Join(bounds[:], "") + "]")

	// A number that is too large comes out as the largest there is.
	least, _ := strconv.Atoi(bounds[0])
	most, _ := strconv.Atoi(cmp.Or(bounds[2], bounds[0]))
	if least > most {
		return nil, v.errorf(at, "the jump's first bound is greater than its second")
	}
	if err := checkJump(least, most); err != nil {
		return nil, v.errorf(at, "%v", err)
	}
	v.hasHex = true
	return appendJump(parts, least, most), nil
}

// alternatives reads ( a | b | ... ) at a depth of parentheses.
func (v *valueParser) alternatives(depth int) (all [][]part, err error) {
	open := v.pos
	if depth > maxNesting {
		return nil, v.errorf(open, "alternatives are nested deeper than the limit of %d", maxNesting)
	} else if i := slices.IndexFunc(clamBoundaries, v.startsWith); i >= 0 {
		return nil, v.errorf(open, "ClamAV's boundary %s is not supported: for whole words, write fullword after the "+
			"bytes or use %s", clamBoundaries[i], v.set.terms().WholeWords)
	}
	v.hasHex = true
	for v.ch == '(' && all == nil || v.ch == '|' {
		v.spell(fmt.Sprintf("%c", v.ch))
		v.next()
		parts, err := v.sequence(depth)
		if err != nil {
			return nil, err
		}
		takesBytes := func(p part) bool { return len(p.bytes) > 0 || p.most > 0 || p.alternatives != nil }
		if !slices.ContainsFunc(parts, takesBytes) && (v.ch == '|' || v.ch == ')') {
			return nil, v.errorf(v.pos, "this alternative is empty: repeat the signature's name for a form without it")
		}
		all = append(all, parts)
	}
	if v.ch != ')' {
		return nil, v.errorf(open, `this "(" is not closed`)
	}
	v.spell(")")
	v.next()
	return all, nil
}
