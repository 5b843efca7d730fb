package suite

import (
	"bufio"
	"bytes"
	"io"
	"slices"
	"strings"
	"unicode"

	"github.com/kmpgen/kmpgen/bench/internal/measure"
)

// Mask is what every match is replaced with.
const Mask = "[hidden]"

// WriteInPieces writes b in writes of 32 KiB.
func WriteInPieces(w io.Writer, b []byte) {
	for piece := range slices.Chunk(b, 32<<10) {
		w.Write(piece)
	}
}

// A tally counts the bytes written to it.
type tally int

func (n *tally) Write(b []byte) (int, error) {
	*n += tally(len(b))
	return len(b), nil
}

func (j *job) replacing(name string) (measure.Rival, error) {
	m, _ := j.matcher(name)
	return j.rewriting(name, []string{string(j.Text)}, m.ReplaceString, m.Replace, m.NewReplacer), nil
}

func (j *job) redacting(name string) (measure.Rival, error) {
	m, _ := j.matcher(name)
	return j.rewriting(name, slices.Collect(strings.Lines(string(j.Text))), m.RedactString, m.Redact, m.NewRedactor),
		nil
}

// rewriting returns a rival that masks the matches, and answers with the size of its output.
// It takes the text as some strings, or its variants take it as a slice or as a stream.
func (j *job) rewriting(name string, texts []string, change func(string) string,
	appendTo func(dst, b []byte) []byte, newWriter func(io.Writer) io.WriteCloser) measure.Rival {
	var pairs []string
	for _, p := range j.Literals() {
		pairs = append(pairs, p, Mask)
	}
	standard := strings.NewReplacer(pairs...)
	r := measure.Rival{Want: len(standard.Replace(string(j.Text)))}
	switch _, variant := j.matcher(name); variant {
	case "append":
		dst := make([]byte, 0, r.Want)
		r.Run = func() int { return len(appendTo(dst, j.Text)) }
	case "writer":
		// One stream goes on for all runs, so whatever is held back comes out in the next.
		written, text := new(tally), append(slices.Clip(j.Text), '\n')
		w := newWriter(written)
		r.Run = func() int {
			*written = -1
			WriteInPieces(w, text)
			return int(*written)
		}
	default:
		if change == nil {
			change = standard.Replace
		}
		r.Run = func() (n int) {
			for _, text := range texts {
				n += len(change(text))
			}
			return n
		}
	}
	return r
}

// backwards returns a rival that goes through the matches from the last to the first.
func (j *job) backwards(name string) (measure.Rival, error) {
	through := func(lastIndex func([]byte) int) func() int {
		return func() (sum int) {
			for at := lastIndex(j.Text); at >= 0; at = lastIndex(j.Text[:at]) {
				sum += at
			}
			return sum
		}
	}
	m, _ := j.matcher(name)
	return orStandard(through(m.LastIndex), m.LastIndex != nil,
		through(func(b []byte) int { return bytes.LastIndex(b, j.Patterns[0].Bytes) })), nil
}

// splitting returns a rival that adds up the sizes of the tokens.
func (j *job) splitting(name string) (measure.Rival, error) {
	buf, boundary := make([]byte, 64<<10), j.Patterns[0].Bytes
	scan := func(split bufio.SplitFunc) func() int {
		return func() (sum int) {
			s := bufio.NewScanner(bytes.NewReader(j.Text))
			s.Buffer(buf, len(buf))
			for s.Split(split); s.Scan(); {
				sum += len(s.Bytes())
			}
			return sum
		}
	}
	m, _ := j.matcher(name)
	return orStandard(scan(m.Split), m.Split != nil, scan(func(data []byte, atEOF bool) (int, []byte, error) {
		if at := bytes.Index(data, boundary); at >= 0 {
			return at + len(boundary), data[:at], nil
		} else if atEOF && len(data) > 0 {
			return len(data), data, nil
		}
		return 0, nil, nil
	})), nil
}

// lookingUp returns a rival that counts the words of the text that are patterns.
func (j *job) lookingUp(name string) (measure.Rival, error) {
	words := strings.FieldsFunc(string(j.Text), func(r rune) bool { return !unicode.IsLetter(r) })
	isPattern := map[string]bool{}
	for _, p := range j.Literals() {
		isPattern[p] = true
	}
	byMap := func() (n int) {
		for _, word := range words {
			if isPattern[word] {
				n++
			}
		}
		return n
	}
	m, _ := j.matcher(name)
	return orStandard(func() int { return m.WholeEach(words) }, m.WholeEach != nil, byMap), nil
}

// orStandard returns our rival if it is the one asked for, and otherwise the standard one,
// whose answer is the right one.
func orStandard(ours func() int, isOurs bool, standard func() int) measure.Rival {
	if !isOurs {
		ours = standard
	}
	return measure.Rival{Run: ours, Want: standard()}
}

// pieces returns the text whole or, in the groups that go by line, its lines.
func (j *job) pieces() [][]byte {
	if strings.HasSuffix(j.Group, "lines") || j.Group == "holding" {
		return slices.Collect(bytes.Lines(j.Text))
	}
	return [][]byte{j.Text}
}

// indexByLine returns a rival that adds up where the first match of each line is.
func (j *job) indexByLine(name string) (r measure.Rival, err error) {
	lines := j.pieces()
	for _, line := range lines {
		at, _ := j.automaton.Find(line)
		r.Want += at
	}
	m, variant := j.matcher(name)
	if variant == "plain" {
		m = j.matchers[j.Plain().Key()+strings.TrimSuffix(name, ", plain")]
	}
	r.Run = func() int { return m.IndexEach(lines) }
	return r, nil
}

// which returns a rival that counts the patterns in each piece, or its variant their occurrences.
func (j *job) which(name string) (r measure.Rival, err error) {
	pieces := j.pieces()
	m, variant := j.matcher(name)
	for _, piece := range pieces {
		seen := map[int]bool{}
		for _, p := range j.automaton.Overlapping(piece) {
			if !seen[p] || variant == "every" {
				seen[p], r.Want = true, r.Want+1
			}
		}
	}
	each := m.WhichEach
	if variant == "every" {
		each = m.OverlappingEach
	}
	r.Run = func() int { return each(pieces) }
	return r, nil
}

// holding returns a rival that writes each line to a redactor, or its variant that redacts each.
func (j *job) holding(name string) (r measure.Rival, err error) {
	lines, written := j.pieces(), new(tally)
	m, variant := j.matcher(name)
	w, dst := m.NewRedactor(written), make([]byte, 0, 1<<10)
	if r.Want = len(m.Redact(nil, j.Text)); variant == "append" {
		r.Run = func() (n int) {
			for _, line := range lines {
				n += len(m.Redact(dst, line))
			}
			return n
		}
		return r, nil
	}
	// One stream goes on for all runs, so what one holds back at its end, the next puts out.
	r.Run = func() int {
		*written = 0
		for _, line := range lines {
			w.Write(line)
		}
		return int(*written)
	}
	r.Run()
	return r, nil
}
