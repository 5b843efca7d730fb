// Package pe is YARA's module for Windows programs.
package pe

import (
	"github.com/kmpgen/kmpgen/internal/yara/input"
	"github.com/kmpgen/kmpgen/internal/yara/module"
	"github.com/kmpgen/kmpgen/internal/yara/value"
)

// A file reads the fields of its headers from their places. It parses its imports and exports when first asked.
type file struct {
	input.File
	host    module.Host
	header  int64
	entry   int64
	imports *importTable
	exports *exportTable
}

type table = module.Table[*file]

// New returns the module.
func New() *module.Module {
	t := module.NewTable("pe", func(host module.Host) (*file, bool) {
		if !host.File().IsPE() {
			return nil, false
		}
		data := host.File()
		return &file{File: data, host: host, header: data.PEHeader(), entry: data.EntryPointOfPE()}, true
	})
	t.Constants(constants())
	addHeaders(t)
	addSections(t)
	addImports(t)
	addExports(t)
	addSignatures(t)

	unknown := module.Unknown[*file]
	t.AddAll(unknown, "", `number_of_version_infos version_info{}:text version_info_list[].key:text
		version_info_list[].value:text calculate_checksum() locale(i) language(i) pdb_path:text
		resource_timestamp resource_version.major resource_version.minor number_of_resources`)
	t.AddAll(unknown, "resources[].", `rva offset length type id language type_string:text name_string:text
		language_string:text`)
	t.AddAll(unknown, "rich_signature.", `offset length key raw_data:text clear_data:text version_data:text version(i)
		version(ii) toolid(i) toolid(ii)`)
	return t.Module
}

// addNumber enters an integer that takes no arguments.
func addNumber(t *table, path string, get func(*file) int64) *module.Field {
	return t.Add(path, value.Int, func(f *file, _ module.Args) value.Value { return module.Int(get(f)) })
}

// number returns the number that size bytes make at an offset.
func (f *file) number(at, size int64) int64 {
	switch size {
	case 1:
		return f.Uint8(at)
	case 2:
		return f.Uint16(at)
	case 4:
		return f.Uint32(at)
	}
	return f.Uint32(at) | f.Uint32(at+4)<<32
}

// wordSize returns the bytes in an address.
func (f *file) wordSize() int64 {
	if f.Is64BitPE() {
		return 8
	}
	return 4
}

func addHeaders(t *table) {
	// Each of these has its offset from the signature, and its length.
	for name, place := range map[string][2]int64{
		"machine": {4, 2}, "number_of_sections": {6, 2}, "timestamp": {8, 4}, "pointer_to_symbol_table": {12, 4},
		"number_of_symbols": {16, 4}, "size_of_optional_header": {20, 2}, "characteristics": {22, 2},
		"opthdr_magic": {24, 2}, "linker_version.major": {26, 1}, "linker_version.minor": {27, 1},
		"size_of_code": {28, 4}, "size_of_initialized_data": {32, 4}, "size_of_uninitialized_data": {36, 4},
		"entry_point_raw": {40, 4}, "base_of_code": {44, 4}, "section_alignment": {56, 4}, "file_alignment": {60, 4},
		"os_version.major": {64, 2}, "os_version.minor": {66, 2},
		"image_version.major": {68, 2}, "image_version.minor": {70, 2},
		"subsystem_version.major": {72, 2}, "subsystem_version.minor": {74, 2}, "win32_version_value": {76, 4},
		"size_of_image": {80, 4}, "size_of_headers": {84, 4}, "checksum": {88, 4}, "subsystem": {92, 2},
		"dll_characteristics": {94, 2},
	} {
		addNumber(t, name, func(f *file) int64 { return f.number(f.header+place[0], place[1]) })
	}
	for i, name := range []string{"stack_reserve", "stack_commit", "heap_reserve", "heap_commit"} {
		addNumber(t, "size_of_"+name, func(f *file) int64 {
			return f.number(f.header+96+int64(i)*f.wordSize(), f.wordSize())
		})
	}
	addNumber(t, "image_base", func(f *file) int64 { return f.number(f.header+56-f.wordSize(), f.wordSize()) })
	addNumber(t, "loader_flags", func(f *file) int64 { return f.Uint32(f.DataDirectory(0) - 8) })
	addNumber(t, "number_of_rva_and_sizes", (*file).claimedDirectories)
	t.Add("base_of_data", value.Int, func(f *file, _ module.Args) value.Value {
		if f.Is64BitPE() {
			return value.Undefined
		}
		return module.Int(f.Uint32(f.header + 48))
	})

	const dllFlag = 0x2000
	addNumber(t, "is_pe", func(*file) int64 { return 1 }).Elsewhere = module.Int(0)
	addNumber(t, "is_dll()", func(f *file) int64 { return f.Uint16(f.header+22) & dllFlag })
	addNumber(t, "is_32bit()", func(f *file) int64 { return value.OfBool(!f.Is64BitPE()).Int })
	addNumber(t, "is_64bit()", func(f *file) int64 { return value.OfBool(f.Is64BitPE()).Int })
	addNumber(t, "entry_point", func(f *file) int64 { return f.entry })
	t.Add("rva_to_offset(i)", value.Int, func(f *file, a module.Args) value.Value {
		if offset := f.offsetOf(a[0].Int); offset >= 0 {
			return module.Int(offset)
		}
		return value.Undefined
	})

	const maxDirectories = 16
	directories := func(f *file) (at, count int64) {
		return f.DataDirectory(0), min(f.claimedDirectories(), maxDirectories)
	}
	addRows(t, "data_directories", directories, 8, map[string][2]int64{"virtual_address": {0, 4}, "size": {4, 4}})
}

