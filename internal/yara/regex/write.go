package regex

import (
	"errors"
	"fmt"
	"strings"
	"unicode"

	"github.com/kmpgen/kmpgen/internal/yara/runtime"
)

// The limits of package regexp, and ours on what is written for it.
const (
	maxCopies = 1000    // that its repeats, with those around them, may make of anything
	maxSize   = 200_000 // bytes and classes, with every repeat spelled out
)

// CheckSize returns an error if t is too large to be run.
func (t *Tree) CheckSize() error {
	if t.size() > maxSize {
		return errors.New("it is larger than the limit of 200,000 characters, with its repeats spelled out")
	}
	return nil
}

// Go returns t in the syntax of package regexp, for input as package runtime gives it: a rune for
// each byte, after one for what comes before the match.
func (t *Tree) Go() string {
	text, _ := t.spell()
	return `(?ms)\A.(?:` + text + ")"
}

// isOpen reports whether a repeat may as well have no end, since no match is read that far.
func (t *Tree) isOpen() bool { return t.most > Reach }

func (t *Tree) size() int {
	n := 1
	for _, part := range t.parts {
		n = min(n+part.size(), maxSize+1)
	}
	if t.op == repeat && t.isOpen() {
		return min(n*max(capped(t.least), 1), maxSize+1)
	} else if t.op == repeat {
		return min(n*max(t.most, 1), maxSize+1)
	}
	return n
}

// spell also returns the most copies that the repeats in the text make of anything.
func (t *Tree) spell() (text string, copies int) {
	switch t.op {
	case oneOf:
		return t.set.spell(), 1
	case anchor:
		return []string{"^", "$", `\b`, `\B`}[strings.IndexByte("^$bB", t.anchor)], 1
	case repeat:
		return t.spellRepeat()
	}
	texts, copies := make([]string, len(t.parts)), 1
	for i, part := range t.parts {
		var n int
		texts[i], n = part.spell()
		copies = max(copies, n)
	}
	if t.op == choice {
		return "(?:" + strings.Join(texts, "|") + ")", copies
	}
	return strings.Join(texts, ""), copies
}

// spellRepeat cuts a long repeat into several that package regexp takes.
func (t *Tree) spellRepeat() (text string, copies int) {
	part, inner := t.parts[0].spell()
	if t.parts[0].op != oneOf && t.parts[0].op != choice {
		part = "(?:" + part + ")"
	}
	lazy, step := "", maxCopies/inner
	if t.lazy {
		lazy = "?"
	}
	least, more := capped(t.least), t.most-t.least
	for n := 0; least > 0; least -= n {
		if n, text = min(least, step), text+part; n > 1 {
			text += fmt.Sprintf("{%d}", n)
		}
		copies = max(copies, n)
	}
	for n := 0; more > 0 && !t.isOpen(); more -= n {
		n = min(more, step)
		text, copies = text+fmt.Sprintf("%s{0,%d}%s", part, n, lazy), max(copies, n)
	}
	if t.isOpen() {
		text += part + "*" + lazy
	}
	return text, max(copies, 1) * inner
}

// spell returns a class for the runes that stand for the bytes of s.
func (s Set) spell() string {
	char := func(r rune) string {
		if r < 0x80 && (unicode.IsLetter(r) || unicode.IsDigit(r) || r == ' ') {
			return string(r)
		} else if r > ' ' && r < 0x7F && r != '`' {
			return `\` + string(r)
		} else if r > 0xFF {
			return fmt.Sprintf(`\x{%x}`, r)
		}
		return fmt.Sprintf(`\x%02x`, r)
	}
	text, size := "", s.size()
	if s.has('\n') {
		text, s[0] = char(runtime.LineFeed), s[0]&^(1<<'\n')
	}
	for from := 0; from < 256; from++ {
		if s.has(byte(from)) {
			to := from
			for to < 255 && s.has(byte(to+1)) {
				to++
			}
			if text += char(rune(from)); to > from {
				text += "-" + char(rune(to))
			}
			from = to
		}
	}
	if size == 0 {
		return `[^\x00-\x{10ffff}]`
	} else if size == 1 {
		return text
	}
	return "[" + text + "]"
}
