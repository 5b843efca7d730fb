package runtime

import (
	"encoding/binary"

	"github.com/kmpgen/kmpgen/internal/yara/schedule"
)

// An Index numbers the strings and the forms of some rules across all of those rules. It never changes.
type Index struct {
	Rules []*schedule.Outline
	Forms []*schedule.Form

	// Roles has the role of each form. It takes far less of the CPU's cache than the forms do.
	Roles []schedule.Role

	// Owners has the rule of each form.
	Owners []int32

	// FirstForms has the first form of each string, and then the number of forms.
	FirstForms []int32

	// FirstStrings has the first string of each rule, and then the number of strings.
	FirstStrings []int32

	always  []uint64 // This has a bit for each rule that is pending on every input.
	globals []int
	entries []entry

	deferredForms int
}

// An entry has the first bytes of a form that makes its rule pending if it stands at the entry point.
type entry struct {
	start uint32
	mask  uint32
	rule  int32
}

// NewIndex returns the index of some rules.
func NewIndex(rules []*schedule.Outline) *Index {
	x := &Index{Rules: rules, always: make([]uint64, (len(rules)+63)/64)}
	for rule, outline := range rules {
		x.FirstStrings = append(x.FirstStrings, int32(len(x.FirstForms)))
		for _, forms := range outline.Strings {
			x.FirstForms = append(x.FirstForms, int32(len(x.Forms)))
			for i := range forms {
				x.addForm(&forms[i], rule)
			}
		}
		if outline.Always {
			x.always[rule/64] |= 1 << (rule % 64)
		}
		if hasGlobals {
			if outline.Global {
				x.globals = append(x.globals, rule)
			}
		}
	}
	x.FirstStrings = append(x.FirstStrings, int32(len(x.FirstForms)))
	x.FirstForms = append(x.FirstForms, int32(len(x.Forms)))
	return x
}

// addForm enters the next form.
func (x *Index) addForm(f *schedule.Form, rule int) {
	if hasHex {
		if f.Hex != "" {
			f.Text, f.Mask = decodeHex(f.Hex)
		}
	}
	x.Forms = append(x.Forms, f)
	x.Roles = append(x.Roles, f.Role)
	x.Owners = append(x.Owners, int32(rule))
	if hasDeferred {
		if f.Role == schedule.Deferred {
			x.deferredForms++
		}
	}
	if hasEntries {
		if f.Role == schedule.AtEntry {
			x.entries = append(x.entries, newEntry(f, rule))
		}
	}
}

// newEntry returns the entry for a form of some rule.
func newEntry(f *schedule.Form, rule int) entry {
	var start, mask [4]byte
	if !f.Folds {
		length := copy(start[:], f.Text)
		copy(mask[:length], "\xff\xff\xff\xff")
		copy(mask[:], f.Mask)
	}
	e := entry{rule: int32(rule)}
	e.start = binary.LittleEndian.Uint32(start[:])
	e.mask = binary.LittleEndian.Uint32(mask[:])
	return e
}

// FormOfAtoms returns the form of each atom that a search looks for, given the lowest and the highest of its roles.
func (x *Index) FormOfAtoms(lowest, highest schedule.Role) (forms []int32) {
	for n, f := range x.Forms {
		for i := 0; lowest <= f.Role && f.Role <= highest && i < f.AtomCount(); i++ {
			forms = append(forms, int32(n))
		}
	}
	return forms
}

// decodeHex returns the bytes of some pairs of digits with spaces between them, and the bits that count.
func decodeHex(hex string) (text, mask string) {
	n := (len(hex) + 1) / 3
	b := make([]byte, 2*n)
	for i := 0; i < n; i++ {
		for _, c := range []byte(hex[3*i : 3*i+2]) {
			b[i], b[n+i] = b[i]<<4, b[n+i]<<4
			if c == '?' {
				continue
			}
			b[n+i] |= 0xF
			if c >= 'A' {
				b[i] |= c - 'A' + 10
			} else {
				b[i] |= c - '0'
			}
		}
	}
	return string(b[:n]), string(b[n:])
}
