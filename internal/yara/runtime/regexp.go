package runtime

import (
	"io"
	"regexp"
	"sync"
)

// A Regexp is a regular expression that is compiled at its first use. It reads runes that stand for bytes.
type Regexp struct {
	Source   string
	once     sync.Once
	compiled *regexp.Regexp
}

// Reach is how many bytes an expression reads at most, as in YARA.
const Reach = 4096

// LineFeed is the rune for that byte. The rune '\n' marks the ends of the input, so that ^ and $ match only there.
const LineFeed = 0x10A

// noByte is a rune that nothing matches.
const noByte = 0x200

// runes gives an expression the character before some offset, and then those from there on.
// Package regexp would read a slice as UTF-8.
type runes struct {
	text  []byte
	place int
	limit int
	width int // of a character
}

// ReadRune returns the next character, and its width.
func (r *runes) ReadRune() (c rune, size int, err error) {
	at := r.place
	switch r.place += r.width; {
	case at > r.limit+r.width:
		return 0, 0, io.EOF
	case at == -r.width || at == len(r.text):
		c = '\n'
	case at < 0 || at+r.width > r.limit || r.width == 2 && r.text[at+1] != 0:
		c = noByte
	case r.text[at] == '\n':
		c = LineFeed
	default:
		c = rune(r.text[at])
	}
	return c, r.width, nil
}

// run returns the length of the match of an expression at text[at], or -1, and the work that it took to tell.
func (s *Scan) run(re *Regexp, text []byte, at int, wide bool) (length, work int) {
	re.once.Do(func() { re.compiled = regexp.MustCompile(re.Source) })
	r := &s.input
	if *r = (runes{text, at - 1, at + min(len(text)-at, Reach), 1}); wide {
		r.place, r.width = at-2, 2
	}
	length = -1
	if bounds := re.compiled.FindReaderIndex(r); bounds != nil {
		length = bounds[1] - r.width
	}
	r.text = nil
	return length, 8 + r.place - at
}

// TextMatches reports whether an expression matches somewhere in a text.
func (s *Scan) TextMatches(text string, re *Regexp) bool {
	for at := 0; at <= len(text); at++ {
		if length, work := s.run(re, viewOf(text), at, false); length >= 0 || !s.Work(8*work) {
			return length >= 0
		}
	}
	return false
}
