package input

// MaxSections is the most sections of a Windows program that YARA's module pe looks at.
const MaxSections = 96

// SectionSize is the length of the header of such a section.
const SectionSize = 40

// PEHeader returns the offset of the PE signature, if the file has that and the headers of a 32-bit program after it.
// Otherwise it returns -1.
func (f File) PEHeader() int64 {
	if !f.CanRead(0, 64) || string(f[:2]) != "MZ" {
		return -1
	}
	at := f.Uint32(0x3C)
	if at >= 1<<31 || !f.CanRead(at, 248) || string(f[at:at+4]) != "PE\x00\x00" {
		return -1
	}
	return at
}

// IsPE reports whether the file is a Windows program, as YARA's module pe sees it.
func (f File) IsPE() bool {
	const sizeOf64Bits = 264
	at := f.PEHeader()
	return at >= 0 && (!f.Is64BitPE() || f.CanRead(at, sizeOf64Bits))
}

// Is64BitPE reports whether a Windows program has addresses of 64 bits.
func (f File) Is64BitPE() bool { return f.Uint16(f.PEHeader()+24) == 0x20B }

// DataDirectory returns the offset of entry i of the 16 in a Windows program that say where its tables are.
func (f File) DataDirectory(i int64) int64 {
	if f.Is64BitPE() {
		return f.PEHeader() + 136 + 8*i
	}
	return f.PEHeader() + 120 + 8*i
}

// SectionTable returns the offset of the first section's header in a Windows program, and how many it claims to have.
func (f File) SectionTable() (at, count int64) {
	header := f.PEHeader()
	return header + 24 + f.Uint16(header+20), f.Uint16(header + 6)
}

// EntryPointOfPE returns the offset at which a Windows program starts, or -1 if that lies outside the file.
func (f File) EntryPointOfPE() int64 { return f.OffsetOfRVA(f.Uint32(f.PEHeader() + 40)) }

// OffsetOfRVA returns the offset that Windows maps to an address of a program, or -1.
func (f File) OffsetOfRVA(rva int64) int64 {
	const sectorSize, pageSize = 512, 4096
	header := f.PEHeader()
	var address, offset, size int64
	isBelowAll := true
	section, count := f.SectionTable()
	for n := min(count, MaxSections); n > 0; n-- {
		if !f.CanRead(section, SectionSize) {
			return -1
		}
		start, rawSize := f.Uint32(section+12), f.Uint32(section+16)
		if address <= start && start <= rva && rva-start < max(f.Uint32(section+8), rawSize) {
			address, size = start, rawSize
			offset = f.Uint32(section + 20)
		}
		isBelowAll = isBelowAll && rva < start
		section += SectionSize
	}
	if alignment := min(f.Uint32(header+60), sectorSize); alignment > 0 {
		offset -= offset % alignment
	}
	if f.Uint32(header+56) >= pageSize {
		offset -= offset % sectorSize
	}
	if isBelowAll {
		size = f.Size() // The headers are mapped as they are.
	}
	if rva < 0 || rva-address >= size || offset+rva-address >= f.Size() {
		return -1
	}
	return offset + rva - address
}
