package pe

import (
	"bytes"
	"strconv"
	"strings"

	"github.com/kmpgen/kmpgen/internal/yara/input"
	"github.com/kmpgen/kmpgen/internal/yara/module"
	"github.com/kmpgen/kmpgen/internal/yara/value"
)

// These are the offsets of two numbers in the header of a section.
const (
	rawSizeAt   = 16
	rawOffsetAt = 20
)

func addSections(t *table) {
	addRows(t, "sections", (*file).sections, input.SectionSize, map[string][2]int64{
		"virtual_size": {8, 4}, "virtual_address": {12, 4}, "raw_data_size": {rawSizeAt, 4},
		"raw_data_offset": {rawOffsetAt, 4}, "pointer_to_relocations": {24, 4}, "pointer_to_line_numbers": {28, 4},
		"number_of_relocations": {32, 2}, "number_of_line_numbers": {34, 2}, "characteristics": {36, 4},
	})
	t.Add("sections[].name", value.Text, (*file).sectionName)
	t.Add("sections[].full_name", value.Text, (*file).fullSectionName)
	t.Add("section_index(s)", value.Int, func(f *file, a module.Args) value.Value {
		return f.firstSection(func(at int64) bool {
			name, _ := module.CString(f.File, at, 8)
			return name == module.BeforeZero(a[0].Text[:min(len(a[0].Text), 9)])
		})
	})
	t.Add("section_index(i)", value.Int, func(f *file, a module.Args) value.Value {
		return f.firstSection(func(at int64) bool {
			start := f.Uint32(at + rawOffsetAt)
			return start <= a[0].Int && a[0].Int < start+f.Uint32(at+rawSizeAt)
		})
	})
	addNumber(t, "overlay.offset", (*file).overlay)
	addNumber(t, "overlay.size", func(f *file) int64 {
		if offset := f.overlay(); offset > 0 {
			return f.Size() - offset
		}
		return 0
	})
}

// sections returns the offset of their headers, and how many of those YARA reads.
func (f *file) sections() (at, count int64) {
	at, count = f.SectionTable()
	return at, min(count, input.MaxSections, max(f.Size()-at, 0)/input.SectionSize)
}

// firstSection returns the index of the first section whose header passes a test.
func (f *file) firstSection(passes func(at int64) bool) value.Value {
	at, count := f.sections()
	f.host.Spend(10 * count)
	for i := range count {
		if passes(at + i*input.SectionSize) {
			return module.Int(i)
		}
	}
	return value.Undefined
}

func (f *file) sectionName(a module.Args) value.Value {
	at, count := f.sections()
	if a[0].Int < 0 || a[0].Int >= count {
		return value.Undefined
	}
	return module.Text(strings.TrimRight(string(f.File[at+a[0].Int*input.SectionSize:][:8]), "\x00"))
}

// fullSectionName looks a name such as "/4" up in the strings that follow the table of symbols.
func (f *file) fullSectionName(a module.Args) value.Value {
	const symbolSize = 18
	name, symbols := f.sectionName(a), f.Uint32(f.header+12)
	digits, isReference := strings.CutPrefix(name.Text, "/")
	if symbols == 0 || !isReference {
		return name
	}
	index, _ := strconv.Atoi(strings.TrimSuffix(digits, strings.TrimLeft(digits, "0123456789")))
	at := symbols + symbolSize*f.Uint32(f.header+16) + int64(index)
	if !f.CanRead(at, 1) {
		return value.Undefined
	}
	full, isSound := module.LongCString(f.host, at)
	isUnprintable := func(r rune) bool { return r < ' ' || r > '~' }
	check := func(piece []byte) { isSound = isSound && !bytes.ContainsFunc(piece, isUnprintable) }
	if !module.EachPiece(f.host, module.BytesOf(full), 1, check) || !isSound {
		return value.Undefined
	}
	return module.Text(full)
}

// overlay returns the offset of the bytes that follow all sections, or 0 if there are none.
func (f *file) overlay() (end int64) {
	f.firstSection(func(at int64) bool {
		// YARA compares the sum in 32 bits, and keeps it in 64.
		if own := f.Uint32(at+rawOffsetAt) + f.Uint32(at+rawSizeAt); int64(uint32(own)) > end {
			end = own
		}
		return false
	})
	if end >= f.Size() {
		return 0
	}
	return end
}
