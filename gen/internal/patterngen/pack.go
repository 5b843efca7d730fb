package patterngen

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/kmpgen/kmpgen/internal/search/verify"
)

// maxCatalog is about the most bytes of source that a table of signatures takes before it is packed.
const maxCatalog = 100_000

// A packer writes the lines that the method unpack of package search reads.
type packer struct {
	lines []string
	line  []byte
	used  map[string]bool // the commands, as Go spells them
	size  int             // of all the text
}

// pack describes a large set of signatures in lines of commands, which take a fraction of the
// source that their table would.
func (g *generator) pack() {
	m := g.machine
	size := 0
	for _, e := range m.Verify.Patterns {
		size += 50 + len(e.Name) + 3*len(e.Text) + 4*len(e.Mask)
	}
	for _, piece := range m.Verify.Pieces {
		size += 50 + 3*len(piece.Text) + 4*len(piece.Mask)
	}
	if size <= maxCatalog || m.Single || !m.Named && !m.Verify.Checked && len(m.FirstForms) == m.Total {
		return
	}
	w, last := packer{used: map[string]bool{}}, verify.Entry{}
	for rest := m.Verify.Patterns; len(rest) > 0; rest = rest[1:] {
		e := rest[0]
		if e.Signature != last.Signature {
			w.endLine()
			w.field(m.Forms, e.Signature, 's')
		}
		if m.Named && e.Name != last.Name {
			w.command(len(e.Name), ':', e.Name)
		}
		forms := m.Total - e.Number
		if len(rest) > 1 {
			forms = rest[1].Number - e.Number
		}
		w.entry(&e, m.Verify.Pieces, forms)
		if key, n := xorRun(rest); n > 0 {
			w.command(key, 'x', "")
			w.command(n, '^', "")
			w.size, rest = w.size+n*len(e.Text), rest[n:]
		}
		last = e
	}
	w.endLine()
	m.Verify.Packed, m.Lazy, m.Verify.Lines, m.Verify.TextRoom = true, true, w.lines, make([]byte, w.size+1)
	g.commands = slices.Sorted(maps.Keys(w.used))
}

func (w *packer) endLine() {
	if len(w.line) > 0 {
		w.lines, w.line = append(w.lines, string(w.line)), w.line[:0]
	}
}

func (w *packer) command(n int, command byte, operand string) {
	if n != 0 {
		w.line = strconv.AppendInt(w.line, int64(n), 10)
	}
	w.line, w.used[strconv.QuoteRune(rune(command))] = append(append(w.line, command), operand...), true
}

// field writes a command that sets a field, if that is wanted.
func (w *packer) field(wanted bool, n int, command byte) {
	if wanted {
		w.command(n, command, "")
	}
}

// entry writes e, which stands for so many forms.
func (w *packer) entry(e *verify.Entry, pieces []verify.Piece, forms int) {
	if e.From == e.To {
		w.text(e.Text, e.Mask)
	}
	for n := e.From; n < e.To; n++ {
		piece := pieces[n]
		w.field(n == e.Core, 0, 'k')
		w.text(piece.Text, piece.Mask)
		w.field(piece.Least > 0, piece.Least, '[')
		w.field(piece.Most > 0, piece.Most, ']')
		w.field(piece.Or, 0, '|')
		w.command(piece.Scale, '*', "")
		w.command(0, ';', "")
	}
	w.field(e.Lead > 0, e.Lead, '<')
	w.field(e.Trail > 0, e.Trail, '>')
	w.field(e.Least > 0, e.Least, '(')
	w.field(e.Most > 0, e.Most, ')')
	w.field(e.Exact, 0, 'e')
	w.field(e.FullWord, 0, 'f')
	w.field(e.Wide, 0, 'u')
	if e.Anchored {
		w.line = strconv.AppendInt(w.line, e.Offset, 10)
		w.command(0, '@', "")
	}
	w.command(forms-1, '.', "")
}

// text writes some bytes with their mask, taking the longest run that one command can.
func (w *packer) text(text, mask string) {
	w.size += len(text)
	if mask == "" {
		mask = strings.Repeat("\xff", len(text))
	}
	for text != "" {
		command, n := byte('?'), len(mask)-len(strings.TrimLeft(mask, "\x00"))
		for _, other := range []byte("=iwW") {
			if m := run(other, text, mask); m > n || m == n && n > 2 && other|0x20 == 'w' && command|0x20 != 'w' {
				command, n = other, m
			}
		}
		switch {
		case n == 0:
			for n = 1; n < len(mask) && mask[n] != 0 && mask[n]|0x20 != 0xFF; {
				n++
			}
			w.command(n, '&', text[:n]+mask[:n])
		case command == '?':
			w.command(n, command, "")
		case command|0x20 == 'w':
			var narrow []byte
			for i := 0; i < n; i += 2 {
				narrow = append(narrow, text[i])
			}
			w.command(n/2, command, string(narrow))
		default:
			w.command(n, command, text[:n])
		}
		text, mask = text[n:], mask[n:]
	}
}

// run returns how many of the first bytes a command for text can stand for.
func run(command byte, text, mask string) (n int) {
	for n < len(text) {
		want := byte(0xFF)
		if c := text[n] | 0x20; (command == 'i' || command == 'W') && 'a' <= c && c <= 'z' {
			want = 0xDF
		}
		if mask[n] != want {
			break
		} else if command|0x20 != 'w' {
			n++
		} else if n+1 < len(text) && text[n+1] == 0 && mask[n+1] == 0xFF {
			n += 2
		} else {
			break
		}
	}
	return n
}

// xorRun returns how many entries after the first are that one for the XOR keys after its own.
func xorRun(entries []verify.Entry) (key, n int) {
	for try := 0; try < 255 && len(entries) > 1 && entries[0].Mask == "" && entries[0].From == entries[0].To; try++ {
		count := 0
		for ; count+1 < len(entries) && try+count < 255; count++ {
			this, next := entries[count], entries[count+1]
			if next.Signature != this.Signature || next.Text[0] != this.Text[0]^byte((try+count)^(try+count+1)) {
				break
			}
			text := []byte(this.Text)
			for i := range text {
				text[i] ^= this.Text[0] ^ next.Text[0]
			}
			if this.Text, this.Number = string(text), this.Number+1; this != next {
				break
			}
		}
		if count > n {
			key, n = try, count
		} else if entries[1].Signature != entries[0].Signature {
			break
		}
	}
	return key, n
}
