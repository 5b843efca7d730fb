package conform

import "syscall"

// Texts are searched against an unreadable page, on one side and then the other.
func init() {
	const guard, size = 64 << 10, 256 << 10
	place := func() []byte {
		pages, err := syscall.Mmap(-1, 0, size+2*guard, syscall.PROT_NONE, syscall.MAP_ANON|syscall.MAP_PRIVATE)
		if err == nil {
			err = syscall.Mprotect(pages[guard:guard+size], syscall.PROT_READ|syscall.PROT_WRITE)
		}
		if err != nil {
			panic(err)
		}
		return pages[guard : guard+size]
	}
	low, high := place(), place()
	Placements = func(text []byte) [][]byte {
		return [][]byte{append(low[:0:len(text)], text...), append(high[size-len(text):][:0], text...)}
	}
}
