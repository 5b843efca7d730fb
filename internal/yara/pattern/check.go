package pattern

import (
	"errors"
	"regexp/syntax"
	"strings"

	"github.com/kmpgen/kmpgen/internal/regex"
)

// Check returns the tree of an expression, or else says why YARA or our limits refuse the expression.
func Check(source string) (*syntax.Regexp, error) {
	p := newParser(source)
	re := p.alternation()
	if p.rest != "" {
		p.fail(`a ")" has no "("`)
	}
	if regex.Size(re) > regex.MaxSize {
		p.fail("it is larger than the limit of 200,000 characters, with its repeats spelled out")
	}
	if p.problem != "" {
		return nil, errors.New(p.problem)
	}
	return re, nil
}

// MixesRepeats reports whether an expression has both greedy repeats and lazy ones, which YARA refuses in a string.
func MixesRepeats(re *syntax.Regexp) bool {
	return hasRepeat(re, 0) && hasRepeat(re, syntax.NonGreedy)
}

func hasRepeat(re *syntax.Regexp, flags syntax.Flags) bool {
	found := re.Op == syntax.OpRepeat && re.Flags == flags
	for _, sub := range re.Sub {
		found = found || hasRepeat(sub, flags)
	}
	return found
}

// HasWideClass reports whether a class of a valid expression seems meant for characters of more than one byte.
func HasWideClass(source string) bool {
	if !strings.Contains(source, "[") {
		return false
	}
	for p := newParser(source); p.rest != ""; {
		if start := p.rest; p.accept("[") {
			p.bracketed()
			text := strings.ReplaceAll(start[:len(start)-len(p.rest)], `\\`, "")
			isBeyondASCII := func(r rune) bool { return r > 0x7F && r != '\uFFFD' }
			if strings.ContainsFunc(text, isBeyondASCII) || hasUnicodeEscape(text) {
				return true
			}
		} else {
			p.character()
		}
	}
	return false
}

// hasUnicodeEscape reports whether a text has an escape such as \u4e00.
func hasUnicodeEscape(text string) bool {
	for _, after := range strings.Split(text, `\u`)[1:] {
		if len(after)-len(strings.TrimLeft(after, "0123456789abcdefABCDEF")) >= 4 {
			return true
		}
	}
	return false
}
