package rulecases

import (
	"encoding/base64"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"
)

// A randomString is the value of a string, and what it means.
type randomString struct {
	source string

	// The string matches wherever this expression does, in which each character stands for a byte.
	expression string
	widths     []int // A character of a match has one of these numbers of bytes.
	isFullWord bool
}

func (m *maker) randomString() randomString {
	x, y := m.word(), m.word()
	s := randomString{widths: []int{1}}
	switch m.IntN(4) {
	case 0:
		gaps := [][2]string{
			{"", ""}, {"??", "."}, {"[0-3]", ".{0,3}"}, {"[1-]", ".+"}, {"[-]", ".*"}, {"[0-400]", ".{0,400}"},
			{"( 20 | 0a | e9 )", "[ \né]"}, {"2?", "[ -/]"}, {"[2-250] 61 [-]", ".{2,250}a.*"},
		}
		gap := gaps[m.IntN(len(gaps))]
		if m.IntN(3) == 0 {
			x, y, gap = x[:1], x[len(x)-1:], gaps[1] // No search can look for a string with such short runs.
		}
		s.source = fmt.Sprintf("{ %x %s %x }", x, gap[0], y)
		s.expression = "(?s)" + x + gap[1] + y
	case 1:
		m.addExpression(&s, x, y)
	default:
		s.expression = x
		s.source = strconv.Quote(x) + s.modify(m.pick(
			"", "", "", " nocase", " wide", " ascii wide", " fullword", " xor(1-3)", " xor(1-3)", " base64",
			" wide nocase fullword", " private"))
	}
	return s
}

// addExpression makes s a regular expression with two words.
func (m *maker) addExpression(s *randomString, x, y string) {
	shapes := []string{
		`%s.?%s`, `%s[a-d ]{0,5}%s`, `%s[^a]*?%s`, `%s.*%s`, // These end in no repeat.
		`[a-c]+%s|\d%s`, `\b%s\s(%s)?`, `^%s|%s$`, `\w\W{1,2}%.1s%.0s`, `%.1s.%.1s.[ce]`,
	}
	shape := m.IntN(len(shapes))
	s.expression = fmt.Sprintf(shapes[shape], x, y)
	s.source = "/" + s.expression + "/"
	flag := m.pick("", "", "s", "i")
	s.source += flag
	s.expression = "(?" + flag + ":" + s.expression + ")"
	switch {
	case m.isPortable && shape < 2:
		s.source += s.modify(m.pick("", " nocase", " wide", " ascii wide"))
	case m.isPortable:
		s.source += s.modify(m.pick("", "", " nocase"))
	case shape < 4:
		s.source += s.modify(m.pick("", " wide", " fullword", " fullword", " ascii wide fullword"))
	default:
		s.source += s.modify(m.pick("", "", " nocase", " wide", " ascii wide"))
	}
}

// modify gives s the meaning of some modifiers, and returns those.
func (s *randomString) modify(modifiers string) string {
	var alternatives []string
	for modifier := range strings.FieldsSeq(modifiers) {
		switch modifier {
		case "nocase":
			s.expression = "(?i:" + s.expression + ")"
		case "wide":
			s.widths = []int{2}
		case "fullword":
			s.isFullWord = true
		case "xor(1-3)":
			alternatives = []string{xor(s.expression, 1), xor(s.expression, 2), xor(s.expression, 3)}
		case "base64":
			for before := range 3 {
				encoded := base64.StdEncoding.EncodeToString([]byte("--"[:before] + s.expression))
				alternatives = append(alternatives, encoded[(8*before+5)/6:8*(before+len(s.expression))/6])
			}
		}
	}
	if strings.Contains(modifiers, "ascii") {
		s.widths = []int{1, 2}
	}
	for i := range alternatives {
		alternatives[i] = regexp.QuoteMeta(alternatives[i])
		s.expression = strings.Join(alternatives, "|")
	}
	return modifiers
}

func xor(text string, key rune) string {
	return strings.Map(func(r rune) rune { return r ^ key }, text)
}

// starts tries the string at every offset of an input.
func (s randomString) starts(input string) (offsets []int) {
	for _, width := range s.widths {
		for first := range width {
			for at := first; at < len(input); at += width {
				var run []rune // These characters follow each other from the offset at on.
				for end := at; end+width <= len(input) && (width == 1 || input[end+1] == 0); end += width {
					run = append(run, rune(input[end]))
				}
				if run != nil {
					for _, i := range s.startsInRun(run, at > 0, at+width*len(run) < len(input)) {
						offsets = append(offsets, at+width*i)
					}
				}
				at += width * len(run)
			}
		}
	}
	slices.Sort(offsets)
	return slices.Compact(offsets)
}

// startsInRun returns the indexes at which the string matches in some characters. Where the input goes on before or
// after those, a space stands for it that no match may take in.
func (s randomString) startsInRun(run []rune, hasBefore, hasAfter bool) (indexes []int) {
	neighbour, text := `(?s:.)`, string(run)
	if s.isFullWord {
		neighbour = `[^0-9A-Za-z]`
	}
	tail := `(?:` + neighbour + `|\z)`
	if hasAfter {
		tail, text = neighbour, text+" "
	}
	if !hasBefore && compiled(`\A(?:`+s.expression+`)`+tail).MatchString(text) {
		indexes = append(indexes, 0)
	}
	re, index := compiled(`\A`+neighbour+`(?:`+s.expression+`)`+tail), 0
	text = " " + text
	for at := range text {
		if (hasBefore || index > 0) && index < len(run) && re.MatchString(text[at:]) {
			indexes = append(indexes, index)
		}
		index++
	}
	return indexes
}

var expressions sync.Map

func compiled(source string) *regexp.Regexp {
	re, ok := expressions.Load(source)
	if !ok {
		re = regexp.MustCompile(source)
		expressions.Store(source, re)
	}
	return re.(*regexp.Regexp)
}
