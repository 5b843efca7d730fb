package runtime

import "encoding/binary"

// peHeader returns the offset of the PE signature, if the input has that and the headers of a
// 32-bit program after it. Otherwise it returns -1.
func (s *Scan) peHeader() int64 {
	if !s.CanRead(0, 64) || s.Uint16(0) != 'M'|'Z'<<8 {
		return -1
	}
	at := s.Uint32(0x3C)
	if !s.CanRead(at, 248) || s.Uint32(at) != 'P'|'E'<<8 {
		return -1
	}
	return at
}

// IsPE reports whether the input is a Windows program, as YARA's module pe sees it.
func (s *Scan) IsPE() bool {
	at := s.peHeader()
	return at >= 0 && (s.Uint16(at+24) != 0x20B || s.CanRead(at, 264)) // the header of 64 bits is longer
}

// EntryPointOfPE returns the offset at which such a program starts, or -1 if that lies outside the
// input. It maps addresses as Windows does.
func (s *Scan) EntryPointOfPE() int64 {
	header := s.peHeader()
	entryRVA, section := s.Uint32(header+40), header+24+s.Uint16(header+20)
	address, offset, size, belowAll := int64(0), int64(0), int64(0), true
	for n := min(int(s.Uint16(header+6)), 96); n > 0; n, section = n-1, section+40 {
		if !s.CanRead(section, 40) {
			return -1
		}
		start, span := s.Uint32(section+12), s.Uint32(section+8)
		if belowAll = belowAll && entryRVA < start; span == 0 {
			span = s.Uint32(section + 16)
		}
		if address <= start && start <= entryRVA && entryRVA-start < span {
			address, offset, size = start, s.Uint32(section+20), s.Uint32(section+16)
		}
	}
	if alignment := s.Uint32(header + 60); alignment >= 512 || s.Uint32(header+56) >= 4096 && alignment == 0 {
		offset &^= 511
	} else if alignment > 0 {
		if offset -= offset % alignment; s.Uint32(header+56) >= 4096 {
			offset &^= 511
		}
	}
	if belowAll {
		size = s.Size() // the headers are mapped as they are
	}
	if entryRVA-address >= size || offset+entryRVA-address >= s.Size() {
		return -1
	}
	return offset + entryRVA - address
}

// HasEntryPoint reports whether the input is a program for which YARA's entrypoint is defined.
func (s *Scan) HasEntryPoint() bool { return s.intelHeader() >= 0 || s.elfWordSize() > 0 }

// EntryPoint returns the offset at which such a program starts, by that keyword's simpler rules.
func (s *Scan) EntryPoint() int64 {
	header := s.intelHeader()
	if header < 0 {
		return s.elfEntryPoint()
	}
	entryRVA, section := s.Uint32(header+40), header+24+s.Uint16(header+20)
	address, offset := int64(0), int64(0)
	for n := min(int(s.Uint16(header+6)), 60); n > 0; n, section = n-1, section+40 {
		if !s.CanRead(section, 41) {
			return 0
		}
		if start := s.Uint32(section + 12); address <= start && start <= entryRVA {
			address, offset = start, s.Uint32(section+20)
		}
	}
	return offset + entryRVA - address
}

// intelHeader is like peHeader, for programs for x86 and x86-64 only.
func (s *Scan) intelHeader() int64 {
	if at := s.peHeader(); at >= 0 && s.CanRead(at, 249) && (s.Uint16(at+4) == 0x14C || s.Uint16(at+4) == 0x8664) {
		return at
	}
	return -1
}

// IsELF reports whether the input starts as an ELF file does.
func (s *Scan) IsELF() bool { return s.CanRead(0, 4) && string(s.Data[:4]) == "\x7fELF" }

// elfWordSize returns the bytes in an address of an ELF file that has a whole header, or else 0.
func (s *Scan) elfWordSize() int64 {
	if s.IsELF() && s.CanRead(0, 52) && (s.Data[4] == 1 || s.Data[4] == 2 && s.CanRead(0, 64)) {
		return 4 * s.Uint8(4)
	}
	return 0
}

// elfEntryPoint maps the entry of an ELF file by its segments, or for a library by its sections. It
// returns 0 if it cannot.
func (s *Scan) elfEntryPoint() int64 {
	w := s.elfWordSize()
	word := func(at int64) uint64 {
		if w == 4 {
			return uint64(s.Uint32(at))
		}
		return binary.LittleEndian.Uint64(s.Data[at:])
	}
	// These say where the table is, and where its rows have an address, an offset and a size.
	row, rows, rowSize, address, offset, size := int64(word(24+w)), s.Uint16(32+3*w), 8+6*w, 2*w, w, 5*w
	bySections := s.Uint16(16) != 2
	if bySections {
		row, rows, rowSize, address, offset, size = int64(word(24+2*w)), s.Uint16(36+3*w), 16+6*w, 8+w, 8+2*w, 8+3*w
	}
	if row == 0 || !s.CanRead(row, rows*rowSize) {
		return 0
	}
	for entryPoint := word(24); rows > 0; rows, row = rows-1, row+rowSize {
		start, kind := word(row+address), s.Uint32(row+4)
		if isEmpty := bySections && (kind == 0 || kind == 8); !isEmpty && start <= entryPoint && entryPoint < start+word(row+size) {
			return int64(word(row+offset) + entryPoint - start)
		}
	}
	return 0
}
