package pe

import (
	"slices"

	"github.com/kmpgen/kmpgen/internal/yara/module"
	"github.com/kmpgen/kmpgen/internal/yara/value"
)

// An exportTable describes the functions that a program exports.
type exportTable struct {
	count        int64
	firstOrdinal int64
	names        []string // Some of the functions have these names.
}

func addExports(t *table) {
	add := func(path string, get func(*file, *exportTable, module.Args) int64) {
		t.Add(path, value.Int, func(f *file, a module.Args) value.Value {
			if f.exports == nil {
				f.exports = f.parseExports()
			}
			return module.Int(get(f, f.exports, a))
		})
	}
	hasName := func(f *file, all *exportTable, passes func(string) bool) int64 {
		const nameSteps = 20
		return value.OfBool(f.host.Spend(nameSteps*all.count) && slices.ContainsFunc(all.names, passes)).Int
	}
	add("number_of_exports", func(_ *file, all *exportTable, _ module.Args) int64 { return all.count })
	add("exports(s)", func(f *file, all *exportTable, a module.Args) int64 {
		return hasName(f, all, func(name string) bool { return value.EqualFolded(name, a[0].Text) })
	})
	add("exports(r)", func(f *file, all *exportTable, a module.Args) int64 {
		return hasName(f, all, func(name string) bool { return f.host.Matches(name, a[0].Text) })
	})
	add("exports(i)", func(_ *file, all *exportTable, a module.Args) int64 {
		// YARA finds no ordinal above the number of exports, whichever is the first.
		ordinal := a[0].Int
		index := int64(uint32(ordinal - all.firstOrdinal))
		return value.OfBool(0 < ordinal && ordinal <= all.count && index < all.count).Int
	})
	t.AddAll(module.Unknown[*file], "",
		`dll_name:text export_timestamp exports_index(s) exports_index(i) exports_index(r)`)
	t.AddAll(module.Unknown[*file], "export_details[].", "offset name:text forward_name:text ordinal rva")
}

// parseExports returns a table with no functions unless all of its lists lie within the file.
func (f *file) parseExports() *exportTable {
	const directory, headerSize, maxExports, maxNameSize = 0, 40, 16384, 512
	address := f.Uint32(f.DataDirectory(directory))
	at := f.offsetOf(address)
	if address == 0 || !f.CanRead(at, headerSize) {
		return new(exportTable)
	}
	all := &exportTable{count: min(f.Uint32(at+20), maxExports), firstOrdinal: f.Uint32(at + 16)}
	nameCount := f.Uint32(at + 24)
	ownName, functions := f.offsetOf(f.Uint32(at+12)), f.offsetOf(f.Uint32(at+28))
	names, ordinals := f.offsetOf(f.Uint32(at+32)), f.offsetOf(f.Uint32(at+36))
	isSound := 4*all.count <= f.Size()-ownName && (nameCount == 0 || f.CanRead(names, 4*nameCount)) &&
		f.CanRead(ordinals, 2*all.count) && f.CanRead(functions, 4*all.count)
	if !isSound {
		return new(exportTable)
	}
	isNamed := make([]bool, all.count) // Of several names for one function, only the first counts.
	for i := range min(nameCount, all.count) {
		function := f.Uint16(ordinals + 2*i)
		if function >= all.count || isNamed[function] {
			continue
		}
		isNamed[function] = true
		if nameAt := f.offsetOf(f.Uint32(names + 4*i)); nameAt > 0 {
			name, _ := module.CString(f.File, nameAt, maxNameSize)
			all.names = append(all.names, name)
		}
	}
	return all
}
