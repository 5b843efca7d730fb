// Package elf is YARA's module for the programs of Linux and other systems.
package elf

import (
	"github.com/kmpgen/kmpgen/internal/yara/input"
	"github.com/kmpgen/kmpgen/internal/yara/module"
	"github.com/kmpgen/kmpgen/internal/yara/value"
)

// A file reads each field from its place when that is asked for.
type file struct {
	input.ELF
	host module.Host
}

// A place is the offset and the length of a number, first in a file of 32 bits and then in one of 64.
type place [4]int64

// read returns the number at a place, which is counted from some offset.
func (f file) read(from int64, p place) int64 {
	if f.WordSize == 4 {
		return int64(f.Unsigned(from+p[0], p[1]))
	}
	return int64(f.Unsigned(from+p[2], p[3]))
}

var (
	namesIndex    = place{50, 2, 62, 2}
	sectionOffset = place{16, 4, 24, 8}
)

// New returns the module.
func New() *module.Module {
	t := module.NewTable("elf", open)
	t.Constants(constants())
	for name, p := range map[string]place{
		"type": {16, 2, 16, 2}, "machine": {18, 2, 18, 2},
		"ph_offset": {28, 4, 32, 8}, "ph_entry_size": {42, 2, 54, 2}, "number_of_segments": {44, 2, 56, 2},
		"sh_offset": {32, 4, 40, 8}, "sh_entry_size": {46, 2, 58, 2}, "number_of_sections": {48, 2, 60, 2},
	} {
		t.Add(name, value.Int, func(f file, _ module.Args) value.Value { return module.Int(f.read(0, p)) })
	}
	t.Add("entry_point", value.Int, file.entryPoint)
	addRows(t, "sections", file.sections, map[string]place{
		"type": {4, 4, 4, 4}, "flags": {8, 4, 8, 8}, "address": {12, 4, 16, 8}, "offset": sectionOffset,
		"size": {20, 4, 32, 8},
	})
	t.Add("sections[].name", value.Text, file.sectionName)
	addRows(t, "segments", file.segments, map[string]place{
		"type": {0, 4, 0, 4}, "flags": {24, 4, 4, 4}, "offset": {4, 4, 8, 8}, "virtual_address": {8, 4, 16, 8},
		"physical_address": {12, 4, 24, 8}, "file_size": {16, 4, 32, 8}, "memory_size": {20, 4, 40, 8},
		"alignment": {28, 4, 48, 8},
	})

	unknown := module.Unknown[file]
	t.AddAll(unknown, "", `dynamic_section_entries dynamic[].type dynamic[].val symtab_entries dynsym_entries
		telfhash():text import_md5():text`)
	for _, symbols := range []string{"symtab[].", "dynsym[]."} {
		t.AddAll(unknown, symbols, "name:text value size type bind shndx")
	}
	return t.Module
}

// open reports whether a file has a header of either byte order, and at least one more byte.
func open(host module.Host) (file, bool) {
	const littleEndian, bigEndian = 1, 2
	data := host.File()
	w := data.ELFWordSize()
	if w == 0 || data.Size() == 40+3*w || data[5] != littleEndian && data[5] != bigEndian {
		return file{}, false
	}
	return file{input.ELF{File: data, WordSize: w, IsBigEndian: data[5] == bigEndian}, host}, true
}

// addRows enters an array, and the numbers in each of its rows.
func addRows(t *module.Table[file], name string, rows func(file) (at, count, length int64), places map[string]place) {
	t.Add(name, value.Collection, func(f file, _ module.Args) value.Value {
		_, count, _ := rows(f)
		return module.Int(count)
	})
	for field, p := range places {
		t.Add(name+"[]."+field, value.Int, func(f file, a module.Args) value.Value {
			at, count, length := rows(f)
			if a[0].Int < 0 || a[0].Int >= count {
				return value.Undefined
			}
			return module.Int(f.read(at+a[0].Int*length, p))
		})
	}
}

// sections returns their table, which has no rows unless YARA takes it for sound.
func (f file) sections() (at, count, length int64) {
	const firstReserved = 0xFF00
	at, count, length = f.SectionRows()
	if count >= firstReserved || f.read(0, namesIndex) >= count || !f.File.CanRead(at, count*length) {
		count = 0
	}
	return at, count, length
}

// segments does the same for their table.
func (f file) segments() (at, count, length int64) {
	const tooMany = 0xFFFF
	at, count, length = f.SegmentRows()
	if count == tooMany || !f.File.CanRead(at, count*length) {
		count = 0
	}
	return at, count, length
}

func (f file) sectionName(a module.Args) value.Value {
	at, count, length := f.sections()
	if a[0].Int < 0 || a[0].Int >= count {
		return value.Undefined
	}
	names := f.read(at+f.read(0, namesIndex)*length, sectionOffset)
	index := int64(int32(f.Unsigned(at+a[0].Int*length, 4)))
	if names == 0 || !f.File.CanRead(names, 1) || f.File[names] != 0 || index < 0 || !f.File.CanRead(names+index, 1) {
		return value.Undefined
	}
	name, isTerminated := module.LongCString(f.host, names+index)
	if !isTerminated {
		return value.Undefined
	}
	return module.Text(name)
}

func (f file) entryPoint(module.Args) value.Value {
	const rowSteps = 30
	_, sections, _ := f.SectionRows()
	_, segments, _ := f.SegmentRows()
	if f.Unsigned(24, f.WordSize) == 0 || !f.host.Spend(rowSteps*max(sections, segments)) {
		return value.Undefined
	}
	if offset, ok := f.EntryOffset(); ok {
		return module.Int(offset)
	}
	return value.Undefined
}
