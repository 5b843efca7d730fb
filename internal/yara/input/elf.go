package input

// An ELF is a file in that format, which has a whole header.
type ELF struct {
	File        File
	WordSize    int64 // This is the size of an address in bytes.
	IsBigEndian bool
}

// ELFWordSize returns the bytes in an address of an ELF file that has a whole header, or else 0.
func (f File) ELFWordSize() int64 {
	if f.CanRead(0, 52) && string(f[:4]) == "\x7fELF" && (f[4] == 1 || f[4] == 2 && f.CanRead(0, 64)) {
		return 4 * f.Uint8(4)
	}
	return 0
}

// Unsigned returns the number that size bytes make at an offset.
func (e ELF) Unsigned(at, size int64) (n uint64) {
	for i, c := range e.File[at : at+size] {
		if e.IsBigEndian {
			n = n<<8 | uint64(c)
		} else {
			n |= uint64(c) << (8 * i)
		}
	}
	return n
}

// SegmentRows returns the offset of the table of segments, the number of its rows, and their length.
func (e ELF) SegmentRows() (at, count, length int64) {
	w := e.WordSize
	return int64(e.Unsigned(24+w, w)), int64(e.Unsigned(32+3*w, 2)), 8 + 6*w
}

// SectionRows does the same for the table of sections.
func (e ELF) SectionRows() (at, count, length int64) {
	w := e.WordSize
	return int64(e.Unsigned(24+2*w, w)), int64(e.Unsigned(36+3*w, 2)), 16 + 6*w
}

// EntryOffset maps the entry of a program by its segments, or that of a library by its sections. It returns 0 and false
// if it cannot.
func (e ELF) EntryOffset() (int64, bool) {
	const executable, noSection, noBits = 2, 0, 8
	w := e.WordSize
	row, count, length := e.SegmentRows()
	addressAt, offsetAt, sizeAt := 2*w, w, 5*w
	bySections := e.Unsigned(16, 2) != executable
	if bySections {
		row, count, length = e.SectionRows()
		addressAt, offsetAt, sizeAt = 8+w, 8+2*w, 8+3*w
	}
	if row == 0 || !e.File.CanRead(row, count*length) {
		return 0, false
	}
	for address := e.Unsigned(24, w); count > 0; count-- {
		start, kind := e.Unsigned(row+addressAt, w), e.Unsigned(row+4, 4)
		end := (start + e.Unsigned(row+sizeAt, w)) & (1<<(8*w) - 1)
		isEmpty := bySections && (kind == noSection || kind == noBits)
		if !isEmpty && start <= address && address < end {
			return int64(e.Unsigned(row+offsetAt, w) + address - start), true
		}
		row += length
	}
	return 0, false
}
