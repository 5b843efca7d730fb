package input

// HasEntryPoint reports whether the file is a program for which YARA's keyword entrypoint is defined.
func (f File) HasEntryPoint() bool { return f.isIntelPE() || f.ELFWordSize() > 0 }

// isIntelPE reports whether the file is a Windows program for x86 or x86-64.
func (f File) isIntelPE() bool {
	at := f.PEHeader()
	return at >= 0 && f.CanRead(at, 249) && (f.Uint16(at+4) == 0x14C || f.Uint16(at+4) == 0x8664)
}

// EntryPoint returns the value of that keyword, which maps addresses by simpler rules than the modules do.
func (f File) EntryPoint() int64 {
	if !f.isIntelPE() {
		offset, _ := (ELF{File: f, WordSize: f.ELFWordSize()}).EntryOffset()
		return offset
	}
	rva := f.Uint32(f.PEHeader() + 40)
	var address, offset int64
	section, count := f.SectionTable()
	for n := min(count, 60); n > 0; n-- {
		if !f.CanRead(section, SectionSize+1) {
			return 0
		}
		if start := f.Uint32(section + 12); address <= start && start <= rva {
			address, offset = start, f.Uint32(section+20)
		}
		section += SectionSize
	}
	return offset + rva - address
}
