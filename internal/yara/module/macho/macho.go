// Package macho is YARA's module for the programs of macOS. It decides only what YARA gives on other files.
package macho

import (
	"math/bits"

	"github.com/kmpgen/kmpgen/internal/yara/input"
	"github.com/kmpgen/kmpgen/internal/yara/module"
)

// New returns the module.
func New() *module.Module {
	t := module.NewTable("macho", func(host module.Host) (input.File, bool) {
		return host.File(), isMachO(host.File())
	})
	t.Constants(constants())
	unknown := module.Unknown[input.File]
	for _, prefix := range []string{"", "file[]."} {
		t.AddAll(unknown, prefix, `magic cputype cpusubtype filetype ncmds sizeofcmds flags reserved number_of_segments
			entry_point stack_size`)
		t.AddAll(unknown, prefix+"segments[].",
			"segname:text vmaddr vmsize fileoff fsize maxprot initprot nsects flags")
		t.AddAll(unknown, prefix+"segments[].sections[].", `sectname:text segname:text addr size offset align
			reloff nreloc flags reserved1 reserved2 reserved3`)
	}
	t.AddAll(unknown, "fat_arch[].", "cputype cpusubtype offset size align")
	t.AddAll(unknown, "", `fat_magic nfat_arch file_index_for_arch(i) file_index_for_arch(ii) entry_point_for_arch(i)
		entry_point_for_arch(ii)`)
	return t.Module
}

// isMachO reports whether a file starts as one for one architecture or for several does, in either byte order.
func isMachO(f input.File) bool {
	isMagic := func(n uint32) bool { return n|1 == 0xFEEDFACF || n|1 == 0xCAFEBABF }
	return f.CanRead(0, 4) && (isMagic(uint32(f.Uint32(0))) || isMagic(bits.ReverseBytes32(uint32(f.Uint32(0)))))
}