func (f *file) claimedDirectories() int64 { return f.Uint32(f.DataDirectory(0) - 4) }

// offsetOf is like OffsetOfRVA, and counts the work.
func (f *file) offsetOf(rva int64) int64 {
	const sectionSteps = 4
	_, count := f.sections()
	f.host.Spend(sectionSteps * (count + 10))
	return f.OffsetOfRVA(rva)
}

// addRows enters an array whose rows have some length, and the numbers at some places in each.
func addRows(t *table, name string, rows func(*file) (at, count int64), length int64, places map[string][2]int64) {
	t.Add(name, value.Collection, func(f *file, _ module.Args) value.Value {
		_, count := rows(f)
		return module.Int(count)
	})
	for field, place := range places {
		t.Add(name+"[]."+field, value.Int, func(f *file, a module.Args) value.Value {
			at, count := rows(f)
			if a[0].Int < 0 || a[0].Int >= count {
				return value.Undefined
			}
			return module.Int(f.number(at+a[0].Int*length+place[0], place[1]))
		})
	}
}

// addSignatures enters the fields about certificates, which are decided only if the file has none.
func addSignatures(t *table) {
	ifUnsigned := func(v value.Value) func(*file, module.Args) value.Value {
		return func(f *file, _ module.Args) value.Value {
			const certificates = 4 // This directory has an offset in the file, and not an address.
			entry := f.DataDirectory(certificates)
			if at := f.Uint32(entry); at != 0 && f.CanRead(at, f.Uint32(entry+4)) {
				return value.Unknown("")
			}
			return v
		}
	}
	t.AddAll(ifUnsigned(module.Int(0)), "", "number_of_signatures is_signed")
	missing := ifUnsigned(value.Undefined)
	for _, owner := range []string{"", "certificates[].", "signer_info.chain[].", "countersignatures[].chain[]."} {
		t.AddAll(missing, "signatures[]."+owner, `thumbprint:text issuer:text subject:text version algorithm:text
			algorithm_oid:text serial:text not_before not_after`)
	}
	for _, owner := range []string{"", "signer_info.", "countersignatures[]."} {
		t.AddAll(missing, "signatures[]."+owner, "digest:text digest_alg:text")
	}
	t.AddAll(missing, "signatures[].", `verified file_digest:text valid_on(i) number_of_certificates
		signer_info.program_name:text signer_info.length_of_chain number_of_countersignatures
		countersignatures[].verified countersignatures[].sign_time countersignatures[].length_of_chain`)
}
