package verify

import (
	"unsafe"

	"github.com/kmpgen/kmpgen/internal/search/fold"
)

// Unpack fills in the patterns from their lines. A line is a row of commands, each a decimal
// number n, which is 0 if it is left out, and then one character. Some take the next n bytes too.
func (v *Verifier) Unpack() {
	var e Entry
	var piece Piece
	var entries, from, to int // the text so far lies between from and to
	var pieces int
	var xorKey int
	add := func(x, mask byte) {
		if v.Masks {
			v.MaskRoom[to] = mask
		}
		v.TextRoom[to] = x
		to++
	}
	for _, line := range v.Lines {
		for line != "" {
			var number int64
			for ; '0' <= line[0] && line[0] <= '9'; line = line[1:] {
				number = 10*number + int64(line[0]-'0')
			}
			n, command := int(number), line[0]
			line = line[1:]
			switch command {
			case ':': // the name of the patterns from here on
				e.Name, line = line[:n], line[n:]
			case '=', 'i', 'w', 'W': // text: as it is, in either case, with a zero after each byte, or both
				for _, x := range View(line[:n]) {
					if (command == 'i' || command == 'W') && fold.IsLetter(x) {
						add(x, LetterMask)
					} else {
						add(x, 0xFF)
					}
					if command|0x20 == 'w' {
						add(0, 0xFF)
					}
				}
				line = line[n:]
			case '&': // text, and then its mask
				for i := 0; i < n; i++ {
					add(line[i], line[n+i])
				}
				line = line[2*n:]
			case '?': // The number counts wildcards.
				for ; n > 0; n-- {
					add(0, 0)
				}
			case ';': // the text so far makes a piece
				piece.Text = unsafe.String(&v.TextRoom[from], to-from)
				if v.Masks {
					piece.Mask = v.maskBetween(from, to)
				}
				v.Pieces[pieces] = piece
				pieces++
				piece = Piece{}
				from = to
			case '.': // The text so far makes a pattern, and the number counts its further forms.
				e.Text = unsafe.String(&v.TextRoom[from], to-from)
				if v.Masks {
					e.Mask = v.maskBetween(from, to)
				}
				if v.HasPieces {
					e.To = pieces
					if e.From < e.To {
						e.Text = v.Pieces[e.Core].Text
						if v.Masks {
							e.Mask = v.Pieces[e.Core].Mask
						}
					}
				}
				v.Patterns[entries] = e
				entries++
				from = to
				if v.HasPieces {
					e = Entry{Name: e.Name, Signature: e.Signature, Number: e.Number + n + 1, From: pieces}
				} else {
					e = Entry{Name: e.Name, Signature: e.Signature}
				}
			case '^': // The last pattern comes again, and the number counts its further XOR keys.
				for ; n > 0; n, xorKey = n-1, xorKey+1 {
					next := v.Patterns[entries-1]
					for _, x := range View(next.Text) {
						add(x^byte(xorKey^(xorKey+1)), 0xFF)
					}
					if v.HasPieces {
						next.Number, e.Number = e.Number, e.Number+1
					}
					next.Text = unsafe.String(&v.TextRoom[from], to-from)
					v.Patterns[entries] = next
					entries++
					from = to
				}
			case 'x': // the XOR key of the last pattern
				xorKey = n
			case 's':
				e.Signature = n
			case '<':
				e.Lead = n
			case '>':
				e.Trail = n
			case 'e':
				e.Exact = true
			case 'f':
				e.FullWord = true
			case 'u':
				e.Wide = true
			case '@':
				e.Anchored, e.Offset = true, number
			case 'k':
				e.Core = pieces
			case '(':
				e.Least = n
			case ')':
				e.Most = n
			case '[':
				piece.Least = n
			case ']':
				piece.Most = n
			case '*':
				piece.Scale = n
			case '|':
				piece.Or = true
			}
		}
	}
}

// maskBetween returns the mask of some unpacked bytes, or "" if that has no bit clear.
func (v *Verifier) maskBetween(from, to int) string {
	for _, mask := range v.MaskRoom[from:to] {
		if mask != 0xFF {
			return unsafe.String(&v.MaskRoom[from], to-from)
		}
	}
	return ""
}
