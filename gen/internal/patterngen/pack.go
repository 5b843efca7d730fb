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

// A packer writes the lines that the method Unpack of package verify reads. That method documents the commands.
type packer struct {
	lines []string
	line  []byte
	used  map[string]bool // These commands have been written. Each is spelled as in Go.
	size  int             // This is the size of the unpacked patterns in bytes.
}

// pack describes a large set of signatures in lines of commands, which take a fraction of the source that a table of
// the signatures would.
func (g *generator) pack() {
	m := g.machine
	isPlainList := !m.Named && !m.Verify.Checked && len(m.FirstForms) == m.Total
	if g.catalogSize() <= maxCatalog || m.Single || isPlainList {
		return
	}
	w := packer{used: map[string]bool{}}
	var last verify.Entry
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
			w.size += n * len(e.Text)
			rest = rest[n:]
		}
		last = e
	}
	w.endLine()
	m.Lazy = true
	m.Verify.Packed = true
	m.Verify.Lines = w.lines
	m.Verify.TextRoom = make([]byte, w.size+1)
	g.commands = slices.Sorted(maps.Keys(w.used))
}

// catalogSize estimates the bytes of source that a table of the signatures would take.
func (g *generator) catalogSize() (size int) {
	const perRecord = 50
	for _, e := range g.machine.Verify.Patterns {
		size += perRecord + len(e.Name) + 3*len(e.Text) + 4*len(e.Mask)
	}
	for _, piece := range g.machine.Verify.Pieces {
		size += perRecord + 3*len(piece.Text) + 4*len(piece.Mask)
	}
	return size
}

func (w *packer) endLine() {
	if len(w.line) > 0 {
		w.lines = append(w.lines, string(w.line))
		w.line = w.line[:0]
	}
}

// command writes a command between its number and its operand. A zero is left out.
func (w *packer) command(n int, command byte, operand string) {
	if n != 0 {
		w.line = strconv.AppendInt(w.line, int64(n), 10)
	}
	w.line = append(w.line, command)
	w.line = append(w.line, operand...)
	w.used[strconv.QuoteRune(rune(command))] = true
}

// field writes a command that sets a field, if that is wanted.
func (w *packer) field(wanted bool, n int, command byte) {
	if wanted {
		w.command(n, command, "")
	}
}

// entry writes e, which stands for a given number of forms.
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

// text writes some bytes with their mask, in as few commands as a greedy choice gives.
func (w *packer) text(text, mask string) {
	w.size += len(text)
	if mask == "" {
		mask = strings.Repeat("\xff", len(text))
	}
	for text != "" {
		command, n := longestCommand(text, mask)
		switch {
		case n == 0:
			// No other command fits, so the mask is spelled out up to the next whole byte or wildcard.
			n = 1
			for n < len(mask) && mask[n] != 0 && mask[n]|0x20 != 0xFF {
				n++
			}
			w.command(n, '&', text[:n]+mask[:n])
		case command == '?':
			w.command(n, command, "")
		case isWide(command):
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

// isWide reports whether a command stands for UTF-16 text.
func isWide(command byte) bool { return command == 'w' || command == 'W' }

// longestCommand returns the command that can stand for the most of the first bytes of text, and for how many.
func longestCommand(text, mask string) (command byte, n int) {
	command = '?'
	n = len(mask) - len(strings.TrimLeft(mask, "\x00"))
	for _, other := range []byte("=iwW") {
		length := run(other, text, mask)
		isShorterToWrite := length == n && n > 2 && isWide(other) && !isWide(command)
		if length > n || isShorterToWrite {
			command, n = other, length
		}
	}
	return command, n
}

// run returns how many of the first bytes of text a command can stand for.
func run(command byte, text, mask string) (n int) {
	folds := command == 'i' || command == 'W'
	for n < len(text) {
		want := byte(0xFF)
		if lower := text[n] | 0x20; folds && 'a' <= lower && lower <= 'z' {
			want = 0xDF
		}
		switch {
		case mask[n] != want:
			return n
		case !isWide(command):
			n++
		case n+1 < len(text) && text[n+1] == 0 && mask[n+1] == 0xFF:
			n += 2
		default:
			return n
		}
	}
	return n
}

// xorRun finds the entries that differ from the first only in their XOR key, where the keys count up by one. It
// returns a key that the first entry may have, and how many entries follow that one.
func xorRun(entries []verify.Entry) (key, n int) {
	first := entries[0]
	if len(entries) == 1 || first.Mask != "" || first.From != first.To || entries[1].Signature != first.Signature {
		return 0, 0
	}
	for try := range 255 {
		count := 0
		for count+1 < len(entries) && try+count < 255 && isNextKey(entries[count], entries[count+1], try+count) {
			count++
		}
		if count > n {
			key, n = try, count
		}
	}
	return key, n
}

// isNextKey reports whether next is what e would be with the XOR key after its own.
func isNextKey(e, next verify.Entry, key int) bool {
	difference := byte(key ^ (key + 1))
	if next.Signature != e.Signature || next.Text[0] != e.Text[0]^difference {
		return false
	}
	text := []byte(e.Text)
	for i := range text {
		text[i] ^= difference
	}
	e.Text = string(text)
	e.Number++
	return e == next
}
