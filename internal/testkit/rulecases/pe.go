package rulecases

import "encoding/binary"

// PE returns a small Windows program whose code, which starts with some bytes, is at offset 0x400.
func PE(code string) []byte {
	b := make([]byte, 0x400, 0x600)
	put := func(at int, values ...uint32) {
		for i, v := range values {
			binary.LittleEndian.PutUint32(b[at+4*i:], v)
		}
	}
	copy(b, "MZ")
	put(0x3C, 0x80)
	// the machine, one section, and the entry
	put(0x80, 'P'|'E'<<8, 0x14C|1<<16, 0, 0, 0, 224|0x102<<16, 0x10B, 0, 0, 0, 0x1000)
	put(0x80+56, 0x1000, 0x200) // the alignments
	// the section's size and place, in memory and in the file
	put(0x80+248+8, 0x200, 0x1000, 0x200, 0x400)
	return append(b, code...)[:0x600]
}

// Library returns a small Windows program that imports two functions, one of them by its ordinal, and exports two.
func Library() []byte {
	b := PE("")
	put := func(at int, values ...uint32) {
		for i, v := range values {
			binary.LittleEndian.PutUint32(b[at+4*i:], v)
		}
	}
	const code, address = 0x400, 0x1000
	put(0x80+116, 16, address+0x100, 40, address, 40) // The directories of exports and of imports follow their count.
	put(code, address+0x30, 0, 0, address+0x40, address+0x30)
	put(code+0x30, address+0x50, 1<<31|7)
	copy(b[code+0x40:], "kernel32.dll\x00\x00\x00\x00\x00\x00ExitProcess")
	put(code+0x100+12, address+0x40, 1, 2, 2, address+0x130, address+0x138, address+0x140)
	put(code+0x130, address, address, address+0x150, address+0x156, 1<<16)
	copy(b[code+0x150:], "First\x00Second")
	return b
}
